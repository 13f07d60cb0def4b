// The one way into a bitmap: clip window, plane mask and raster ops are applied here and nowhere else.
import { BACKGROUND, type Position, TRANSPARENT, type Window } from "../conformance/contract/types.ts";
import { add, intersect, isWithin, ORIGIN, windowAt } from "./geometry.ts";
import { currentAttributes, currentBitmap, refuse, requireAcquired, requireInteractive } from "./lookup.ts";
import { allOnes, type Raster, rowOf } from "./raster.ts";
import type { Attributes, Bitmap, Frame, Workstation } from "./state.ts";

const COPY = 3;
const KEEP = 5;

export interface Brush {
  raster: Raster;
  corner: Position;
  /** The pixels that may change, in the bitmap's coordinates. */
  bounds: Window;
  /** For each source and destination bit (00, 01, 10, 11), the planes whose result is 1. */
  results: [number, number, number, number];
  /** Every plane just takes the source. */
  copies: boolean;
  frame?: Frame;
}

export interface Use {
  /** Lines and BLTs obey the raster ops; everything else copies. */
  rasterOps?: boolean;
  /** Limits the writing to some planes, besides the plane mask. */
  planes?: number;
}

export function createBrush(bitmap: Bitmap, attributes: Attributes, { rasterOps = false, planes = ~0 }: Use): Brush {
  const { raster, corner } = bitmap;
  const writable = attributes.planeMask & planes & allOnes(bitmap.planes);
  const results: Brush["results"] = [0, 0, 0, 0];
  let copies = true;
  for (let plane = 0; plane < raster.planes; plane++) {
    const op = (writable >> plane & 1) === 0 ? KEEP : rasterOps ? attributes.rasterOps[plane] : COPY;
    // An op's number, read from its top bit down, is its column of the truth table.
    for (let pair = 0; pair < 4; pair++) results[pair] |= (op >> 3 - pair & 1) << plane;
    copies &&= op === COPY;
  }
  const whole = windowAt(ORIGIN, bitmap.size);
  const bounds = attributes.clipping && attributes.clipWindow ? intersect(whole, attributes.clipWindow) : whole;
  return { raster, corner, bounds, results, copies, frame: bitmap.place === "frame" ? bitmap.pad!.frame : undefined };
}

/** A brush for the current bitmap, if it may be written now. */
export function brushFor(station: Workstation, use: Use = {}): Brush {
  requireInteractive(station);
  const bitmap = currentBitmap(station);
  if (bitmap.file?.readOnly) refuse("bitmap_is_read_only");
  if (bitmap.place === "window" || bitmap.place === "hidden") requireAcquired(station);
  return createBrush(bitmap, currentAttributes(station), use);
}

/** Draws now; and in a frame, again at each refresh. */
export function output(brush: Brush, draw: () => void): void {
  brush.frame?.calls.push(draw);
  draw();
}

/** What to store for a pixel value on the current bitmap: nothing, if it is transparent. */
export function inkFor(station: Workstation, value: number): number | undefined {
  const { pad, planes } = currentBitmap(station);
  if ((value | 0) === TRANSPARENT) return undefined;
  return ((value | 0) === BACKGROUND ? pad?.background ?? 0 : value) & allOnes(planes);
}

/** Adds the coordinate origin. */
export function translate(station: Workstation, point: Position): Position {
  return add(point, currentAttributes(station).origin);
}

/** Adds the coordinate origin, and refuses a point outside the bitmap unless clipping is on. */
export function locate(station: Workstation, point: Position): Position {
  const located = translate(station, point);
  if (!currentAttributes(station).clipping && !isWithin(currentBitmap(station).size, located)) {
    refuse("coord_out_of_bounds", `(${point.x}, ${point.y}) is outside the bitmap, and clipping is off`);
  }
  return located;
}

/**
 * Writes the pixels from `left` up to but not including `right`. The source is one value, or a value for each pixel;
 * it has no bits above the bitmap's planes.
 */
export function writeSpan(brush: Brush, left: number, right: number, y: number, source: number | Uint8Array): void {
  const { bounds, corner } = brush;
  const start = Math.max(left, bounds.x) + corner.x;
  const end = Math.min(right, bounds.x + bounds.width) + corner.x;
  if (start >= end || y < bounds.y || y >= bounds.y + bounds.height) return;
  const row = rowOf(brush.raster, y + corner.y);
  const first = left + corner.x;
  // The built-in bulk operations only repay their overhead on longer spans.
  if (brush.copies && end - start > 16) {
    if (typeof source === "number") row.fill(source, start, end);
    else row.set(source.subarray(start - first, end - first), start);
    return;
  }
  const [neither, destinationOnly, sourceOnly, both] = brush.results;
  for (let x = start; x < end; x++) {
    const s = typeof source === "number" ? source : source[x - first];
    const d = row[x];
    row[x] = ~s & ~d & neither | ~s & d & destinationOnly | s & ~d & sourceOnly | s & d & both;
  }
}

export function fillWindow(brush: Brush, window: Window, ink: number): void {
  const { x, y, width, height } = intersect(window, brush.bounds);
  for (let row = y; row < y + height; row++) writeSpan(brush, x, x + width, row, ink);
}
