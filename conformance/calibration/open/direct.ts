// The open questions of chapter 8.
import { NIL, TICKS_PER_SECOND, type Window, type WindowProcedure } from "../../contract/types.ts";
import { range } from "../../runner/geometry.ts";
import { areaOf } from "../../runner/rule_tally.ts";
import { overlooking, refusing } from "../refusals.ts";
import { around, type Calls, type Change, type Inner, unlessRefused } from "../wrapper.ts";
import { DOT, isUnheld, pictureAfter, type Question, question, SHEET, type Variant } from "./question.ts";

const COVER: Window = { x: 20, y: 30, width: 9, height: 9 };
const valueSetters = ["setDrawValue", "setFillValue", "setTextValue", "setRasterOp", "setPlaneMask", "setClipWindow"];

function inDirectMode(variant: Variant): Variant {
  return { ...variant, mode: "direct" };
}

/** A probe that lists the calls of the two procedures, at the acquire that follows some event. */
function proceduresAfter(happen: (m: Inner) => unknown): Variant["probe"] {
  return async (m) => {
    const calls: string[] = [];
    m.setRefreshEntry(() => {
      calls.push("window");
    }, () => {
      calls.push("hidden");
    });
    m.releaseDisplay();
    happen(m);
    await m.acquireDisplay();
    return calls;
  };
}

function uncover(m: Inner): void {
  m.closeWindow(m.openWindow(COVER));
}

/** The window's procedure is left out while `isSilent` says so. */
function silenced(m: Inner, isSilent: (positionChanged: boolean) => boolean): Partial<Calls> {
  return {
    setRefreshEntry(window, hiddenMemory): void {
      const quieter: WindowProcedure = (unobscured, moved) => isSilent(moved) ? undefined : window?.(unobscured, moved);
      m.setRefreshEntry(quieter, hiddenMemory);
    },
  };
}

const silencedByAutoRefresh: Change = (m) => {
  let isOn = false;
  return {
    setAutoRefresh(active): void {
      m.setAutoRefresh(active);
      isOn = active;
    },
    ...silenced(m, () => isOn),
  };
};

const paintsUncovered: Change = (m) => {
  let isPlain = true;
  return {
    ...around(m, ["setAutoRefresh", "setRefreshEntry", "setObscuredOpt"], (call) => {
      isPlain = false;
      return call();
    }),
    closeWindow(stream): void {
      m.closeWindow(stream);
      if (!isPlain || !isUnheld(m)) return;
      unlessRefused(() => {
        m.acquireDisplay();
        m.clear(1);
        m.releaseDisplay();
      });
    },
  };
};

const deafWhileCovered: Change = (m) => {
  let isOk = false;
  let stream = 1;
  const isCovered = (): boolean => areaOf(m.inqVisList(1).windows[0]) < areaOf(m.windowBounds(stream));
  return {
    init(mode, unit, ...rest): number {
      stream = unit;
      return m.init(mode, unit, ...rest);
    },
    setObscuredOpt(option): void {
      m.setObscuredOpt(option);
      isOk = option === "ok_if_obs";
    },
    pressKey(key): void {
      if (isOk || !unlessRefused(isCovered)) m.pressKey(key);
    },
  };
};

export const directQuestions: Question[] = [
  question(
    "`release_display` with nothing held",
    "`display_not_acq` in direct mode, and nothing elsewhere",
    inDirectMode({
      chooses: "Ignored",
      change: overlooking(["releaseDisplay"], "display_not_acq"),
      probe(m) {
        m.releaseDisplay();
        m.releaseDisplay();
      },
    }),
  ),
  question(
    "Whether `read_pixels` needs the display",
    "No",
    inDirectMode({
      chooses: "Yes",
      change: refusing(["readPixels"], isUnheld),
      probe(m) {
        m.releaseDisplay();
        return m.readPixels(DOT);
      },
    }),
  ),
  question(
    "Whether setting a value, an op, the mask or the clip window needs the display",
    "No",
    inDirectMode({
      chooses: "Yes",
      change: refusing(valueSetters, isUnheld),
      probe(m) {
        m.releaseDisplay();
        m.setDrawValue(0);
      },
    }),
  ),
  question(
    "Setting the time-out, the obscured option or the refresh procedures outside direct mode",
    "`not_in_direct_mode`",
    {
      chooses: "Ignored",
      change: overlooking(["setAcqTimeOut", "setObscuredOpt", "setRefreshEntry"], "not_in_direct_mode"),
      probe: (m) => m.setAcqTimeOut(9),
    },
  ),
  question("`force_release` outside direct mode", "It gives 0", {
    chooses: "Refused",
    change: refusing(["forceRelease"], (m) => m.inqBitmap() !== NIL && m.mode !== "direct"),
    probe: (m) => m.forceRelease(),
  }),
  question(
    "The order of the visible rectangles",
    "Around each cover: above, left, right, below",
    inDirectMode({
      chooses: "The reverse",
      change: (m) => ({
        inqVisList(capacity): { total: number; windows: Window[] } {
          const { total, windows } = m.inqVisList(0x7fff);
          return { total, windows: windows.reverse().slice(0, capacity) };
        },
      }),
      probe(m) {
        m.openWindow(COVER);
        return m.inqVisList(9);
      },
    }),
  ),
  question(
    "The order in which the two refresh procedures are called",
    "The window's first",
    inDirectMode({
      chooses: "The window's last",
      change: (m) => ({
        setRefreshEntry: (window, hiddenMemory) =>
          m.setRefreshEntry(async (...told) => {
            await hiddenMemory?.();
            await window?.(...told);
          }, null),
      }),
      probe: proceduresAfter(uncover),
    }),
  ),
  question(
    "When the procedure for hidden memory is due",
    "Whenever the window's is",
    inDirectMode({
      chooses: "Never",
      change: (m) => ({ setRefreshEntry: (window) => m.setRefreshEntry(window, null) }),
      probe: proceduresAfter(uncover),
    }),
  ),
  question(
    "Whether auto refresh silences the window's procedure",
    "No",
    inDirectMode({
      chooses: "Yes",
      change: silencedByAutoRefresh,
      probe: proceduresAfter((m) => {
        m.setAutoRefresh(true);
        uncover(m);
      }),
    }),
  ),
  question(
    "Whether a move or a growth calls the window's procedure",
    "Yes",
    inDirectMode({
      chooses: "No",
      change: (m) => silenced(m, (moved) => moved),
      probe: proceduresAfter((m) => m.moveWindow(1, SHEET)),
    }),
  ),
  question(
    "What an uncovered area holds in place of the picture, with auto refresh off",
    "The background",
    inDirectMode({
      chooses: "All ones",
      change: paintsUncovered,
      probe: pictureAfter((m) => {
        m.releaseDisplay();
        uncover(m);
      }),
    }),
  ),
  question(
    "Whether a key that is typed in a covered window counts, other than under `ok_if_obs`",
    "Yes",
    inDirectMode({
      chooses: "No",
      change: deafWhileCovered,
      probe(m) {
        m.enableInput("keystroke", "a");
        m.releaseDisplay();
        m.openWindow(COVER);
        m.pressKey("a");
        return m.condEventWait().type;
      },
    }),
  ),
  question(
    "Whether `inq_vis_list` and `set_auto_refresh` take the display back just as `acquire_display` would",
    "No",
    inDirectMode({
      chooses: "Yes",
      change: (m) =>
        around(m, ["inqVisList", "setAutoRefresh"], (call) => {
          const result = call();
          for (const _ of range(m.forceRelease())) m.acquireDisplay();
          return result;
        }),
      probe(m) {
        m.openWindow(COVER);
        return m.inqVisList(9).total;
      },
    }),
  ),
  question(
    "How many seconds of grace, below 60, follow the fault",
    "5",
    inDirectMode({
      chooses: "50",
      change(m) {
        let earlierFaults = 0;
        return {
          acquireDisplay(): ReturnType<typeof m.acquireDisplay> {
            if (!m.displayHeld()) earlierFaults = m.acquireTimeouts();
            return m.acquireDisplay();
          },
          advanceClock: (ticks) => m.advanceClock(m.acquireTimeouts() > earlierFaults ? Math.floor(ticks / 10) : ticks),
        };
      },
      probe(m) {
        m.requestDisplay();
        for (const seconds of [61, 6]) m.advanceClock(seconds * TICKS_PER_SECOND);
        return m.displayHeld();
      },
    }),
  ),
  question(
    "What later features of the Display Manager, such as icons, do to a direct-mode window",
    "Not emulated",
    "no call of GPR or of the host brings them about, so no variant could differ",
  ),
];
