import type { Linestyle, Position } from "../../conformance/contract/types.ts";
import { type Brush, brushFor, inkFor, output } from "../brush.ts";
import { locate, translate } from "../coordinates.ts";
import { samePoint, subtract } from "../geometry.ts";
import { currentAttributes, currentBitmap } from "../lookup.ts";
import { refuse } from "../refusal.ts";
import type { Workstation } from "../state.ts";
import { arcPiece, drawCircle, drawPiece, splinePieces, turnOf } from "./curves.ts";
import { drawTo, type Pen, touchDown } from "./segments.ts";

function lineBrush(station: Workstation): Brush {
  return brushFor(station, { primitive: "line" });
}

function lineWidth(station: Workstation): number {
  return currentAttributes(station).later?.drawWidth ?? 1;
}

/** Puts a pen down at a point, at the start of the pattern, and lets `draw` move it. */
function stroke(station: Workstation, brush: Brush, from: Position, draw: (pen: Pen) => void, dashed = true): void {
  const { drawValue, linePattern } = currentAttributes(station);
  const ink = inkFor(station, drawValue);
  const dashes = dashed && linePattern.repeat > 0 && linePattern.length > 0 ? linePattern : undefined;
  const width = lineWidth(station);
  if (ink === undefined) return;
  output(brush, () => {
    const pen = { brush, ink, dashes, width, at: from, phase: 0 };
    touchDown(pen);
    draw(pen);
  });
}

export function move(station: Workstation, x: number, y: number): void {
  currentBitmap(station).position = locate(station, { x, y });
}

export function inqCp(station: Workstation): Position {
  const { x, y } = subtract(currentBitmap(station).position, currentAttributes(station).origin);
  return { x: x << 16 >> 16, y: y << 16 >> 16 };
}

export function line(station: Workstation, x: number, y: number): void {
  polyline(station, [{ x, y }]);
}

export function polyline(station: Workstation, points: readonly Position[]): void {
  const brush = lineBrush(station);
  const bitmap = currentBitmap(station);
  const path = points.map((point) => locate(station, point));
  if (path.length === 0) return;
  stroke(station, brush, bitmap.position, (pen) => path.forEach((point) => drawTo(pen, point)));
  bitmap.position = path.at(-1)!;
}

export function multiline(station: Workstation, points: readonly Position[]): void {
  const brush = lineBrush(station);
  const bitmap = currentBitmap(station);
  const path = points.map((point) => locate(station, point));
  for (let end = 1; end < path.length; end += 2) stroke(station, brush, path[end - 1], (pen) => drawTo(pen, path[end]));
  bitmap.position = path.at(-1) ?? bitmap.position;
}

/** Takes any two opposite corners, and writes each pixel once. */
export function drawBox(station: Workstation, x1: number, y1: number, x2: number, y2: number): void {
  const brush = lineBrush(station);
  const a = locate(station, { x: x1, y: y1 });
  const b = locate(station, { x: x2, y: y2 });
  const isFlat = a.x === b.x || a.y === b.y;
  const last = lineWidth(station) > 1 ? a : { x: a.x, y: a.y + Math.sign(b.y - a.y) };
  const path = isFlat ? [b] : [{ x: b.x, y: a.y }, b, { x: a.x, y: b.y }, last];
  stroke(station, brush, a, (pen) => path.forEach((point) => drawTo(pen, point)));
}

export function circle(station: Workstation, center: Position, radius: number): void {
  const brush = lineBrush(station);
  const located = locate(station, center);
  if (radius < 0) refuse("dimension_too_small", `the radius is ${radius}`);
  const ink = inkFor(station, currentAttributes(station).drawValue);
  const width = lineWidth(station);
  if (ink !== undefined) output(brush, () => drawCircle(brush, located, radius, width, ink));
}

export function arc3p(station: Workstation, through: Position, end: Position): void {
  const brush = lineBrush(station);
  const bitmap = currentBitmap(station);
  const a = bitmap.position;
  const b = locate(station, through);
  const c = locate(station, end);
  if (turnOf(a, b, c) === 0) refuse("duplicate_points", "the three points coincide or lie on a line");
  const { size } = bitmap;
  stroke(
    station,
    brush,
    a,
    (pen) => [arcPiece(a, b, c), arcPiece(b, c, a)].forEach((piece) => drawPiece(pen, piece, size)),
    false,
  );
  bitmap.position = c;
}

function spline(station: Workstation, points: readonly Position[], lengthOf: (step: Position) => number): void {
  const brush = lineBrush(station);
  const bitmap = currentBitmap(station);
  const knots = [bitmap.position, ...points.map((point) => locate(station, point))];
  if (points.length === 0) return;
  const pieces = splinePieces(knots, lengthOf);
  const { size } = bitmap;
  stroke(station, brush, knots[0], (pen) => pieces.forEach((piece) => drawPiece(pen, piece, size)));
  bitmap.position = knots.at(-1)!;
}

export function splineCubicP(station: Workstation, points: readonly Position[]): void {
  const start = currentBitmap(station).position;
  if (points.some((point) => samePoint(translate(station, point), start))) {
    refuse("duplicate_points", "a point is the current position");
  }
  spline(
    station,
    points,
    ({ x, y }) => Math.hypot(x, y) || refuse("duplicate_points", "a point repeats the one before it"),
  );
}

export function splineCubicX(station: Workstation, points: readonly Position[]): void {
  spline(
    station,
    points,
    ({ x }) => x > 0 ? x : refuse("array_not_sorted", "x must rise from the current position on"),
  );
}

export function splineCubicY(station: Workstation, points: readonly Position[]): void {
  spline(
    station,
    points,
    ({ y }) => y > 0 ? y : refuse("array_not_sorted", "y must rise from the current position on"),
  );
}

export function setDrawValue(station: Workstation, value: number): void {
  currentAttributes(station).drawValue = value | 0;
}

export function inqDrawValue(station: Workstation): number {
  return currentAttributes(station).drawValue;
}

/** Style and pattern are one setting, so each setter keeps the other's inquiry truthful. */
export function setLinestyle(station: Workstation, style: Linestyle, scale: number): void {
  const attributes = currentAttributes(station);
  attributes.linestyle = { style, scale };
  attributes.linePattern = { repeat: style === "dotted" ? scale : 0, pattern: [0x8000, 0, 0, 0], length: 2 };
}

export function inqLinestyle(station: Workstation): { style: Linestyle; scale: number } {
  return { ...currentAttributes(station).linestyle };
}

export function setLinePattern(station: Workstation, repeat: number, pattern: readonly number[], length: number): void {
  const attributes = currentAttributes(station);
  if (length < 0 || length > 64) refuse("illegal_pattern_length", `${length} is not from 0 to 64`);
  attributes.linePattern = { repeat, pattern: [0, 1, 2, 3].map((index) => (pattern[index] ?? 0) & 0xffff), length };
  attributes.linestyle = { style: repeat > 0 && length > 0 ? "dotted" : "solid", scale: repeat };
}

export function inqLinePattern(station: Workstation): { repeat: number; pattern: number[]; length: number } {
  const { repeat, pattern, length } = currentAttributes(station).linePattern;
  return { repeat, pattern: [...pattern], length };
}
