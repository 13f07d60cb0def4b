// Quicker ways to write many pixels, which a reader can skip. Each does just what a loop over `writePixel` does, and
// fast_paths_test.ts holds it to that. A source here has no bits above the bitmap's planes.
import type { Window } from "../conformance/contract/types.ts";
import { type Brush, byTruthTable, copies, indexOf, type TruthTable } from "./brush.ts";
import { intersect } from "./geometry.ts";
import { fillRows } from "./raster.ts";

/** Writes one source value to each pixel of a window. */
export function fillWindow(brush: Brush, window: Window, source: number): void {
  const { x, y, width, height } = intersect(window, brush.bounds);
  if (copies(brush)) return fillRows(brush.raster, indexOf(brush, x, y), width, height, source);
  const row = new Uint8Array(width).fill(source);
  writeRows(brush, window, () => row);
}

/** The same for one row, from `left` up to but not including `right`. */
export function writeSpan(brush: Brush, left: number, right: number, y: number, source: number): void {
  fillWindow(brush, { x: left, y, width: right - left, height: 1 }, source);
}

/**
 * Writes a source value to each pixel of a window. `sourcesOf` gives them a row at a time, for the part inside the
 * brush's bounds. A BLT goes from the bottom up if it would otherwise overwrite a row that it has yet to read.
 */
export function writeRows(
  brush: Brush,
  window: Window,
  sourcesOf: (x: number, y: number, width: number) => Uint8Array,
  bottomUp = false,
): void {
  const { x, y, width, height } = intersect(window, brush.bounds);
  if (width === 0) return;
  const { pixels } = brush.raster;
  const isCopy = copies(brush);
  for (let step = 0; step < height; step++) {
    const line = bottomUp ? y + height - 1 - step : y + step;
    const sources = sourcesOf(x, line, width);
    const start = indexOf(brush, x, line);
    pixels.set(isCopy ? sources : combinedRow(brush, sources, pixels.subarray(start, start + width)), start);
  }
}

/** Room for the widest row, in whole words of four pixels. */
const WORDS = 0x8000 / 4;
const sourceWords = new Int32Array(WORDS);
const destinationWords = new Int32Array(WORDS);
const sourceBytes = new Uint8Array(sourceWords.buffer);
const destinationBytes = new Uint8Array(destinationWords.buffer);

function fourTimes(planes: number): number {
  return Math.imul(planes, 0x01010101);
}

/** What a row becomes, worked out four pixels at a time. The result holds until the next call. */
function combinedRow({ truthTable, planeMask }: Brush, sources: Uint8Array, destinations: Uint8Array): Uint8Array {
  const table: TruthTable = {
    neither: fourTimes(truthTable.neither),
    destinationOnly: fourTimes(truthTable.destinationOnly),
    sourceOnly: fourTimes(truthTable.sourceOnly),
    both: fourTimes(truthTable.both),
  };
  const mask = fourTimes(planeMask);
  sourceBytes.set(sources);
  destinationBytes.set(destinations);
  const count = Math.ceil(sources.length / 4);
  for (let word = 0; word < count; word++) {
    const old = destinationWords[word];
    destinationWords[word] = byTruthTable(table, sourceWords[word], old) & mask | old & ~mask;
  }
  return destinationBytes.subarray(0, sources.length);
}
