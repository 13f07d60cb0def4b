// The kit's own model of the raster ops, for the rules that must work out a whole picture.
import type { Window } from "../../contract/types.ts";
import { intersection } from "../../runner/geometry.ts";
import type { Picture } from "../../runner/picture.ts";

/** Table 3-1, applied to all bits of a value at once. */
export const byFormula: ((source: number, destination: number) => number)[] = [
  () => 0,
  (s, d) => s & d,
  (s, d) => s & ~d,
  (s) => s,
  (s, d) => ~s & d,
  (_s, d) => d,
  (s, d) => s ^ d,
  (s, d) => s | d,
  (s, d) => ~s & ~d,
  (s, d) => ~(s ^ d),
  (_s, d) => ~d,
  (s, d) => s | ~d,
  (s) => ~s,
  (s, d) => ~s | d,
  (s, d) => ~s | ~d,
  () => ~0,
];

/** The ops with which every plane just takes the source. */
export const COPY: number[] = Array(8).fill(3);

export type Combine = (source: number, destination: number, planes: number) => number;

/** For each row of the truth table, the planes whose op gives 1. */
function rowsOf(ops: number[]): { neither: number; destinationOnly: number; sourceOnly: number; both: number } {
  const planesGivingOne = (source: number, destination: number): number =>
    ops.reduce((planes, op, plane) => planes | (byFormula[op](source, destination) & 1) << plane, 0);
  return {
    neither: planesGivingOne(0, 0),
    destinationOnly: planesGivingOne(0, 1),
    sourceOnly: planesGivingOne(1, 0),
    both: planesGivingOne(1, 1),
  };
}

function byRows(
  { neither, destinationOnly, sourceOnly, both }: ReturnType<typeof rowsOf>,
  s: number,
  d: number,
): number {
  return ~s & ~d & neither | ~s & d & destinationOnly | s & ~d & sourceOnly | s & d & both;
}

/** Gives a pixel after each of the planes in `planes` has been combined by its own op. */
export function combiner(ops: number[]): Combine {
  const rows = rowsOf(ops);
  return (source, destination, planes) => blend(byRows(rows, source, destination), destination, planes);
}

/** The same for all the pixels that two pictures and a window share. It changes the target. */
export function combineInto(target: Picture, source: Picture, window: Window, ops: number[], planes: number): Picture {
  const rows = rowsOf(ops);
  const { pixels } = target;
  const sources = source.pixels;
  const { x, y: top, width, height } = intersection(intersection(window, source), target);
  for (let y = top; y < top + height; y++) {
    const start = target.indexOf(x, y);
    const offset = source.indexOf(x, y) - start;
    for (let at = start; at < start + width; at++) {
      pixels[at] = blend(byRows(rows, sources[at + offset], pixels[at]), pixels[at], planes);
    }
  }
  return target;
}

/** A pixel after only the planes in `planes` have taken a value. */
export function blend(source: number, destination: number, planes: number): number {
  return source & planes | destination & ~planes;
}
