// A bitmap file's contents: width, height and planes as words, then a byte for each pixel.
import { LARGEST } from "../bitmaps/storage.ts";
import { fits, isEmpty } from "../geometry.ts";
import { reach, rowOf } from "../raster.ts";
import { refuse } from "../refusal.ts";
import type { Bitmap, Dimensions, Workstation } from "../state.ts";
import { type Complain, unwrap, viewOf, wordBytes, wrap } from "./container.ts";

export const BITMAP_MAGIC = "GPRB";

function bitsIn(pixels: Uint8Array): number {
  let bits = 0;
  for (let index = 0; index < pixels.length; index++) bits |= pixels[index];
  return bits;
}

export function decodeBitmap(path: string, bytes: Uint8Array): Dimensions & { pixels: Uint8Array } {
  const complain: Complain = (detail) => refuse("bad_file", `${path} ${detail}`);
  const contents = unwrap(BITMAP_MAGIC, bytes, complain);
  if (contents.length < 6) complain("has no header");
  const [width, height, planes] = [0, 2, 4].map((at) => viewOf(contents).getUint16(at));
  const size = { width, height };
  const pixels = contents.subarray(6);
  const isPossible = !isEmpty(size) && fits(size, LARGEST.size) && planes >= 1 && planes <= LARGEST.planes;
  if (!isPossible || pixels.length !== width * height || bitsIn(pixels) >> planes !== 0) {
    complain(`does not hold the ${width} x ${height} pixels of ${planes} planes that it says`);
  }
  return { size, planes, pixels };
}

/** Writes a file's bitmap back, whole even if it has been shrunk. Other bitmaps need nothing. */
export function saveFileBitmap(station: Workstation, { file, raster, limit: { size, planes } }: Bitmap): void {
  if (!file || file.readOnly || file.path === "") return;
  reach(raster, size.width, size.height);
  const rows = Array.from({ length: size.height }, (_, y) => rowOf(raster, y, 0, size.width));
  station.files.write(file.path, wrap(BITMAP_MAGIC, [wordBytes(size.width, size.height, planes), ...rows]));
}
