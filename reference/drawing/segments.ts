// Which pixels a straight line has.
import type { Position } from "../../conformance/contract/types.ts";
import { type Brush, writePixel } from "../brush.ts";
import type { Attributes } from "../state.ts";

export interface Pen {
  brush: Brush;
  ink: number;
  /** None for a solid line. */
  dashes?: Attributes["linePattern"];
  /** Where the pen is, and how many pixels along the pattern. */
  at: Position;
  phase: number;
}

function isInked({ dashes }: Pen, step: number): boolean {
  if (!dashes) return true;
  const bit = Math.floor(step / dashes.repeat) % dashes.length;
  return (dashes.pattern[bit >> 4] >> 15 - bit % 16 & 1) === 1;
}

function stepsBetween(from: Position, to: Position): number {
  return Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
}

/** Moves as if it had drawn. */
export function skipTo(pen: Pen, to: Position): void {
  pen.phase += stepsBetween(pen.at, to);
  pen.at = to;
}

/** Draws the pixel under the pen, which `drawTo` leaves out so that no joint is written twice. */
export function touchDown(pen: Pen): void {
  if (isInked(pen, pen.phase)) writePixel(pen.brush, pen.at.x, pen.at.y, pen.ink);
}

/** One pixel for each step along the longer axis: the nearest, and of two the one further on. */
export function drawTo(pen: Pen, to: Position): void {
  const { brush, at: from } = pen;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const steps = stepsBetween(from, to);
  const isFlat = Math.abs(dx) === steps;
  const [start, sign] = isFlat ? [from.x, Math.sign(dx)] : [from.y, Math.sign(dy)];
  const [low, size] = isFlat ? [brush.bounds.x, brush.bounds.width] : [brush.bounds.y, brush.bounds.height];
  // Only the steps that are level with the bounds are taken.
  const ends = [(low - start) * sign, (low + size - 1 - start) * sign];
  const [first, last] = [Math.max(1, Math.min(ends[0], ends[1])), Math.min(steps, Math.max(ends[0], ends[1]))];
  const [rise, turn] = isFlat ? [Math.abs(dy), dy < 0 ? -1 : 1] : [Math.abs(dx), dx < 0 ? -1 : 1];
  // Bresenham's method, begun at the first of those steps. `| 0` keeps the numbers small integers, which are fast.
  const progress = 2 * first * rise + steps;
  let across = (isFlat ? from.y : from.x) + turn * Math.floor(progress / (2 * steps)) | 0;
  let error = progress % (2 * steps) | 0;
  for (let step = first | 0; step <= last; step++) {
    const along = start + sign * step | 0;
    if (isInked(pen, pen.phase + step)) writePixel(brush, isFlat ? along : across, isFlat ? across : along, pen.ink);
    error += 2 * rise;
    if (error >= 2 * steps) {
      error -= 2 * steps;
      across += turn;
    }
  }
  skipTo(pen, to);
}
