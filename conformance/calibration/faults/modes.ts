// Faults of displays, modes, imaging and colour.
import { hardware } from "../../contract/displays.ts";
import type { Size } from "../../contract/types.ts";
import { borrowed } from "../../rules/support/settings.ts";
import {
  afterInit,
  type AnyCall,
  around,
  boundsOf,
  type Change,
  type Inner,
  refuse,
  unlessRefused,
} from "../wrapper.ts";
import { type Fault, fault, nothing } from "./fault.ts";

function initWith(alter: (size: Size, hiPlane: number, m: Inner) => [Size, number]): Change {
  return (m) => ({ init: (mode, unit, size, hiPlane) => m.init(mode, unit, ...alter(size, hiPlane, m)) });
}

/** Has one call's result changed. */
export function misreports<T>(key: string, alter: (result: T, m: Inner) => T): Change {
  return (m) => around(m, [key], (call) => alter(call() as T, m));
}

const screenIsShifted: Change = (m) => ({ screen: (window) => m.screen({ ...window, x: Math.max(0, window.x - 1) }) });

/** Whatever the program does, every pixel of the screen is seen to change. */
function spillsOnScreen(keys: string[]): Change {
  return (m) => {
    let spills = 0;
    return {
      ...around(m, keys, (call) => {
        spills++;
        return call();
      }),
      screen: (window) => m.screen(window).map((color) => color ^ spills),
    };
  };
}

const displayFaults: Fault[] = [
  fault("inq_config always names one display", "displays/config", () => ({ inqConfig: () => "bw_1024x800" })),
  fault(
    "init takes 800 for the longest side",
    "displays/full-size",
    initWith(({ width, height }, hiPlane) => [{ width: Math.min(width, 800), height: Math.min(height, 800) }, hiPlane]),
  ),
  fault(
    "init refuses what does not fit",
    "displays/{size,planes}-cut-down",
    initWith((size, hiPlane, m) => {
      const room = m.windowBounds(1);
      return size.width > room.width || size.height > room.height || hiPlane >= m.planes ? refuse() : [size, hiPlane];
    }),
  ),
  fault("the size reported is the size asked for", [
    "modes/direct/{no-larger-than-window,oversized}",
    "bitmaps/resize/within-window",
  ], (m) => {
    let asked: Size;
    return {
      init: (mode, unit, size, hiPlane) => m.init(mode, unit, asked = size, hiPlane),
      inqBitmapDimensions: (bitmap) => ({ ...m.inqBitmapDimensions(bitmap), size: asked }),
    };
  }),
  fault(
    "init always gives every plane",
    "displays/fewer-planes",
    initWith((size, _hiPlane, m) => [size, m.planes - 1]),
  ),
  fault(
    "init rounds the width up to a word",
    "modes/init/size",
    initWith((size, hiPlane) => [{ ...size, width: size.width + 15 & ~15 }, hiPlane]),
  ),
  fault("the picture is a pixel to the right", ["displays/pixel-for-pixel", "modes/init/top-left"], screenIsShifted),
  fault("set_bitmap_dimensions knows of only 100 hidden lines", "displays/hidden-memory-size", (m) => ({
    setBitmapDimensions: (bitmap, { width, height }, hiPlane) =>
      m.setBitmapDimensions(bitmap, { width, height: height === 2048 ? 1124 : height }, hiPlane),
  })),
  fault("a borrowed bitmap cannot grow", "displays/hidden-memory", (m) => ({
    setBitmapDimensions: (bitmap, size, hiPlane) =>
      bitmap === m.initial && m.mode !== "no_display" && size.height > hardware[m.display].visible.height
        ? refuse()
        : m.setBitmapDimensions(bitmap, size, hiPlane),
  })),
];

const sessionFaults: Fault[] = [
  fault("rectangles are a pixel short in direct mode only", "modes/same-picture", (m) => ({
    rectangle: (window) => m.rectangle({ ...window, width: window.width - Number(m.mode === "direct") }),
  })),
  fault(
    "inq_bitmap is one off",
    ["modes/init/current", "bitmaps/current/reported"],
    misreports<number>("inqBitmap", (bitmap) => bitmap + 1),
  ),
  fault("the plane mask outlasts the session", "modes/init/{after-terminate,attributes-afresh}", (m) => {
    let mask = 0xffff;
    return {
      terminate(deleteDisplay): void {
        mask = m.inqConstraints().planeMask;
        m.terminate(deleteDisplay);
      },
      ...afterInit(m, () => m.setPlaneMask(mask)),
    };
  }),
  fault("no_display borrows the screen", "modes/no-display/bypasses-screen", (m) => ({
    init: (mode, ...rest) => m.init(mode === "no_display" ? "borrow" : mode, ...rest),
  })),
  fault("borrow and borrow_nc are swapped", "modes/borrow/{starts-cleared,nc-keeps-screen,windows-vanish}", (m) => ({
    init: (mode, ...rest) =>
      m.init(({ borrow: "borrow_nc", borrow_nc: "borrow" } as Record<string, typeof mode>)[mode] ?? mode, ...rest),
  })),
  fault("terminate keeps the display", "modes/borrow/{returned,other-output-waits}", () => ({ terminate: nothing })),
  fault("borrowing drops what was typed ahead", "modes/borrow/keyboard", (m) => afterInit(m, () => m.readPad(0))),
  fault("a window program stops all other output", "modes/windows/others-go-on", (m) => ({
    paintWindow: (stream, value) => m.mode ? undefined : m.paintWindow(stream, value),
  })),
  fault("set_bitmap does not change windows", "modes/windows/drawn-one-at-a-time", () => ({ setBitmap: nothing })),
  fault("a window's id starts as a", "modes/windows/id-starts-as-a", (m) => afterInit(m, () => m.setWindowId("a"))),
  fault(
    "window ids lose their case",
    "modes/windows/id-stored",
    misreports<string>("inqWindowId", (id) => id.toUpperCase()),
  ),
  fault("all windows have one id", "modes/windows/most-recently-current", () => {
    let only = "A";
    return {
      setWindowId: (id) => {
        only = id;
      },
      inqWindowId: () => only,
    };
  }),
  fault(
    "drawing spills over the screen",
    ["modes/windows/stay-apart", "bitmaps/allocate/invisible"],
    spillsOnScreen(["rectangle", "clear", "writePixels"]),
  ),
  fault(
    "a frame's limits bind the whole session",
    "modes/frame/memory-bitmaps-usable",
    (m) => around(m, ["setClipWindow", "readPixels"], (call) => m.mode === "frame" ? refuse() : call()),
  ),
  fault("a frame does not scroll", "modes/frame/scrolls", () => ({ scrollFrame: nothing })),
  fault(
    "a frame is lost when it is uncovered",
    "modes/frame/redrawn",
    (m) =>
      around(m, ["closeWindow"], (call) => {
        call();
        m.clear(-2);
      }),
  ),
  fault(
    "terminate reads its flag backwards",
    "modes/frame/kept-or-deleted",
    (m) => ({ terminate: (deletes) => m.terminate(!deletes) }),
  ),
  fault("a BLT does not mark its frame", "modes/frame/deleted-after-blt", (m) => ({
    terminate: (deletes) => deletes ? m.terminate(true) : undefined,
  })),
];

const imagingFaults: Fault[] = [
  fault(
    "the format is always reported as interactive",
    "imaging/format/reported",
    () => ({ inqImagingFormat: () => "interactive" }),
  ),
  fault("there is no way back from imaging", "imaging/format/interactive-again", (m) => ({
    setImagingFormat: (format) => format === "interactive" ? undefined : m.setImagingFormat(format),
  })),
  fault(
    "terminate is refused while imaging",
    "imaging/format/ends-with-session",
    (m) => around(m, ["terminate"], (call) => m.inqImagingFormat() === "interactive" ? call() : refuse()),
  ),
  fault("an image keeps only four bits", ["imaging/write-pixels", "color/imaging/*"], (m) => ({
    writePixels: (pixels, window) => m.writePixels(Array.from(pixels, (value) => value & 15), window),
  })),
  fault("leaving an imaging format clears the screen", "imaging/bits-survive", (m) => ({
    setImagingFormat(format): void {
      const wasImaging = m.inqImagingFormat() !== "interactive";
      m.setImagingFormat(format);
      if (wasImaging) unlessRefused(() => m.clear(0));
    },
  })),
  fault(
    "the colour frames are swapped",
    "imaging/color-frame/*",
    (m) => ({ selectColorFrame: (frame) => m.selectColorFrame(1 - frame) }),
  ),
];

function swapRedAndBlue(color: number): number {
  return color >> 16 | color & 0xff00 | (color & 0xff) << 16;
}

const colorFaults: Fault[] = [
  fault(
    "the map starts as greys",
    "color/map/defaults",
    (m) => afterInit(m, () => m.planes > 1 && m.mode !== "no_display" && m.setColorMap(2, [0x222222])),
  ),
  fault(
    "monochrome starts inverted",
    "color/monochrome/default",
    (m) => afterInit(m, () => m.planes === 1 && borrowed.includes(m.mode!) && m.setColorMap(0, [0xffffff, 0])),
  ),
  fault(
    "set_color_map always starts at 0",
    "color/map/stored",
    (m) => ({ setColorMap: (_start, colors) => m.setColorMap(0, colors) }),
  ),
  fault(
    "the screen swaps red and blue",
    "color/map/shown",
    misreports<Uint32Array>("screen", (colors) => colors.map(swapRedAndBlue)),
  ),
  fault(
    "set_color_map does nothing on a memory bitmap",
    "color/map/belongs-to-display",
    (m) =>
      around(
        m,
        ["setColorMap", "inqColorMap"],
        (call, args, key) => {
          if (m.inqBitmap() === m.initial) return call();
          return key === "inqColorMap" ? Array(args[1] as number).fill(0) : undefined;
        },
      ),
  ),
  fault(
    "a window program cannot change the map",
    "color/map/shared-by-windows",
    (m) => around(m, ["setColorMap"], (call) => m.mode === "borrow" ? call() : undefined),
  ),
  fault("terminate resets the map", "color/map/outlasts-window-session", (m) => {
    let first: number[] = [];
    return {
      ...afterInit(m, () => first = m.inqColorMap(0, 2 ** m.planes)),
      terminate(deleteDisplay): void {
        m.setColorMap(0, first);
        m.terminate(deleteDisplay);
      },
    };
  }),
  fault("a long run of colours wraps round", "color/map/long-run", (m) => ({
    setColorMap(start, colors): void {
      m.setColorMap(start, colors);
      const rest = m.inqImagingFormat() === "interactive" ? colors.slice(2 ** m.planes - start) : [];
      if (rest.length > 0) m.setColorMap(0, rest);
    },
  })),
  fault("a borrowed display's map outlasts the session", "color/map/private-when-borrowed", (m) => {
    const changes: (() => unknown)[] = [];
    return {
      ...around(m, ["setColorMap"], (call: AnyCall) => {
        changes.push(call);
        return call();
      }),
      ...afterInit(m, () => changes.forEach((change) => change())),
    };
  }),
  fault("a borrowed display's map is left to the windows", "color/map/windows-keep-theirs", (m) => ({
    terminate(deletes): void {
      const colors = m.inqColorMap(0, 16);
      m.terminate(deletes);
      m.init("direct", 1, { width: 1, height: 1 }, 0);
      m.setColorMap(0, colors);
      m.terminate(true);
    },
  })),
  fault(
    "a monochrome map is refused",
    "color/monochrome/two-entries",
    (m) => around(m, ["setColorMap"], (call) => m.planes > 1 ? call() : refuse()),
  ),
  fault("the zoom's axes are swapped", "color/zoom/magnifies", (m) => ({ colorZoom: (x, y) => m.colorZoom(y, x) })),
  fault("wait_frame starts a blank frame", "color/wait-frame", (m) => ({
    waitFrame: () => m.writePixels(new Uint32Array(64 * 64), boundsOf(m)),
  })),
];

export const modeFaults: Fault[] = [...displayFaults, ...sessionFaults, ...imagingFaults, ...colorFaults];
