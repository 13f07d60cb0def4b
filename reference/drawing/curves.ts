// Which pixels circles, arcs and splines have.
import type { Position, Size } from "../../conformance/contract/types.ts";
import { type Brush } from "../brush.ts";
import { writeSpan } from "../fast_paths.ts";
import { subtract } from "../geometry.ts";
import { drawTo, type Pen, skipTo } from "./segments.ts";

/** How far the row `dy` of a disc reaches each way from the centre; -1 beyond the disc. */
export function halfWidth(radius: number, dy: number): number {
  const square = radius * radius + radius - dy * dy;
  return square < 0 ? -1 : Math.floor(Math.sqrt(square));
}

/** At the width 1, the pixels of a disc that have a side on its outside. */
export function drawCircle(brush: Brush, { x, y }: Position, radius: number, width: number, ink: number): void {
  const outerRadius = radius + (width >> 1);
  const innerRadius = Math.max(0, outerRadius - width + 1);
  const bottom = Math.min(y + outerRadius, brush.bounds.y + brush.bounds.height - 1);
  for (let row = Math.max(y - outerRadius, brush.bounds.y); row <= bottom; row++) {
    const outer = halfWidth(outerRadius, row - y);
    const inner = Math.min(outer, halfWidth(innerRadius, Math.abs(row - y) + 1) + 1);
    writeSpan(brush, x + inner, x + outer + 1, row, ink);
    writeSpan(brush, x - outer, x - Math.max(inner, 1) + 1, row, ink);
  }
}

/** A piece of a curve, for t from 0 to 1. It is measured from its own start, so that it rounds alike wherever it is. */
export interface Piece {
  at(t: number): Position;
  /** No less than its greatest speed. */
  speed: number;
  end: Position;
}

/** The longest stretch of a curve that is drawn as a straight line. */
const CHORD = 3;

/** Halves a piece until each stretch is short, or clear of the bitmap. The clip window has no say, or it could shift dashes. */
export function drawPiece(pen: Pen, { at, speed, end }: Piece, bitmap: Size): void {
  const start = pen.at;
  const drawUpTo = (from: number, to: number, target: Position): void => {
    const reach = speed * (to - from) + 2;
    const { x, y } = pen.at;
    if (Math.max(-x, -y, x - bitmap.width, y - bitmap.height) > reach + pen.width - 1) return skipTo(pen, target);
    if (reach <= CHORD + 2) return drawTo(pen, target);
    const middle = (from + to) / 2;
    const offset = at(middle);
    drawUpTo(from, middle, { x: start.x + Math.round(offset.x), y: start.y + Math.round(offset.y) });
    drawUpTo(middle, to, target);
  };
  drawUpTo(0, 1, end);
}

/** Twice the area of a triangle, with the sign of its turn. */
export function turnOf(a: Position, b: Position, c: Position): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** The arc from `from` to `to` of the circle through all three points that does not pass `other`. */
export function arcPiece(from: Position, to: Position, other: Position): Piece {
  const chord = subtract(to, from);
  const a = subtract(from, other);
  const b = subtract(to, other);
  // The arc turns through twice the angle that its chord makes at any other point of the circle.
  const half = Math.atan2(turnOf(other, from, to), a.x * b.x + a.y * b.y);
  return {
    end: to,
    speed: Math.hypot(chord.x, chord.y) * Math.abs(half / Math.sin(half)),
    // By chords, not from the centre, which for a flat arc is too far away to be precise.
    at(t): Position {
      const scale = Math.sin(half * t) / Math.sin(half);
      const cos = Math.cos(half * (t - 1));
      const sin = Math.sin(half * (t - 1));
      return { x: scale * (chord.x * cos - chord.y * sin), y: scale * (chord.x * sin + chord.y * cos) };
    },
  };
}

/** The slope at each knot of the natural cubic spline whose pieces have these lengths and rises. */
function naturalSlopes(lengths: number[], rises: number[]): number[] {
  const weight = (index: number): number => index >= 0 && index < lengths.length ? 1 / lengths[index] : 0;
  const pull = (index: number): number => 3 * (rises[index] ?? 0) * weight(index) ** 2;
  // The equations are tridiagonal: eliminate forward, then substitute back.
  const factors: number[] = [];
  const slopes: number[] = [];
  for (let knot = 0; knot <= lengths.length; knot++) {
    const before = weight(knot - 1);
    const pivot = 2 * (before + weight(knot)) - before * (factors[knot - 1] ?? 0);
    factors.push(weight(knot) / pivot);
    slopes.push((pull(knot - 1) + pull(knot) - before * (slopes[knot - 1] ?? 0)) / pivot);
  }
  for (let knot = lengths.length - 1; knot >= 0; knot--) slopes[knot] -= factors[knot] * slopes[knot + 1];
  return slopes;
}

/** The cubic that goes from 0 to `rise` as t goes from 0 to 1, with these slopes at its ends. */
function hermite(rise: number, leaving: number, arriving: number, t: number): number {
  return t * t * (3 - 2 * t) * rise + t * (1 - t) * ((1 - t) * leaving - t * arriving);
}

function lengthOfVector({ x, y }: Position): number {
  return Math.sqrt(x * x + y * y);
}

/** The natural cubic spline through the knots; `lengthOf` says how far the parameter goes from one to the next. */
export function splinePieces(knots: Position[], lengthOf: (step: Position) => number): Piece[] {
  const steps = knots.slice(1).map((knot, index) => subtract(knot, knots[index]));
  const lengths = steps.map(lengthOf);
  const xSlopes = naturalSlopes(lengths, steps.map(({ x }) => x));
  const ySlopes = naturalSlopes(lengths, steps.map(({ y }) => y));
  return steps.map((step, index) => {
    const length = lengths[index];
    const leaving = { x: xSlopes[index] * length, y: ySlopes[index] * length };
    const arriving = { x: xSlopes[index + 1] * length, y: ySlopes[index + 1] * length };
    const between = { x: 3 * step.x - leaving.x - arriving.x, y: 3 * step.y - leaving.y - arriving.y };
    return {
      end: knots[index + 1],
      // The velocity is a blend of these three.
      speed: Math.max(lengthOfVector(leaving), lengthOfVector(between), lengthOfVector(arriving)),
      at: (t) => ({ x: hermite(step.x, leaving.x, arriving.x, t), y: hermite(step.y, leaving.y, arriving.y, t) }),
    };
  });
}
