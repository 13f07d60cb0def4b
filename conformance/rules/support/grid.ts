// Spreads the items of a long list over a grid, one to a cell, so that the loss of any one shows.
import type { Position, Size, Window } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { range } from "../../runner/geometry.ts";
import { backdrops, composed, counts, windowsIn } from "./arbitraries.ts";
import { scramble } from "./pattern.ts";

/** The longest list of an ordinary case. Rules of their own try the 32767 items that a count can hold. */
const MOST_ITEMS = 4096;

export interface Cell extends Window {
  /** A number from 0 to `max` that depends on the list's seed, the cell and `which`. With the seed 0 it is 0. */
  vary(which: number, max: number): number;
}

/** Shares a box out in rows of cells. The rows run to the right and to the left in turn, so each cell is beside the last. */
export function cellsOf(box: Window, count: number, least: Size, seed: number): Cell[] {
  const fewestColumns = Math.ceil(count / Math.floor(box.height / least.height));
  const evenColumns = Math.round(Math.sqrt(count * box.width * least.height / (box.height * least.width)));
  const columns = Math.min(count, Math.floor(box.width / least.width), Math.max(fewestColumns, evenColumns, 1));
  const width = Math.floor(box.width / columns);
  const height = Math.floor(box.height / Math.ceil(count / columns));
  return range(count).map((index) => {
    const row = Math.floor(index / columns);
    const column = row % 2 === 0 ? index % columns : columns - 1 - index % columns;
    return {
      x: box.x + column * width,
      y: box.y + row * height,
      width,
      height,
      vary: (which, max) => seed === 0 ? 0 : scramble(seed, index, which) % (Math.floor(max) + 1),
    };
  });
}

/** From `fewest` cells to as many as fit somewhere on the stage, which must have room for `fewest` in a row. */
export function cellsIn(stage: Window, least: Size, fewest: number, usualMax: number): fc.Arbitrary<Cell[]> {
  return composed((chooser) => {
    const box = chooser.draw(windowsIn(stage, { width: fewest * least.width, height: least.height }));
    const room = Math.floor(box.width / least.width) * Math.floor(box.height / least.height);
    const count = chooser.draw(counts(fewest, Math.min(room, MOST_ITEMS), usualMax));
    return cellsOf(box, count, least, chooser.draw(backdrops));
  });
}

/** A point in each cell, near its top and its bottom in turn, and at least `margin` of its height from both. */
export function zigzagThrough(cells: Cell[], margin = 0): Position[] {
  return cells.map(({ x, y, width, height, vary }, index) => {
    const inset = Math.ceil(margin * height) + vary(0, height / 8);
    return {
      x: x + (width >> 1) - (width >> 2) + vary(1, width >> 2 << 1),
      y: index % 2 === 0 ? y + inset : y + height - 1 - inset,
    };
  });
}

/** From one corner of a cell to the opposite one, more or less, whichever way. */
export function strokeAcross({ x, y, width, height, vary }: Cell): Position[] {
  const ends = [
    { x: x + vary(0, width / 4 - 0.5), y: y + vary(1, height - 1) },
    { x: x + width - 1 - vary(2, width / 4 - 0.5), y: y + vary(3, height - 1) },
  ];
  return vary(4, 1) === 0 ? ends : ends.reverse();
}

/** The corners, clockwise from the top left, of a trapezoid that has an inside. */
export function trapezoidIn({ x, y, width, height, vary }: Cell): Position[] {
  const slack = (width - 6) / 2;
  const bottom = y + height - 1;
  const right = x + width - 1;
  return [
    { x: x + vary(0, slack), y },
    { x: right - vary(1, slack), y },
    { x: right - vary(2, slack), y: bottom },
    { x: x + vary(3, slack), y: bottom },
  ];
}

export const TRAPEZOID_CELL: Size = { width: 6, height: 5 };
export const STROKE_CELL: Size = { width: 5, height: 4 };
export const ZIGZAG_CELL: Size = { width: 4, height: 6 };
