import type { Position, Window } from "../conformance/contract/types.ts";
import { type Brush, brushFor, output } from "./brush.ts";
import { translate } from "./coordinates.ts";
import { writeRows } from "./fast_paths.ts";
import { add, intersect, isEmpty, isWithin, ORIGIN, subtract, windowAt } from "./geometry.ts";
import { bitmapOf, currentAttributes, currentBitmap, notOnFrame, requirePlane } from "./lookup.ts";
import { allOnes, reach } from "./raster.ts";
import { refuse } from "./refusal.ts";
import type { Bitmap, Workstation } from "./state.ts";

/** Turns a source pixel into the ink that the destination is given. */
type Convert = (pixel: number) => number;

function copyRows(brush: Brush, source: Bitmap, window: Window, to: Position, convert?: Convert): void {
  const stored = intersect(window, windowAt(ORIGIN, source.size));
  const shift = subtract(to, window);
  const back = subtract(source.corner, shift);
  const converted = new Uint8Array(convert ? stored.width : 0);
  const { raster, corner } = source;
  if (!isEmpty(stored)) reach(raster, corner.x + stored.x + stored.width, corner.y + stored.y + stored.height);
  const { pixels: { buffer }, columns } = raster;
  const inksOf = (x: number, y: number, width: number): Uint8Array => {
    const pixels = new Uint8Array(buffer, (y + back.y) * columns + x + back.x, width);
    if (!convert) return pixels;
    for (let at = 0; at < width; at++) converted[at] = convert(pixels[at]);
    return converted.subarray(0, width);
  };
  writeRows(brush, windowAt(add(stored, shift), stored), inksOf, brush.corner.y > back.y);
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
  return (pixel) => (pixel >> plane & 1) * ones;
}

/** The planes that a shallower source lacks count as zeros. */
export function pixelBlt(station: Workstation, descriptor: number, window: Window, destination: Position): void {
  const brush = brushFor(station, { primitive: "blt" });
  const source = bitmapOf(station, descriptor);
  const planes = Math.min(source.planes, currentBitmap(station).planes);
  const keepLowPlanes: Convert = (pixel) => pixel & allOnes(planes);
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
  const brush = brushFor(station, { primitive: "blt", planes: 1 << destinationPlane });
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
  const brush = brushFor(station, { primitive: "blt" });
  const source = bitmapOf(station, descriptor);
  transfer(station, brush, source, window, destination, spread(station, source, sourcePlane));
}
