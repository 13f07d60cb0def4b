// Faults in what display memory holds and shows: the cursor, depth, the 24-bit format and the colour map.
import { GprError } from "../../contract/statuses.ts";
import { NIL } from "../../contract/types.ts";
import { BLACK, WHITE } from "../../rules/support/screen.ts";
import { minus, plus, ZERO } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { refusing } from "../refusals.ts";
import { around, boundsOf, type Change, type Inner, unlessRefused } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

function isTrueColor(m: Inner): boolean {
  return m.inqImagingFormat() === "imaging_512x512x24";
}

const xorCursor: Change = (m) => ({
  screen(window): Uint32Array {
    const cursor = unlessRefused(m.inqCursor);
    if (!cursor?.active || cursor.pattern === NIL) return m.screen(window);
    m.setCursorActive(false);
    const bare = new Picture(window, m.screen(window));
    m.setCursorActive(true);
    const bounds = boundsOf(m, cursor.pattern);
    const bits = new Picture(bounds, m.pixels(cursor.pattern, bounds));
    const onScreen = plus(m.mode === "direct" ? m.windowBounds(1) : ZERO, minus(cursor.position, cursor.origin));
    const corner = minus(onScreen, window);
    return bare.map((x, y, color) => {
      if (bits.at(x - corner.x, y - corner.y) === 0) return color;
      return color === BLACK ? WHITE : BLACK;
    }).pixels;
  },
});

const grantsAnyDepth: Change = (m) => {
  let asked = 0;
  const noted = (hiPlane: number): number => {
    asked = hiPlane;
    return Math.min(hiPlane, m.planes - 1);
  };
  return {
    init: (mode, unit, size, hiPlane) => m.init(mode, unit, size, noted(hiPlane)),
    setBitmapDimensions: (bitmap, size, hiPlane) => m.setBitmapDimensions(bitmap, size, noted(hiPlane)),
    allocateHdmBitmap: (size, hiPlane, block) => m.allocateHdmBitmap(size, noted(hiPlane), block),
    inqBitmapDimensions: (bitmap) => ({ ...m.inqBitmapDimensions(bitmap), hiPlane: asked }),
  };
};

export const screenFaults: Fault[] = [
  fault("the cursor is drawn by XOR", "cursor/replaces-pixels", xorCursor),
  fault(
    "inq_cursor reports no pattern",
    "cursor/pattern-reported",
    (m) => ({ inqCursor: () => ({ ...m.inqCursor(), pattern: NIL }) }),
  ),
  fault("display memory has as many planes as are asked for", "displays/depth-limit/*", grantsAnyDepth),
  fault("the 24-bit format reports 1024 x 1024", "imaging/24-bit/dimensions", (m) => ({
    inqBitmapDimensions: (bitmap) =>
      isTrueColor(m) ? { size: { width: 1024, height: 1024 }, hiPlane: 23 } : m.inqBitmapDimensions(bitmap),
  })),
  fault("24-bit coordinates wrap round at 512", "imaging/24-bit/beyond-the-edge", (m) => ({
    writePixels: (pixels, window) =>
      m.writePixels(pixels, isTrueColor(m) ? { ...window, x: window.x % 512, y: window.y % 512 } : window),
  })),
  fault(
    "the 24-bit format ignores set_color_map",
    "imaging/24-bit/color-map-shown",
    (m) => around(m, ["setColorMap"], (call) => isTrueColor(m) ? undefined : call()),
  ),
  fault("the 24-bit format refuses set_color_map", "imaging/24-bit/color-map", refusing(["setColorMap"], isTrueColor)),
  fault("the 24-bit format refuses select_color_frame", "imaging/24-bit/color-frames", (m) => ({
    selectColorFrame(frame): void {
      if (isTrueColor(m)) throw new GprError("illegal_when_imaging");
      m.selectColorFrame(frame);
    },
  })),
  fault("inq_color_map starts every longer run at 0", "color/map/stored", (m) => ({
    inqColorMap: (start, count) => m.inqColorMap(count > 1 ? 0 : start, count),
  })),
  fault("init resets only the first 16 colours", "color/map/private-when-borrowed", (m) => {
    let upper: number[] | undefined;
    return {
      terminate(deleteDisplay): void {
        if (m.planes === 8) upper = m.inqColorMap(16, 240);
        m.terminate(deleteDisplay);
      },
      init(...args): number {
        const bitmap = m.init(...args);
        if (upper) m.setColorMap(16, upper);
        return bitmap;
      },
    };
  }),
  fault("lines are not drawn in frame mode", "modes/same-picture", (m) => ({
    line: (x, y) => m.mode === "frame" ? m.move(x, y) : m.line(x, y),
  })),
];
