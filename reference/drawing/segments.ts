// Which pixels a straight line has.
import type { Position } from "../../conformance/contract/types.ts";
import { type Brush, writePixel } from "../brush.ts";
import { writeSpan } from "../fast_paths.ts";
import { add } from "../geometry.ts";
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
  const { brush, ink, phase, at: from } = pen;
  const steps = stepsBetween(from, to);
  const isFlat = Math.abs(to.x - from.x) === steps;
  const [along, aside] = isFlat ? [to.x - from.x, to.y - from.y] : [to.y - from.y, to.x - from.x];
  const forwards = Math.sign(along);
  const sideways = Math.sign(aside);
  const rise = Math.abs(aside);
  skipTo(pen, to);

  // A line may be far longer than the bitmap, so only the steps that are level with the bounds are taken.
  const { x, y, width, height } = brush.bounds;
  const edges = isFlat ? [x - from.x, x + width - 1 - from.x] : [y - from.y, y + height - 1 - from.y];
  const first = Math.max(1, Math.min(edges[0] * forwards, edges[1] * forwards));
  const last = Math.min(steps, Math.max(edges[0] * forwards, edges[1] * forwards));
  for (let step = first; step <= last; step++) {
    if (!isInked(pen, phase + step)) continue;
    const ahead = forwards * step;
    const turned = sideways * Math.floor((2 * step * rise + steps) / (2 * steps));
    if (isFlat) writePixel(brush, from.x + ahead, from.y + turned, ink);
    else writePixel(brush, from.x + turned, from.y + ahead, ink);
  }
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
