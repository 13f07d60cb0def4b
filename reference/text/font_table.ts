import { GprError } from "../../conformance/contract/statuses.ts";
import { readFile } from "../files/store.ts";
import { sessionOf } from "../lookup.ts";
import { refuse } from "../refusal.ts";
import type { Workstation } from "../state.ts";
import { readApolloFont } from "./apollo_font.ts";
import { isBdf, readBdf } from "./bdf.ts";
import { badFont, DEFAULT_FONT, type Font, type Glyph } from "./font.ts";
import { standIn } from "./stand_ins.ts";

const FONT_FOLDER = "/sys/dm/fonts/";
const MOST_FONTS = 64;
const MOST_BYTES = 16 << 20;

export function fontOf(station: Workstation, id: number): Font {
  const font = sessionOf(station).fonts.get(id) ?? (id === DEFAULT_FONT ? standIn("std") : undefined);
  return font ?? refuse("invalid_font_id", `no font has the id ${id}`);
}

/** Ids have 16 bits, so the lowest free one is used again. */
function addFont(station: Workstation, font: Font): number {
  const { fonts } = sessionOf(station);
  if (fonts.size >= MOST_FONTS) refuse("font_table_full", `${MOST_FONTS} fonts are loaded`);
  let id = DEFAULT_FONT + 1;
  while (fonts.has(id)) id++;
  fonts.set(id, font);
  return id;
}

function fontInFile(station: Workstation, path: string): Font | undefined {
  let bytes;
  try {
    bytes = readFile(station.files, path);
  } catch (error) {
    throw error instanceof GprError ? new GprError("bad_font_file", error.message) : error;
  }
  if (!bytes) return undefined;
  if (bytes.length > MOST_BYTES) badFont(`${path} has ${bytes.length} bytes, and the limit is ${MOST_BYTES}`);
  return isBdf(bytes) ? readBdf(bytes) : readApolloFont(bytes);
}

export function loadFontFile(station: Workstation, path: string): number {
  sessionOf(station);
  // Apollo's file names had no case.
  const standard = (path.startsWith("/") ? path : FONT_FOLDER + path).toLowerCase();
  const font = fontInFile(station, path) ?? fontInFile(station, standard) ?? standIn(standard.replace(FONT_FOLDER, ""));
  return addFont(station, font ?? refuse("file_not_found", `there is no font "${path}"`));
}

/** Attribute blocks that had the font go back to the default one. */
export function unloadFontFile(station: Workstation, id: number): void {
  fontOf(station, id);
  const { fonts, blocks, bitmaps } = sessionOf(station);
  fonts.delete(id);
  for (const attributes of [...blocks.values(), ...[...bitmaps.values()].map(({ attributes }) => attributes)]) {
    if (attributes?.font === id) attributes.font = DEFAULT_FONT;
  }
}

export function replicateFont(station: Workstation, id: number): number {
  const font = fontOf(station, id);
  return addFont(station, { ...font, glyphs: [...font.glyphs], isReplica: true });
}

function replicaOf(station: Workstation, id: number): Font {
  const font = fontOf(station, id);
  return font.isReplica ? font : refuse("font_is_read_only", `font ${id} did not come from replicate_font`);
}

function glyphOf(font: Font, character: string): Glyph {
  const code = character.charCodeAt(0);
  return font.glyphs[code & font.codeMask] ?? refuse("character_not_in_font", `the font has no glyph for code ${code}`);
}

export function setCharacterWidth(station: Workstation, id: number, character: string, width: number): void {
  const font = replicaOf(station, id);
  font.glyphs[character.charCodeAt(0) & font.codeMask] = { ...glyphOf(font, character), width };
}

export function inqCharacterWidth(station: Workstation, id: number, character: string): number {
  return glyphOf(fontOf(station, id), character).width;
}

export function setHorizontalSpacing(station: Workstation, id: number, spacing: number): void {
  replicaOf(station, id).spacing = spacing;
}

export function inqHorizontalSpacing(station: Workstation, id: number): number {
  return fontOf(station, id).spacing;
}

export function setSpaceSize(station: Workstation, id: number, size: number): void {
  replicaOf(station, id).spaceSize = size;
}

export function inqSpaceSize(station: Workstation, id: number): number {
  return fontOf(station, id).spaceSize;
}
