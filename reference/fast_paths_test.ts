// @ts-nocheck Tests carry no types.
import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { fc } from "../conformance/packages/fast_check.ts";
import { createBrush, writePixel } from "./brush.ts";
import { fillWindow, writeRows, writeSpan } from "./fast_paths.ts";
import { allOnes, createRaster, reach } from "./raster.ts";

const RASTER = { width: 80, height: 8 };
const between = (min, max) => fc.integer({ min, max });
const windows = fc.record({ x: between(-3, 20), y: between(-2, 5), width: between(0, 75), height: between(0, 7) });
const bytes = fc.uint8Array({ minLength: 97, maxLength: 97 });
const setUps = fc.record({
  planes: fc.constantFrom(1, 4, 8),
  // A bitmap in display memory may have fewer planes than the display.
  lostPlanes: fc.constantFrom(0, 0, 2),
  corner: fc.record({ x: between(0, 9), y: between(0, 2) }),
  rasterOps: fc.oneof(fc.constant(Array(8).fill(3)), fc.array(between(0, 15), { minLength: 8, maxLength: 8 })),
  planeMask: fc.oneof(fc.constant(0xff), between(0, 0xff)),
  clipping: fc.boolean(),
  clipWindow: windows,
  old: bytes,
});

function pixelsAfter({ planes, lostPlanes, corner, old, ...attributes }, write) {
  const raster = createRaster(RASTER, planes);
  reach(raster, RASTER.width, RASTER.height);
  raster.pixels.forEach((_pixel, at) => raster.pixels[at] = old[at % old.length] & allOnes(planes));
  const bitmap = { raster, corner, size: { width: 70, height: 6 }, planes: Math.max(1, planes - lostPlanes) };
  write(createBrush(bitmap, attributes, { primitive: "blt" }), allOnes(bitmap.planes));
  return raster.pixels;
}

function holdsEqual(fast, sourceAt) {
  const property = fc.property(setUps, windows, bytes, fc.boolean(), (setUp, window, sources, bottomUp) => {
    const plainly = pixelsAfter(setUp, (brush, ones) => {
      for (let y = window.y; y < window.y + window.height; y++) {
        for (let x = window.x; x < window.x + window.width; x++) {
          writePixel(brush, x, y, sourceAt(sources, x, y) & ones);
        }
      }
    });
    const quickly = pixelsAfter(
      setUp,
      (brush, ones) => fast(brush, window, (x, y) => sourceAt(sources, x, y) & ones, bottomUp),
    );
    assertEquals(quickly, plainly);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
}

it("fillWindow does what writePixel does to each pixel", () => {
  holdsEqual((brush, window, sourceAt) => fillWindow(brush, window, sourceAt()), (sources) => sources[0]);
});

it("writeSpan does what writePixel does to each pixel", () => {
  holdsEqual((brush, { x, y, width, height }, sourceAt) => {
    for (let row = y; row < y + height; row++) writeSpan(brush, x, x + width, row, sourceAt());
  }, (sources) => sources[0]);
});

it("writeRows does what writePixel does to each pixel", () => {
  holdsEqual((brush, window, sourceAt, bottomUp) => {
    const rowAt = (left, y, length) => Uint8Array.from({ length }, (_, x) => sourceAt(left + x, y));
    writeRows(brush, window, rowAt, bottomUp);
  }, (sources, x, y) => sources.at((x + 13 * y) % sources.length));
});
