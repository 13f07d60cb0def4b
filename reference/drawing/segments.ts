// Which pixels a straight line has.
import type { Position } from "../../conformance/contract/types.ts";
import { type Brush, writePixel, writeSpan, writeWalk } from "../brush.ts";
import { add, isEmpty } from "../geometry.ts";
import type { Attributes } from "../state.ts";

export interface Pen {
  brush: Brush;
  ink: number;
  /** None for a solid line. */
  dashes?: Attributes["linePattern"];
  width: number;
  /** Where the pen is, and how many pixels along the pattern. */
  at: Position;
  phase: number;
  /** Whether a wide pen last went more across than down. */
  wasFlat?: boolean;
}

function isInked({ dashes }: Pen, step: number): boolean {
  if (!dashes) return true;
  const bit = Math.floor(step / dashes.repeat) % dashes.length;
  return (dashes.pattern[bit >> 4] >> 15 - bit % 16 & 1) === 1;
}

function dashedFrom(pen: Pen, phase: number): (step: number) => boolean {
  return (step) => isInked(pen, phase + step);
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

export function drawTo(pen: Pen, to: Position): void {
  if (pen.width > 1) drawBeside(pen, to);
  drawThinTo(pen, to);
}

/** One pixel for each step along the longer axis: the nearest, and of two the one further on. */
function drawThinTo(pen: Pen, to: Position): void {
  const { brush, ink, dashes, phase, at: from } = pen;
  const steps = stepsBetween(from, to);
  const isFlat = Math.abs(to.x - from.x) === steps;
  const sign = (isFlat ? to.x < from.x : to.y < from.y) ? -1 : 1;
  const rise = isFlat ? to.y - from.y : to.x - from.x;
  const turn = rise < 0 ? -1 : 1;

  // Only the steps that are level with the bounds are taken. `| 0` keeps numbers small integers, which are fast.
  const { bounds } = brush;
  const toLow = (isFlat ? bounds.x - from.x : bounds.y - from.y) * sign | 0;
  const toHigh = toLow + ((isFlat ? bounds.width : bounds.height) - 1) * sign | 0;
  const first = Math.max(1, Math.min(toLow, toHigh));
  const last = Math.min(steps, Math.max(toLow, toHigh));
  skipTo(pen, to);
  if (first > last || isEmpty(bounds)) return;

  const climb = 2 * Math.abs(rise);
  const run = 2 * steps;
  const progress = first * climb + steps;
  const ahead = sign * first;
  const turned = turn * Math.floor(progress / run) | 0;
  const walk = {
    x: from.x + (isFlat ? ahead : turned),
    y: from.y + (isFlat ? turned : ahead),
    steps: last - first + 1,
    isFlat,
    along: sign,
    aside: turn,
    error: progress % run | 0,
    climb,
    run,
  };
  writeWalk(brush, walk, ink, dashes && dashedFrom(pen, phase + first));
}

/** No longer than this, a line is taken for a chord of a curve. */
const SHORT = 4;

/** The wide lines of later releases are thin ones side by side. */
function drawBeside(pen: Pen, to: Position): void {
  const steps = stepsBetween(pen.at, to);
  if (steps === 0 && pen.wasFlat !== undefined) return;
  const isFlat = Math.abs(to.x - pen.at.x) === steps;
  if (pen.wasFlat === !isFlat && steps <= SHORT) fillNotch(pen);
  for (let side = -(pen.width - 1 >> 1); side <= pen.width >> 1; side++) {
    if (side === 0) continue;
    const by = isFlat ? { x: 0, y: side } : { x: side, y: 0 };
    const beside = { ...pen, at: add(pen.at, by) };
    if (isFlat !== pen.wasFlat) touchDown(beside);
    drawThinTo(beside, add(to, by));
  }
  pen.wasFlat = isFlat;
}

/** Where a curve turns from flat to steep, its outer lines part. */
function fillNotch(pen: Pen): void {
  const { brush, ink, at: { x, y } } = pen;
  const radius = pen.width - 1 >> 1;
  for (let row = -radius; row <= radius && isInked(pen, pen.phase); row++) {
    const reach = radius - Math.abs(row);
    writeSpan(brush, x - reach, x + reach + 1, y + row, ink);
  }
}
