// Faults that show only at real sizes: fast paths, narrow sums and fixed tables.
import type { Position, Size } from "../../contract/types.ts";
import { drawingOperations } from "../../rules/drawing/operations.ts";
import { fillOperations } from "../../rules/fills/operations.ts";
import { nameOf, type Operation, slugOf } from "../../rules/support/operation.ts";
import { COPY } from "../../rules/support/raster_ops.ts";
import { inside, range, ZERO } from "../../runner/geometry.ts";
import { leastRoom } from "../honest/literal_readings.ts";
import { around, boundsOf, under } from "../wrapper.ts";
import { type Fault, fault } from "./fault.ts";

function numbersIn(value: unknown): number[] {
  return typeof value === "number" ? [value] : Object.values(value as object).flatMap(numbersIn);
}

function dropsFarShapes(op: Operation): Fault {
  const key = op.key === "closeFillPgon" ? "pgonPolyline" : op.key;
  return fault(
    `${nameOf(op)} gives up on a shape that reaches far beyond its bitmap`,
    `${op.kind === "line" ? "drawing" : "fills"}/beyond-edge/${slugOf(op)}`,
    (m) =>
      around(m, [key], (call, args) => {
        const { width, height } = boundsOf(m);
        const isFar = numbersIn(args).some((number) => Math.abs(number) > width + height + 100);
        return isFar ? undefined : call();
      }),
  );
}

const longLists = {
  multiline: "drawing/multiline",
  splineCubicP: "drawing/spline-cubic-p",
  splineCubicX: "drawing/spline-cubic-x",
  splineCubicY: "drawing/spline-cubic-y",
  pgonPolyline: "fills/polygon",
};

export const sizeFaults: Fault[] = [
  ...[...drawingOperations.filter(({ key }) => !key.startsWith("spline")), ...fillOperations].map(dropsFarShapes),
  ...Object.entries(longLists).map(([key, family]) =>
    fault(
      `the buffer behind ${family} has room for 30000 points`,
      `${family}/most-points`,
      (m) => around(m, [key], (call, [points]) => call((points as Position[]).slice(0, 30_000))),
    )
  ),
  fault("a rectangle of whole words ignores the plane mask", "attributes/plane-mask/rectangle", (m) => ({
    rectangle: (window) => under(m, window.width >= 128 ? { mask: 0xffff } : {}, () => m.rectangle(window)),
  })),
  fault("a long level line ignores the raster ops", "attributes/raster-op/line", (m) => ({
    line(x, y): void {
      const from = m.inqCp();
      under(m, from.y === y && Math.abs(from.x - x) > 64 ? { ops: COPY } : {}, () => m.line(x, y));
    },
  })),
  fault("a long line is not clipped if both its ends are beyond x = 255", "attributes/clip-window/line", (m) => ({
    line: (x, y) => under(m, Math.min(x, m.inqCp().x) > 255 ? { clipping: false } : {}, () => m.line(x, y)),
  })),
  fault("a BLT goes in strips of 256 pixels, always from the left", "blt/overlap/pixel-blt", (m) => ({
    pixelBlt(source, window, { x, y }): void {
      for (const strip of range(Math.max(1, Math.ceil(window.width / 256)))) {
        const skipped = strip * 256;
        const part = { ...window, x: window.x + skipped, width: Math.min(256, window.width - skipped) };
        m.pixelBlt(source, part, { x: x + skipped, y });
      }
    },
  })),
  fault("a BLT between equal alignments to 32 bits loses its last pixel", "blt/from-memory/pixel-blt", (m) => ({
    pixelBlt(source, window, to): void {
      const isAligned = window.width > 64 && (window.x - to.x) % 32 === 0;
      m.pixelBlt(source, { ...window, width: window.width - Number(isAligned) }, to);
    },
  })),
  fault("the square of a radius has 15 bits", "drawing/circle/outline", (m) => ({
    circle: (center, radius) => m.circle(center, Math.round(Math.sqrt(radius * radius & 0x7fff))),
  })),
  fault("a triangle's area has 16 bits", "fills/triangle/area", (m) => ({
    triangle(a, b, c): void {
      const doubled = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
      if (Math.abs(doubled) <= 0xffff) m.triangle(a, b, c);
    },
  })),
  fault("the dashes start again every 256 pixels", "drawing/dashes/pattern", (m) => ({
    line(x, y): void {
      for (let at = m.inqCp(); at.y === y && Math.abs(x - at.x) > 256; at = m.inqCp()) {
        m.line(at.x + 256 * Math.sign(x - at.x), y);
      }
      m.line(x, y);
    },
  })),
  fault("text has a line buffer of 132 characters", "text/position/anywhere", (m) => ({
    text: (text) => m.text(text.length > 256 ? text : text.slice(0, 132)),
  })),
  fault(
    "the tables are as small as the sources allow",
    ["bitmaps/{allocate/many,hidden/two}", "text/font/four", "modes/frame/larger-than-screen"],
    leastRoom,
  ),
  fault("the table of bitmaps has 16 places", "bitmaps/allocate/independent", (m) => {
    const made: number[] = [];
    return {
      allocateBitmap(...args): number {
        if (made.length < 16) made.push(m.allocateBitmap(...args));
        return made.at(-1)!;
      },
    };
  }),
  fault("a bitmap in memory ends at 1024 without saying so", "modes/init/drawable", (m) => {
    const granted: Size = { width: 1024, height: 1024 };
    return {
      rectangle: (window) => inside({ ...ZERO, ...granted }, window.x, window.y) ? m.rectangle(window) : undefined,
    };
  }),
  fault("a window's place on the screen has 9 bits", "modes/windows/pixel-for-pixel", (m) => ({
    screen: (window) => m.screen({ ...window, x: window.x % 512 }),
  })),
];
