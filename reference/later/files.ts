// Fonts that we have not got, and colour maps in bitmap files.
import { GprError } from "../../conformance/contract/statuses.ts";
import { readFile, writeFile } from "../files/store.ts";
import { refuse } from "../refusal.ts";
import { unless } from "./refusals.ts";
import type { LaterWorkstation } from "./state.ts";
import { laterStatuses } from "./table.ts";

const COLOR_MAP = "gpr-color-map";

/** The first that suits is taken. */
const standIns = [
  { name: "f5x7", tallest: 7, mustBeBold: false },
  { name: "f5x9", tallest: 11, mustBeBold: false },
  { name: "f7x13.b", tallest: Infinity, mustBeBold: true },
  { name: "f7x13", tallest: 16, mustBeBold: false },
  { name: "f9x15", tallest: Infinity, mustBeBold: false },
];

/** By the last number in the name, which is usually the font's height. */
function standInFor(path: string): string {
  const height = Number(path.match(/(\d+)\D*$/)?.[1] ?? 13);
  const isBold = /\.b\b/i.test(path);
  return standIns.find(({ tallest, mustBeBold }) => height <= tallest && (isBold || !mustBeBold))!.name;
}

export function loadFontFile({ plain, warn }: LaterWorkstation, path: string): number {
  return unless("file_not_found", () => plain.gpr.loadFontFile(path.replace(/[ \0]+$/, "")), () => {
    const font = plain.gpr.loadFontFile(standInFor(path));
    warn(`there is no font "${path}"; the stand-in for ${standInFor(path)} takes its place`);
    return font;
  });
}

/** A bitmap file of 1984 has no place for a map, so it goes beside the file. */
export function setBitmapFileColorMap(
  station: LaterWorkstation,
  descriptor: number,
  start: number,
  colors: number[],
): void {
  const bitmap = station.session?.bitmaps.get(descriptor);
  if (!bitmap?.file) throw new GprError(laterStatuses.bitmap_not_a_file_bitmap, `bitmap ${descriptor} is not a file's`);
  if (start < 0 || start + colors.length > 256) {
    refuse("illegal_pixel_values", `${colors.length} entries from ${start}`);
  }
  const path = `${bitmap.file.path}.colors.json`;
  const old = bitmap.file.path === "" ? undefined : readFile(station.files, path);
  if (old && !new TextDecoder().decode(old).includes(`"${COLOR_MAP}"`)) {
    refuse("bad_file", `${path} is there already, and is no colour map`);
  }
  const map = station.fileColors.get(bitmap) ?? [];
  station.fileColors.set(bitmap, map);
  for (const [index, color] of colors.entries()) map[start + index] = color & 0xffffff;
  if (bitmap.file.path === "") return;
  const text = JSON.stringify({ format: COLOR_MAP, version: 1, colors: map });
  writeFile(station.files, path, new TextEncoder().encode(`${text}\n`));
}
