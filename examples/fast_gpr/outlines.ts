// Lines and curves, as runs of pixels. Each has the same pixels wherever it is and however it is clipped.

import type { Position, Window } from "../../mod.ts";
import { NO_DASHES, type Pen } from "./canvas.ts";
import { between, intersect, isEmpty, minus, plus, ZERO } from "./geometry.ts";

/** How far the chords that stand for a curve may stray from it. */
const FLATNESS = 0.2;

/** Draws a line from its step `skip` on, with the dashes `phase` pixels into their pattern. Gives its steps. */
function segment(pen: Pen, from: Position, to: Position, skip: number, dashes: Uint8Array, phase: number): number {
  const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const start = isSteep ? from.y : from.x;
  const run = isSteep ? to.y - from.y : to.x - from.x;
  const rise = isSteep ? to.x - from.x : to.y - from.y;
  const steps = Math.abs(run);
  const offsetAt = (step: number): number => Math.round(step * rise / (steps || 1));
  const isDashAt = (step: number): boolean => dashes[(phase + step) % dashes.length] === 1;

  // Only the steps that are level with the clip rectangle are walked.
  const low = (isSteep ? pen.clip.y : pen.clip.x) - start;
  const high = low + (isSteep ? pen.clip.height : pen.clip.width) - 1;
  const last = Math.min(steps, run < 0 ? -low : high);
  for (let step = Math.max(skip, run < 0 ? -high : low); step <= last; step++) {
    if (!isDashAt(step)) continue;
    const first = step;
    const offset = offsetAt(step);
    while (step < last && offsetAt(step + 1) === offset && isDashAt(step + 1)) step++;
    const along = run < 0 ? start - step : start + first;
    if (isSteep) pen.box(from.x + offset, along, 1, step - first + 1);
    else pen.box(along, from.y + offset, step - first + 1, 1);
  }
  return steps;
}

/** Joins the points. Each joint is written once, and the dashes carry on over it. */
export function path(pen: Pen, points: Position[], dashes: Uint8Array): void {
  let phase = 0;
  for (let index = 1; index < points.length; index++) {
    phase += segment(pen, points[index - 1], points[index], index === 1 ? 0 : 1, dashes, phase);
  }
}

export function boxOutline(pen: Pen, { x, y, width, height }: Window): void {
  pen.box(x, y, width, 1);
  if (height > 1) pen.box(x, y + height - 1, width, 1);
  pen.box(x, y + 1, 1, height - 2);
  if (width > 1) pen.box(x + width - 1, y + 1, 1, height - 2);
}

/** How far a disc reaches to each side, some rows from its centre; -1 beyond its top and bottom. */
export function discReach(radius: number, rows: number): number {
  return rows > radius ? -1 : Math.floor(Math.sqrt(radius * radius + radius - rows * rows));
}

/** The rim of the disc, with no pixel written twice. */
export function circle(pen: Pen, { x, y }: Position, radius: number): void {
  const end = Math.min(y + radius + 1, pen.clip.y + pen.clip.height);
  for (let row = Math.max(y - radius, pen.clip.y); row < end; row++) {
    const outer = discReach(radius, Math.abs(row - y));
    const inner = Math.min(discReach(radius, Math.abs(row - y) + 1) + 1, outer);
    pen.box(x - outer, row, outer - inner + 1, 1);
    const right = Math.max(inner, 1);
    pen.box(x + right, row, outer - right + 1, 1);
  }
}

/** Above 0 if the way from `a` through `b` to `c` turns clockwise, and 0 if it is straight. */
export function turning(a: Position, b: Position, c: Position): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

export function arc(pen: Pen, start: Position, through: Position, end: Position): void {
  // The sums are done from the start, so that they round alike wherever the arc is.
  const b = minus(through, start);
  const c = minus(end, start);
  const turn = turning(ZERO, b, c);
  const bSquared = b.x * b.x + b.y * b.y;
  const cSquared = c.x * c.x + c.y * c.y;
  const centerX = (c.y * bSquared - b.y * cSquared) / (2 * turn);
  const centerY = (b.x * cSquared - c.x * bSquared) / (2 * turn);
  const radius = Math.hypot(centerX, centerY);
  const startAngle = Math.atan2(-centerY, -centerX);
  let sweep = Math.atan2(c.y - centerY, c.x - centerX) - startAngle;
  if (sweep * turn < 0) sweep += Math.sign(turn) * 2 * Math.PI;

  // Halving lets the parts that are out of sight be dropped whole, however large the circle.
  function draw(from: Position, to: Position, angle: number, span: number): void {
    const bulge = 2 * radius * Math.sin(span / 4) ** 2;
    if (bulge < FLATNESS) {
      segment(pen, from, to, 1, NO_DASHES, 0);
      return;
    }
    const { x, y, width, height } = between(from, to);
    const margin = bulge + 2;
    const reach = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
    if (isEmpty(intersect(reach, pen.clip))) return;
    const half = angle + span / 2;
    const middle = plus(start, {
      x: Math.round(centerX + radius * Math.cos(half)),
      y: Math.round(centerY + radius * Math.sin(half)),
    });
    draw(from, middle, angle, span / 2);
    draw(middle, to, half, span / 2);
  }
  pen.box(start.x, start.y, 1, 1);
  draw(start, end, startAngle, sweep);
}

/** The second derivatives of the natural cubic spline through values that are `gaps` apart. */
function bends(values: number[], gaps: number[]): Float64Array {
  const result = new Float64Array(values.length);
  const factors = new Float64Array(values.length);
  for (let at = 1; at < gaps.length; at++) {
    const change = (values[at + 1] - values[at]) / gaps[at] - (values[at] - values[at - 1]) / gaps[at - 1];
    const pivot = 2 * (gaps[at - 1] + gaps[at]) - gaps[at - 1] * factors[at - 1];
    factors[at] = gaps[at] / pivot;
    result[at] = (6 * change - gaps[at - 1] * result[at - 1]) / pivot;
  }
  for (let at = gaps.length - 1; at > 0; at--) result[at] -= factors[at] * result[at + 1];
  return result;
}

/** The corners of a path that follows the natural spline through the knots, whose parameters are `gaps` apart. */
export function flattenSpline(knots: Position[], gaps: number[]): Position[] {
  const bendsX = bends(knots.map(({ x }) => x), gaps);
  const bendsY = bends(knots.map(({ y }) => y), gaps);
  const corners = [knots[0]];
  for (const [at, gap] of gaps.entries()) {
    const way = minus(knots[at + 1], knots[at]);
    const sharpest = Math.max(Math.hypot(bendsX[at], bendsY[at]), Math.hypot(bendsX[at + 1], bendsY[at + 1]));
    const chords = Math.ceil(gap * Math.sqrt(sharpest / (8 * FLATNESS)));
    for (let chord = 1; chord < chords; chord++) {
      const done = chord / chords;
      const early = ((1 - done) ** 3 - (1 - done)) * gap * gap / 6;
      const late = (done ** 3 - done) * gap * gap / 6;
      corners.push(plus(knots[at], {
        x: Math.round(way.x * done + early * bendsX[at] + late * bendsX[at + 1]),
        y: Math.round(way.y * done + early * bendsY[at] + late * bendsY[at + 1]),
      }));
    }
    corners.push(knots[at + 1]);
  }
  return corners;
}
