// Faults of implementations that cache, defer and run out. Each family is made from a table.
import { effects } from "../../contract/effects.ts";
import { allCalls, type CallKey } from "../../contract/routines.ts";
import type { Position, Window } from "../../contract/types.ts";
import { afreshRules } from "../../rules/sequences/laws/afresh.ts";
import { nameOf, slugOf } from "../../rules/support/operation.ts";
import { intersection, range } from "../../runner/geometry.ts";
import { afterInit, around, boundsOf, type Change, onBitmap, refuse, under, unlessRefused } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

const drawingKeys = Object.entries(effects).filter(([, { changes }]) => changes.includes("pixels")).map(([key]) => key);
/** Every session paints with write_pixels, so a fault that it sets off would show without any history. */
const usingKeys = [...drawingKeys.filter((key) => key !== "writePixels"), "inqTextExtent", "screen", "readWords"];

/** A setter is obeyed until its value has been used, and never again in that session. */
function cachedForGood(key: CallKey, alsoAbout: string[] = []): Fault {
  const about = [slugOf({ key }), ...alsoAbout].map((slug) => `attributes/afresh/${slug}`);
  return fault(`${nameOf({ key })} is lost once its last value has been used`, about, (m) => {
    let state: "unset" | "set" | "used" = "unset";
    return {
      ...around(m, [...usingKeys, "terminate"], (call, _args, called) => {
        if (state === "set") state = "used";
        if (called === "terminate") state = "unset";
        return call();
      }),
      ...around(m, [key], (call) => {
        if (state === "used") return;
        call();
        state = "set";
      }),
    };
  });
}

const otherRoutes: Partial<Record<CallKey, string[]>> = {
  setFillPattern: ["reused-tile", "redrawn-tile"],
  setCursorPattern: ["redrawn-cursor"],
};

const setters = afreshRules.flatMap(({ id, about: [key] }) => id.endsWith(`/${slugOf({ key })}`) ? [key] : []);

function losingNextDrawing(key: string, name: string, route: string): Fault {
  return fault(`${name} loses the next drawing`, `attributes/afresh/${route}`, (m) => {
    let isLost = false;
    return around(
      m,
      [key, "terminate", ...drawingKeys.filter((key) => !/Pgon|writePixels/.test(key))],
      (call, _args, called) => {
        const skips = isLost && drawingKeys.includes(called);
        isLost = called === key;
        return skips ? undefined : call();
      },
    );
  });
}

/** Fills wait in a batch until any other call comes, but for set_bitmap and the forgetful ones. */
function batching(forgetful: string[], capacity = Infinity): Change {
  const deferred = ["rectangle", "triangle", "trapezoid", "multitrapezoid", "circleFilled"];
  return (m) => {
    const batch: (() => unknown)[] = [];
    return around(m, allCalls.map(({ key }) => key), (call, _args, key) => {
      if (deferred.includes(key)) {
        // With no plane enabled it draws nothing, but a bad call is still refused at once.
        under(m, { mask: 0 }, call);
        const bitmap = m.inqBitmap();
        if (batch.length < capacity) batch.push(() => onBitmap(m, bitmap, call));
        return;
      }
      if (key !== "setBitmap" && !forgetful.includes(key)) batch.splice(0).forEach((draw) => unlessRefused(draw));
      return call();
    });
  };
}

const forgetting: [name: string, consumer: string, keys: string[]][] = [
  ["read_pixels", "read-pixels", ["readPixels"]],
  ["pixel_blt", "{blt,documented,all}", ["pixelBlt"]],
  ["set_fill_pattern", "tile", ["setFillPattern"]],
  ["set_cursor_pattern", "cursor", ["setCursorPattern"]],
  ["the screen", "screen", ["screen"]],
  ["enable_direct_access", "{pointer,pointer-to-memory}", ["enableDirectAccess", "readWords", "writeWords"]],
  ["gmf_$restore_plane", "map-file", ["enableDirectAccess", "open", "restorePlane"]],
  ["deallocate_bitmap", "file", ["deallocateBitmap"]],
  ["release_display", "display-manager", ["releaseDisplay", "openWindow", "paintWindow", "closeWindow"]],
];

/** A table of 200 slots, none of which is ever given back. */
function leaking(name: string, taker: string, about: string): Fault {
  return fault(`${name} never gives back its slot`, about, (m) => {
    let taken = 0;
    return around(m, [taker], (call) => ++taken > 200 ? refuse() : call());
  });
}

function driftingFarOff(key: "line" | "polyline" | "multiline"): Fault {
  return fault(
    `${nameOf({ key })} drifts on a slant that is long both ways`,
    `drawing/long-slant/${key}`,
    (m) =>
      around(m, [key], (call, args) => {
        const points = key === "line" ? [{ x: args[0], y: args[1] } as Position] : args[0] as Position[];
        const [from, to] = [m.inqCp(), ...points].slice(-2);
        if (!to || Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) < 600) return call();
        const end = { x: to.x, y: to.y + 4 * Math.sign(from.y - to.y) };
        return key === "line" ? call(end.x, end.y) : call(points.with(-1, end));
      }),
  );
}

/** The next session makes a call of the last one's again. */
function outlasting(key: CallKey, slug: string): Fault {
  return fault(`${nameOf({ key })} outlasts its session`, `modes/terminate/${slug}`, (m) => {
    let latest: (() => unknown) | undefined;
    return { ...around(m, [key], (call) => (latest = call)()), ...afterInit(m, () => latest?.()) };
  });
}

export const historyFaults: Fault[] = [
  outlasting("acquireDisplay", "lets-go"),
  outlasting("setAcqTimeOut", "time-out"),
  outlasting("setRefreshEntry", "refresh-procedure"),
  outlasting("selectColorFrame", "color-frame"),
  fault("an open polygon outlasts its session", "modes/terminate/polygon", (m) => {
    let open: (() => unknown)[] = [];
    return {
      ...around(m, ["startPgon", "pgonPolyline"], (call) => open.push(call) && call()),
      ...around(m, ["closeFillPgon", "closeReturnPgon"], (call) => (open = []) && call()),
      ...afterInit(m, () => open.forEach((call) => call())),
    };
  }),
  fault("the queue outlasts its session", "modes/terminate/events", (m) => {
    let left: ReturnType<typeof m.condEventWait> | undefined;
    return {
      terminate(deleteDisplay): void {
        left = unlessRefused(m.condEventWait);
        m.terminate(deleteDisplay);
      },
      condEventWait(): ReturnType<typeof m.condEventWait> {
        const event = left && left.type !== "no_event" ? left : m.condEventWait();
        left = undefined;
        return event;
      },
    };
  }),
  fault("only the first time-out is a fault", "direct/time-out/once-for-each-hold", (m) => ({
    acquireTimeouts: () => Math.min(m.acquireTimeouts(), 1),
  })),
  fault("a window's bounds are worked out once", "direct/window/grown-drawable", (m) => {
    let bounds: Window | undefined;
    return {
      ...afterInit(m, () => bounds = m.mode === "direct" ? boundsOf(m) : undefined),
      rectangle: (window) => m.rectangle(bounds && m.inqBitmap() === m.initial ? intersection(window, bounds) : window),
    };
  }),
  ...setters.map((key) => cachedForGood(key, otherRoutes[key])),
  losingNextDrawing("deallocateBitmap", "deallocate_bitmap", "{reused-bitmap,documented,all}"),
  losingNextDrawing("deallocateAttributeBlock", "deallocate_attribute_block", "reused-block"),
  losingNextDrawing("unloadFontFile", "unload_font_file", "reused-font"),
  losingNextDrawing("moveWindow", "a move of the window", "moved-window"),
  fault("set_bitmap keeps the settings that the bitmap last drew with", "attributes/afresh/shared-block", (m) => {
    let drawnOn: number | undefined;
    const isStale = (): boolean =>
      drawnOn !== undefined && drawnOn !== m.inqBitmap() &&
      unlessRefused(() => m.attributeBlock(drawnOn!)) === m.attributeBlock(m.inqBitmap());
    return {
      ...around(m, usingKeys, (call) => {
        drawnOn = unlessRefused(m.inqBitmap);
        return call();
      }),
      ...around(m, ["setPlaneMask", "setClipWindow", "setCoordinateOrigin"], (call) => isStale() || call()),
    };
  }),
  ...forgetting.map(([name, consumer, keys]) =>
    fault(`${name} does not wait for the batch`, `attributes/unwatched/${consumer}`, batching(keys))
  ),
  fault("a full batch drops what does not fit", "attributes/unwatched/long-run", batching([], 256)),
  leaking("allocate_bitmap", "allocateBitmap", "{bitmaps/again/memory,modes/again/freed-by-terminate}"),
  leaking("allocate_bitmap_nc", "allocateBitmapNc", "bitmaps/again/uncleared"),
  leaking("allocate_hdm_bitmap", "allocateHdmBitmap", "bitmaps/again/*hidden"),
  leaking("allocate_attribute_block", "allocateAttributeBlock", "attributes/again/block"),
  leaking("load_font_file", "loadFontFile", "{text/again/font,modes/again/freed-by-terminate}"),
  leaking("replicate_font", "replicateFont", "{text/again/replica,modes/again/freed-by-terminate}"),
  leaking("open_bitmap_file", "openBitmapFile", "files/again/bitmap"),
  leaking("gmf_$open", "open", "files/again/map"),
  leaking("start_pgon", "startPgon", "fills/again/polygon"),
  leaking("set_fill_pattern", "setFillPattern", "fills/again/tile"),
  leaking("set_cursor_pattern", "setCursorPattern", "cursor/again/pattern"),
  leaking("init", "init", "modes/again/session"),
  fault("cond_event_wait loses an event as its ring wraps round", "input/again/events", (m) => {
    let polls = 0;
    return around(m, ["condEventWait"], (call) => ++polls % 256 === 0 ? call() && call() : call());
  }),
  fault("disable_input empties the queue", "input/sequences", (m) =>
    around(m, ["disableInput"], (call) => {
      call();
      for (const _event of range(8)) m.condEventWait();
    })),
  fault(
    "acquire_display starts the time-out again when it nests",
    "direct/sequences",
    (m) =>
      around(m, ["acquireDisplay"], (call) => {
        if (m.mode === "direct" && m.displayHeld()) range(m.forceRelease()).forEach(() => call());
        return call();
      }),
  ),
  fault(
    "open_bitmap_file gives a pointer to a copy, once a file has been freed twice",
    "files/bitmap/sequences",
    (m) => {
      let freed = 0;
      return {
        ...around(m, ["deallocateBitmap"], (call) => ++freed && call()),
        ...around(m, ["writeWords"], (call) => freed >= 2 && m.inqBitmap() !== m.initial ? undefined : call()),
      };
    },
  ),
  fault("gmf_$copy_plane writes to the file that was opened last", "files/gmf/sequences", (m) => {
    let last = 0;
    return {
      open: (...args) => last = m.open(...args),
      copyPlane: (_file, ...args) => m.copyPlane(last, ...args),
    };
  }),
  ...(["line", "polyline", "multiline"] as const).map(driftingFarOff),
];
