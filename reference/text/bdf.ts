// Adobe's Glyph Bitmap Distribution Format, as far as codes 0 to 255 need it. Real files bend it, so it is read leniently.
import { clamp } from "../geometry.ts";
import { badFont, createGlyph, type Font, type Glyph, LARGEST_METRIC } from "./font.ts";

/** All that counts in a BDF file is ASCII, so text in any 8-bit encoding may be read as UTF-8. */
function decode(bytes: Uint8Array): string {
  const byOrderMark: Record<number, string> = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" };
  const encoding = byOrderMark[bytes[0] << 8 | bytes[1]] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

function linesOf(bytes: Uint8Array): string[] {
  return decode(bytes).split(/\r\n?|\n/).map((line) => line.trim()).filter((line) =>
    line !== "" && !line.startsWith("COMMENT")
  );
}

export function isBdf(bytes: Uint8Array): boolean {
  return /^\s*(STARTFONT|COMMENT)/.test(decode(bytes.subarray(0, 256)));
}

function wordsAfter(lines: string[], keyword: string): string[] | undefined {
  return lines.map((line) => line.split(/\s+/)).find(([first]) => first === keyword)?.slice(1);
}

/** At least `fewest` numbers, less their fractions, and any that follow them. */
function numbersOf(lines: string[], keyword: string, fewest: number): number[] | undefined {
  const words = wordsAfter(lines, keyword);
  if (!words) return undefined;
  const end = words.findIndex((word) => !/^[-+]?\d+(\.\d*)?$/.test(word));
  const numbers = words.slice(0, end < 0 ? undefined : end).map((word) => parseInt(word));
  if (numbers.length < fewest) badFont(`${keyword} needs ${fewest} numbers, but has "${words.join(" ").slice(0, 40)}"`);
  return numbers;
}

function lacks([heading]: string[], what: string): never {
  badFont(`${heading.slice(0, 40)} has no ${what}`);
}

function rowsOf(lines: string[], height: number): string[] {
  const start = lines.indexOf("BITMAP") + 1;
  if (start === 0) lacks(lines, "BITMAP");
  const rows = lines.slice(start, start + height).map((line) => line.split(/\s/)[0]);
  const bad = rows.find((row) => !/^[\da-f]+$/i.test(row));
  return bad === undefined ? rows : lacks(lines, `hexadecimal in the row "${bad.slice(0, 40)}"`);
}

/** Rows that are short or missing are blank, and a glyph with no width of its own advances by its box. */
function readGlyph(lines: string[], fontWidth: number | undefined): Glyph {
  const [columns, height, x = 0, y = 0] = numbersOf(lines, "BBX", 2) ?? lacks(lines, "BBX");
  const width = clamp(numbersOf(lines, "DWIDTH", 1)?.[0] ?? fontWidth ?? columns, 0, LARGEST_METRIC);
  const rows = columns > 0 && height > 0 ? rowsOf(lines, height) : [];
  const bitsIn = (row: string): boolean[] =>
    Array.from(
      { length: Math.min(columns, 4 * row.length) },
      (_, column) => (parseInt(row[column >> 2], 16) & 8 >> column % 4) !== 0,
    );
  return createGlyph({ left: -x, right: x + columns, up: y + height, down: -y, width }, rows.map(bitsIn));
}

/** The lines before the first glyph, and then those of each. CHARS is often wrong, so it is not asked. */
function partsOf(lines: string[]): string[][] {
  const parts: string[][] = [[]];
  let isOpen = true;
  for (const line of lines) {
    if (line.startsWith("STARTCHAR")) {
      parts.push([line]);
      isOpen = true;
    } else if (line === "ENDCHAR") isOpen = false;
    else if (isOpen) parts.at(-1)!.push(line);
  }
  const encodings = lines.filter((line) => /^ENCODING\b/.test(line)).length;
  // A glyph that has lost its first line would otherwise go unnoticed.
  if (encodings > parts.length - 1) badFont(`the file has ${encodings} ENCODING lines for ${parts.length - 1} glyphs`);
  return parts;
}

export function readBdf(bytes: Uint8Array): Font {
  const lines = linesOf(bytes);
  if (!lines[0]?.startsWith("STARTFONT")) badFont("the BDF file does not begin with STARTFONT");
  if (!lines.includes("ENDFONT")) badFont("the BDF file is cut off before ENDFONT");
  const [header, ...described] = partsOf(lines.slice(0, lines.indexOf("ENDFONT")));
  const [cellWidth] = numbersOf(header, "FONTBOUNDINGBOX", 1) ?? badFont("the BDF file has no FONTBOUNDINGBOX");
  const fontWidth = numbersOf(header, "DWIDTH", 1)?.[0];
  const glyphs: Font["glyphs"] = [];
  for (const own of described) {
    const [standard, other = -1] = numbersOf(own, "ENCODING", 1) ?? lacks(own, "ENCODING");
    const code = standard >= 0 ? standard : other;
    if (code < 0 || code > 255 || (standard < 0 && glyphs[code])) continue;
    glyphs[code] = readGlyph(own, fontWidth);
  }
  const spaceSize = glyphs[0x20]?.width ?? clamp(cellWidth, 0, LARGEST_METRIC);
  return { glyphs, codeMask: 0xff, spacing: 0, spaceSize, isReplica: false };
}
