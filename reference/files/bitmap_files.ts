import type { Access, GroupHeader, Size, Version } from "../../conformance/contract/types.ts";
import { blockOrNil, register } from "../bitmaps/allocation.ts";
import { checkDimensions, createBitmap, createMemoryBitmap, LARGEST } from "../bitmaps/storage.ts";
import { sessionOf } from "../lookup.ts";
import { reach, rowOf } from "../raster.ts";
import { refuse } from "../refusal.ts";
import type { Bitmap, Workstation } from "../state.ts";
import { BITMAP_MAGIC, decodeBitmap, saveFileBitmap } from "./bitmap_container.ts";
import { hasMagic } from "./container.ts";
import { canonicalPath } from "./store.ts";

/** The distances in the header are the reference's to choose, whatever was asked. */
function newFileBitmap(station: Workstation, size: Size, groups: readonly GroupHeader[]): Bitmap {
  if (groups.length !== 1) {
    refuse(
      groups.length === 0 ? "dimension_too_small" : "dimension_too_big",
      `a file has one group, not ${groups.length}`,
    );
  }
  const [{ sections, pixelSize }] = groups;
  if (pixelSize !== 1) refuse("illegal_for_pixel_bitmap", `the pixel size is ${pixelSize}, not 1`);
  if (sections < 1) refuse("invalid_plane", `${sections} sections make no plane`);
  return createMemoryBitmap(station, "file", checkDimensions(size, sections - 1, LARGEST));
}

function loadFileBitmap(station: Workstation, path: string, bytes: Uint8Array): Bitmap {
  const { size, planes, pixels } = decodeBitmap(path, bytes);
  const bitmap = createMemoryBitmap(station, "file", { size, planes });
  reach(bitmap.raster, size.width, size.height);
  for (let y = 0; y < size.height; y++) {
    rowOf(bitmap.raster, y, 0, size.width).set(pixels.subarray(y * size.width, (y + 1) * size.width));
  }
  return bitmap;
}

function headerOf({ planes, raster, size, descriptor }: Bitmap): GroupHeader {
  const bytesPerLine = raster.width / 8;
  return {
    sections: planes,
    pixelSize: 1,
    allocatedSize: 1,
    bytesPerLine,
    bytesPerSection: bytesPerLine * size.height,
    storage: descriptor,
  };
}

export function openBitmapFile(
  station: Workstation,
  access: Access,
  name: string,
  _version: Version,
  size: Size,
  groups: readonly GroupHeader[],
  attributes: number,
): { version: Version; size: Size; groups: GroupHeader[]; bitmap: number; created: boolean } {
  const block = blockOrNil(station, attributes);
  const path = name === "" && access === "create" ? "" : canonicalPath(name);
  const bytes = path === "" ? undefined : station.files.read(path);
  const alreadyOpen = [...sessionOf(station).bitmaps.values()].filter(({ file }) => file?.path === path);
  const created = access === "create" || (access === "update" && !bytes);
  if (!created && !bytes) refuse("file_not_found", `there is no file "${name}"`);
  if (created && bytes && !hasMagic(bytes, BITMAP_MAGIC)) {
    refuse("bad_file", `${path} is not a bitmap file, and is not replaced`);
  }

  // Bitmaps of one file share their pixels, as they would share its mapped storage.
  const [twin] = alreadyOpen;
  let bitmap: Bitmap;
  if (created) bitmap = newFileBitmap(station, size, groups);
  else if (twin) bitmap = createBitmap(station, "file", twin.limit, twin.raster);
  else bitmap = loadFileBitmap(station, path, bytes!);
  bitmap.file = { path, readOnly: access === "readonly" };
  if (created) {
    saveFileBitmap(station, bitmap);
    for (const replaced of alreadyOpen) replaced.file!.path = "";
  }
  register(station, bitmap, block);
  return {
    version: { major: 1, minor: 1 },
    size: { ...bitmap.size },
    groups: [headerOf(bitmap)],
    bitmap: bitmap.descriptor,
    created,
  };
}
