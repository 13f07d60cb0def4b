import { NIL, type Position, type Trapezoid, type Window } from "../../conformance/contract/types.ts";
import { pixelsOf } from "../bitmaps/storage.ts";
import { type Brush, brushFor, inkFor, output, writePixel } from "../brush.ts";
import { locate, translate } from "../coordinates.ts";
import { fillWindow, writeSpan } from "../fast_paths.ts";
import { halfWidth } from "../drawing/curves.ts";
import { add, subtract, windowAt } from "../geometry.ts";
import { bitmapOf, currentAttributes, currentBitmap, notOnFrame, sessionOf } from "../lookup.ts";
import { allOnes } from "../raster.ts";
import { refuse } from "../refusal.ts";
import type { Workstation } from "../state.ts";
import { edgesOf, scan, scanTrapezoid, type TakeRun, trapezoidsOf } from "./polygon.ts";

const TILE = 32;

/** Gives the function that fills one run, with the fill value or the tile. */
function fillerFor(station: Workstation, brush: Brush): TakeRun {
  const { fillValue, fillBackgroundValue, tile } = currentAttributes(station);
  const ink = inkFor(station, fillValue);
  if (!tile) return ink === undefined ? () => {} : (left, right, y) => writeSpan(brush, left, right + 1, y, ink);
  const paperAndInk = [inkFor(station, fillBackgroundValue), ink];
  const ones = allOnes(currentBitmap(station).planes);
  const { bounds } = brush;
  return (left, right, y) => {
    const end = Math.min(right + 1, bounds.x + bounds.width);
    for (let x = Math.max(left, bounds.x); x < end; x++) {
      const pixel = tile.pixels[y % TILE * TILE + x % TILE];
      const value = tile.planes > 1 ? pixel & ones : paperAndInk[pixel];
      if (value !== undefined) writePixel(brush, x, y, value);
    }
  };
}

/** `shape` is to fill its runs in the rows from `first` to `last`, which are those that can change. */
function fillShape(station: Workstation, shape: (first: number, last: number, fill: TakeRun) => void): void {
  const brush = brushFor(station, { primitive: "fill" });
  const fill = fillerFor(station, brush);
  const { y, height } = brush.bounds;
  output(brush, () => shape(y, y + height - 1, fill));
}

function fillLoops(station: Workstation, loops: Position[][]): void {
  const edges = edgesOf(loops);
  fillShape(station, (first, last, fill) => scan(edges, first, last, fill));
}

export function rectangle(station: Workstation, window: Window): void {
  const { tile, fillValue } = currentAttributes(station);
  const area = windowAt(translate(station, window), window);
  if (!tile) return fillPlainly(station, area, fillValue);
  fillShape(station, (first, last, fill) => {
    const bottom = Math.min(last, area.y + area.height - 1);
    for (let y = Math.max(first, area.y); y <= bottom; y++) fill(area.x, area.x + area.width - 1, y);
  });
}

function fillPlainly(station: Workstation, area: Window, value: number): void {
  const brush = brushFor(station, { primitive: "fill" });
  const ink = inkFor(station, value);
  if (ink !== undefined) output(brush, () => fillWindow(brush, area, ink));
}

export function triangle(station: Workstation, first: Position, second: Position, third: Position): void {
  fillLoops(station, [[first, second, third].map((corner) => translate(station, corner))]);
}

export function trapezoid(station: Workstation, shape: Trapezoid): void {
  multitrapezoid(station, [shape]);
}

function cornersOf({ top, bottom }: Trapezoid): Position[] {
  return [
    { x: top.left, y: top.y },
    { x: top.right, y: top.y },
    { x: bottom.right, y: bottom.y },
    { x: bottom.left, y: bottom.y },
  ];
}

export function multitrapezoid(station: Workstation, trapezoids: readonly Trapezoid[]): void {
  const { origin } = currentAttributes(station);
  const outlines = trapezoids.map((shape) => cornersOf(shape).map((corner) => add(corner, origin)));
  fillShape(station, (first, last, fill) => {
    for (const corners of outlines) scanTrapezoid(corners, first, last, fill);
  });
}

export function circleFilled(station: Workstation, center: Position, radius: number): void {
  const { x, y } = translate(station, center);
  if (radius < 0) refuse("dimension_too_small", `the radius is ${radius}`);
  fillShape(station, (first, last, fill) => {
    for (let row = Math.max(first, y - radius); row <= Math.min(last, y + radius); row++) {
      const reach = halfWidth(radius, row - y);
      fill(x - reach, x + reach, row);
    }
  });
}

function openPolygon(station: Workstation): Position[][] {
  return sessionOf(station).polygon ?? refuse("not_in_polygon");
}

export function startPgon(station: Workstation, x: number, y: number): void {
  const first = locate(station, { x, y });
  (sessionOf(station).polygon ??= []).push([first]);
}

export function pgonPolyline(station: Workstation, points: readonly Position[]): void {
  const loop = openPolygon(station).at(-1)!;
  for (const point of points.map((point) => locate(station, point))) loop.push(point);
}

export function closeFillPgon(station: Workstation): void {
  fillLoops(station, openPolygon(station));
  sessionOf(station).polygon = undefined;
}

/** The coordinate origin is taken off again, since multitrapezoid will add it. */
export function closeReturnPgon(station: Workstation, capacity: number): { trapezoids: Trapezoid[]; total: number } {
  const { origin } = currentAttributes(station);
  const all = trapezoidsOf(edgesOf(openPolygon(station).map((loop) => loop.map((point) => subtract(point, origin)))));
  sessionOf(station).polygon = undefined;
  return { trapezoids: all.slice(0, Math.max(0, capacity)), total: all.length };
}

export function setFillValue(station: Workstation, value: number): void {
  currentAttributes(station).fillValue = value | 0;
}

export function inqFillValue(station: Workstation): number {
  return currentAttributes(station).fillValue;
}

export function setFillBackgroundValue(station: Workstation, value: number): void {
  currentAttributes(station).fillBackgroundValue = value | 0;
}

export function inqFillBackgroundValue(station: Workstation): number {
  return currentAttributes(station).fillBackgroundValue;
}

/** The tile's pixels are copied, so the bitmap may be changed or freed afterwards. */
export function setFillPattern(station: Workstation, descriptor: number, scale: number): void {
  const attributes = currentAttributes(station);
  if (descriptor === NIL) {
    attributes.tile = undefined;
    return;
  }
  const bitmap = notOnFrame(bitmapOf(station, descriptor));
  const { width, height } = bitmap.size;
  if (width !== TILE || height !== TILE) {
    refuse("illegal_fill_pattern", `the bitmap is ${width} x ${height}, not 32 x 32`);
  }
  if (scale !== 1) refuse("illegal_fill_scale", `the scale is ${scale}, not 1`);
  attributes.tile = { descriptor, planes: bitmap.planes, pixels: pixelsOf(bitmap) };
}

export function inqFillPattern(station: Workstation): { pattern: number; scale: number } {
  return { pattern: currentAttributes(station).tile?.descriptor ?? NIL, scale: 1 };
}
