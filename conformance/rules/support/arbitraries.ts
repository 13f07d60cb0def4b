import fc from "fast-check";
import type { Position, Size, Window } from "../../contract/types.ts";
import { record } from "../../runner/rule.ts";

/** The usual bitmap: wider than two 16-bit words and than a tile, and a multiple of neither. */
export const STAGE: Size = { width: 36, height: 20 };

export function between(min: number, max: number): fc.Arbitrary<number> {
  return fc.integer({ min, max });
}

export function listOf<T>(item: fc.Arbitrary<T>, minLength: number, maxLength = minLength): fc.Arbitrary<T[]> {
  return fc.array(item, { minLength, maxLength, size: "max" });
}

export function positions(minX: number, maxX: number, minY = minX, maxY = maxX): fc.Arbitrary<Position> {
  return record({ x: between(minX, maxX), y: between(minY, maxY) });
}

export function pointsIn({ width, height }: Size): fc.Arbitrary<Position> {
  return positions(0, width - 1, 0, height - 1);
}

export function sizesUpTo({ width, height }: Size): fc.Arbitrary<Size> {
  return record({ width: between(1, width), height: between(1, height) });
}

export function windowsIn(size: Size): fc.Arbitrary<Window> {
  return fc.tuple(pointsIn(size), pointsIn(size)).map(([a, b]) => ({
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x) + 1,
    height: Math.abs(a.y - b.y) + 1,
  }));
}

/** A point just outside, or well outside, each side of a bitmap. */
export function pointsOutside(size: Size): fc.Arbitrary<Position> {
  const gap = fc.oneof(fc.constant(0), between(0, 300));
  return fc.tuple(pointsIn(size), between(0, 3), gap).map(([{ x, y }, side, by]) =>
    [{ x: size.width + by, y }, { x, y: size.height + by }, { x: -1 - by, y }, { x, y: -1 - by }][side]
  );
}

/** A pixel value, for the rule to cut down to the bitmap's depth. */
export const values: fc.Arbitrary<number> = between(0, 255);
/** A plane or a highest plane, for the rule to cut down likewise. */
export const planeNumbers: fc.Arbitrary<number> = between(0, 7);
export const rasterOps: fc.Arbitrary<number[]> = listOf(between(0, 15), 8);
/** Names a picture: see `pattern`. It shrinks to one flat value. */
export const patterns: fc.Arbitrary<number> = between(1, 99_999);
/** A pattern to paint first, or 0 for none. */
export const backdrops: fc.Arbitrary<number> = between(0, 99_999);
export const printable: fc.Arbitrary<string> = between(0x21, 0x7e).map((code) => String.fromCharCode(code));
