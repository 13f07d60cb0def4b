// Faults that show only in sequence: stale caches, things used again, and calls that disturb what is not theirs.
import { effects, mayChange, type Part } from "../../contract/effects.ts";
import type { SyncGpr } from "../../contract/gpr.ts";
import { badCalls } from "../../rules/attributes/untouched/calls.ts";
import { dashedKeys, inferredFor, mayUsePosition } from "../../rules/attributes/untouched/rules.ts";
import { nameOf, slugOf } from "../../rules/support/operation.ts";
import { disturbing } from "../generated/disturbances.ts";
import { afterInit, around, onBitmap, under, unlessRefused } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

type Key = keyof SyncGpr;
const inSession = (Object.keys(effects) as Key[]).filter((key) => !mayChange(key).includes("session"));
const PROGRAMS = "attributes/random-programs/*";

function disturbs(key: Key): Fault {
  const part: Part = [...mayChange(key), ...inferredFor(key)].includes("fill value") ? "draw value" : "fill value";
  const { name, apply } = disturbing(key, part);
  return { name, about: [`attributes/untouched/${slugOf({ key })}`], apply };
}

function alsoDisturbs(key: Key, part: Part): Fault {
  const { name, apply } = disturbing(key, part);
  // A second inquiry then fails to report what was set.
  const ofInquiry = key === "inqColorMap" ? ["color/map/stored"] : [];
  return { name, about: [`attributes/untouched/also/${slugOf({ key })}`, ...ofInquiry], apply };
}

function carriesPatternOn(key: Key): Fault {
  const name = `after ${nameOf({ key })} the pattern starts a bit further on`;
  return fault(name, `attributes/untouched/also/${slugOf({ key })}`, (m) =>
    around(m, [key], (call) => {
      call();
      const { repeat, pattern, length } = m.inqLinePattern();
      if (repeat === 0 || length === 0) return;
      const bits = pattern.map((word) => word.toString(2).padStart(16, "0")).join("");
      const turned = (bits.slice(1, length) + bits[0]).padEnd(64, "0");
      m.setLinePattern(repeat, turned.match(/.{16}/g)!.map((word) => parseInt(word, 2)), length);
    }));
}

function disturbsWhenRefused(key: Key): Fault {
  return fault(
    `a refused ${nameOf({ key })} resets the fill value`,
    `attributes/untouched-by-refusal/${slugOf({ key })}`,
    (m) =>
      around(m, [key], (call) => {
        try {
          return call();
        } catch (error) {
          unlessRefused(() => m.setFillValue(1));
          throw error;
        }
      }),
  );
}

/** The setter does nothing if it was last given the same, whichever block was current then. */
function shadowed(key: Key, attribute: string, ...alsoAbout: string[]): Fault {
  return fault(
    `${nameOf({ key })} skips a value that another block has`,
    [`attributes/sharing/sequences/${attribute}`, ...alsoAbout],
    (m) => {
      let last: string | undefined;
      return around(m, [key], (call, args) => {
        if (JSON.stringify(args) !== last) call();
        last = JSON.stringify(args);
      });
    },
  );
}

/** What was set last in one session is set at the start of the next. */
function outlastsSession(key: Key, about: string): Fault {
  return fault(`what ${nameOf({ key })} sets outlasts the session`, about, (m) => {
    let setAgain: (() => unknown) | undefined;
    return {
      ...afterInit(m, () => setAgain?.()),
      ...around(m, [key], (call) => {
        call();
        setAgain = () => call();
      }),
    };
  });
}

export const sequenceFaults: Fault[] = [
  ...inSession.map(disturbs),
  ...(Object.keys(effects) as Key[]).filter(mayUsePosition).map((key) => alsoDisturbs(key, "current position")),
  ...inSession.filter((key) => !mayUsePosition(key)).map((key) =>
    alsoDisturbs(key, /Cursor/.test(key) || mayChange(key).includes("colour map") ? "space size" : "colour map")
  ),
  alsoDisturbs("replicateFont", "font"),
  alsoDisturbs("move", "cursor origin"),
  ...dashedKeys.map(carriesPatternOn),
  ...(Object.keys(badCalls) as Key[]).map(disturbsWhenRefused),
  shadowed("setFillValue", "fill-value"),
  shadowed("setPlaneMask", "plane-mask"),
  shadowed("setTextFont", "font", "attributes/afresh/set-character-width"),
  shadowed("setClipWindow", "clip-window"),
  outlastsSession("setDrawValue", "modes/init/attributes-afresh"),
  outlastsSession("setCursorOrigin", "modes/init/display-afresh"),
  fault("fills keep the plane mask of the block before", "attributes/untouched/set-attribute-block", (m) => {
    let stale: number | undefined;
    return {
      setAttributeBlock(block): void {
        stale = m.inqConstraints().planeMask;
        m.setAttributeBlock(block);
      },
      ...around(m, ["setBitmap", "setPlaneMask", "terminate"], (call) => {
        stale = undefined;
        call();
      }),
      ...around(m, ["rectangle", "triangle", "trapezoid"], (call) => under(m, { mask: stale }, call)),
    };
  }),
  fault("a freed block comes back with its draw value", "attributes/default-drawn/line", (m) => {
    const freed: number[] = [];
    return {
      deallocateAttributeBlock(block): void {
        freed.push(block);
      },
      allocateAttributeBlock: () => freed.pop() ?? m.allocateAttributeBlock(),
    };
  }),
  fault("a freed bitmap's memory comes back uncleared", "bitmaps/allocate/independent", (m) => {
    let hasFreed = false;
    return {
      deallocateBitmap(bitmap): void {
        m.deallocateBitmap(bitmap);
        hasFreed = true;
      },
      allocateBitmap(size, hiPlane, block): number {
        const bitmap = m.allocateBitmap(size, hiPlane, block);
        if (hasFreed) onBitmap(m, bitmap, () => m.clear(1));
        return bitmap;
      },
    };
  }),
  fault("a polygon that was returned is filled with the next", PROGRAMS, (m) => {
    let left: Parameters<SyncGpr["multitrapezoid"]>[0] = [];
    return {
      closeReturnPgon(capacity): ReturnType<SyncGpr["closeReturnPgon"]> {
        const result = m.closeReturnPgon(capacity);
        left = result.trapezoids;
        return result;
      },
      closeFillPgon(): void {
        m.closeFillPgon();
        m.multitrapezoid(left);
        left = [];
      },
    };
  }),
  fault("a character's width is remembered from its first use", "text/font/width-changed", (m) => {
    let hasWritten = false;
    return {
      text(text): void {
        m.text(text);
        hasWritten = true;
      },
      setCharacterWidth: (...args) => hasWritten ? undefined : m.setCharacterWidth(...args),
    };
  }),
];
