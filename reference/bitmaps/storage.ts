// Making bitmaps, and reading what they hold.
import type { Position, Size, Window } from "../../conformance/contract/types.ts";
import { fits, intersect, isEmpty, ORIGIN, windowAt } from "../geometry.ts";
import { newDescriptor, requirePlane } from "../lookup.ts";
import { allOnes, createRaster, type Raster, reach } from "../raster.ts";
import { refuse } from "../refusal.ts";
import type { Bitmap, Dimensions, Workstation } from "../state.ts";

export const LARGEST: Dimensions = { size: { width: 4096, height: 4096 }, planes: 8 };
/** The pixels that a session's memory and file bitmaps may have together: sixteen of the largest. */
const PIXEL_LIMIT = 16 * 4096 * 4096;

export function checkDimensions(size: Size, hiPlane: number, limit: Dimensions): Dimensions {
  const asked = `${size.width} x ${size.height}`;
  if (isEmpty(size)) refuse("dimension_too_small", `${asked} has no pixels`);
  if (!fits(size, limit.size)) {
    refuse("dimension_too_big", `${asked} is more than ${limit.size.width} x ${limit.size.height}`);
  }
  requirePlane(limit, hiPlane);
  return { size: { width: size.width, height: size.height }, planes: hiPlane + 1 };
}

export function createBitmap(
  station: Workstation,
  place: Bitmap["place"],
  dimensions: Dimensions,
  raster: Raster,
  corner: Position = ORIGIN,
): Bitmap {
  return {
    descriptor: newDescriptor(station),
    place,
    size: dimensions.size,
    planes: dimensions.planes,
    limit: dimensions,
    raster,
    corner,
    position: ORIGIN,
    attributes: undefined,
    pad: undefined,
    file: undefined,
  };
}

/** Lines are padded to 32 bits. */
function paddedWidth(width: number): number {
  return Math.ceil(width / 32) * 32;
}

export function createMemoryBitmap(station: Workstation, place: "memory" | "file", dimensions: Dimensions): Bitmap {
  const size = { width: paddedWidth(dimensions.size.width), height: dimensions.size.height };
  let pixels = size.width * size.height;
  for (const other of station.session?.bitmaps.values() ?? []) {
    if (other.place === "memory" || other.place === "file") pixels += other.raster.width * other.raster.height;
  }
  if (pixels > PIXEL_LIMIT) {
    refuse("no_more_space", `bitmaps would have ${pixels} pixels, and the limit is ${PIXEL_LIMIT}`);
  }
  return createBitmap(station, place, dimensions, createRaster(size, dimensions.planes));
}

/** A rectangle's pixels row by row, with 0 for those outside the bitmap. */
export function pixelsOf(bitmap: Bitmap, window: Window = windowAt(ORIGIN, bitmap.size)): Uint32Array {
  if (window.width < 0 || window.height < 0) refuse("dimension_too_small", "the window has a negative size");
  if (window.width * window.height > 4096 * 4096) {
    refuse("dimension_too_big", "the window has more pixels than any bitmap");
  }
  const pixels = new Uint32Array(window.width * window.height);
  const part = intersect(window, windowAt(ORIGIN, bitmap.size));
  const { raster, corner } = bitmap;
  if (isEmpty(part)) return pixels;
  reach(raster, corner.x + part.x + part.width, corner.y + part.y + part.height);
  const stored = raster.pixels;
  const ones = allOnes(bitmap.planes);
  const { width } = part;
  // A long row is quicker to copy whole, if no planes need be taken off.
  const isCopy = width > 100 && bitmap.planes === raster.planes;
  for (let y = part.y; y < part.y + part.height; y++) {
    const from = (corner.y + y) * raster.columns + corner.x + part.x;
    const to = (y - window.y) * window.width + part.x - window.x;
    if (isCopy) pixels.set(stored.subarray(from, from + width), to);
    else for (let step = 0; step < width; step++) pixels[to + step] = stored[from + step] & ones;
  }
  return pixels;
}
