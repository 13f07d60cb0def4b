import type { Position, Window } from "../conformance/contract/types.ts";
import { type Brush, brushFor, output, translate, writeSpan } from "./brush.ts";
import { add, intersect, isEmpty, isWithin, ORIGIN, subtract, windowAt } from "./geometry.ts";
import { bitmapOf, currentAttributes, currentBitmap, notOnFrame, refuse, requirePlane } from "./lookup.ts";
import { allOnes, rowOf } from "./raster.ts";
import type { Bitmap, Workstation } from "./state.ts";

/** Turns a row of source pixels, in place, into what the destination should be given. */
type Convert = (row: Uint8Array) => void;

function copyRows(brush: Brush, source: Bitmap, window: Window, to: Position, convert?: Convert): void {
  const shift = subtract(to, window);
  const stored = intersect(window, windowAt(ORIGIN, source.size));
  const area = intersect(windowAt(add(stored, shift), stored), brush.bounds);
  if (isEmpty(area)) return;
  const from = add(subtract(area, shift), source.corner);
  // Rows are taken in the order that reads each before it is overwritten.
  const bottomUp = area.y + brush.corner.y > from.y;
  const row = new Uint8Array(area.width);
  for (let step = 0; step < area.height; step++) {
    const y = bottomUp ? area.height - 1 - step : step;
    row.set(rowOf(source.raster, from.y + y).subarray(from.x, from.x + area.width));
    convert?.(row);
    writeSpan(brush, area.x, area.x + area.width, area.y + y, row);
  }
}

function transfer(
  station: Workstation,
  brush: Brush,
  source: Bitmap,
  window: Window,
  destination: Position,
  convert?: Convert,
): void {
  notOnFrame(source);
  const from = windowAt(add(window, source.attributes?.origin ?? ORIGIN), window);
  const to = translate(station, destination);
  if (!currentAttributes(station).clipping) {
    if (!isWithin(source.size, from)) {
      refuse("source_out_of_bounds", `(${window.x}, ${window.y}) is outside the source`);
    }
    if (!isWithin(currentBitmap(station).size, to)) {
      refuse("dest_out_of_bounds", `(${destination.x}, ${destination.y}) is outside the bitmap, and clipping is off`);
    }
  }
  if (brush.frame) brush.frame.hasBlt = true;
  output(brush, () => copyRows(brush, source, from, to, convert));
}

function spread(station: Workstation, source: Bitmap, plane: number): Convert {
  requirePlane(source, plane);
  const ones = allOnes(currentBitmap(station).planes);
  return (row) => {
    for (let x = 0; x < row.length; x++) row[x] = (row[x] >> plane & 1) * ones;
  };
}

/** The planes that a shallower source lacks count as zeros. */
export function pixelBlt(station: Workstation, descriptor: number, window: Window, destination: Position): void {
  const brush = brushFor(station, { rasterOps: true });
  const source = bitmapOf(station, descriptor);
  const planes = Math.min(source.planes, currentBitmap(station).planes);
  const keepLowPlanes: Convert = (row) => {
    for (let x = 0; x < row.length; x++) row[x] &= allOnes(planes);
  };
  transfer(station, brush, source, window, destination, planes < source.raster.planes ? keepLowPlanes : undefined);
}

export function bitBlt(
  station: Workstation,
  descriptor: number,
  window: Window,
  sourcePlane: number,
  destination: Position,
  destinationPlane: number,
): void {
  const brush = brushFor(station, { rasterOps: true, planes: 1 << destinationPlane });
  const source = bitmapOf(station, descriptor);
  requirePlane(currentBitmap(station), destinationPlane);
  transfer(station, brush, source, window, destination, spread(station, source, sourcePlane));
}

export function additiveBlt(
  station: Workstation,
  descriptor: number,
  window: Window,
  sourcePlane: number,
  destination: Position,
): void {
  const brush = brushFor(station, { rasterOps: true });
  const source = bitmapOf(station, descriptor);
  transfer(station, brush, source, window, destination, spread(station, source, sourcePlane));
}
