// Adobe's Glyph Bitmap Distribution Format, as far as codes 0 to 255 need it.
import { badFont, createGlyph, type Font, type Glyph } from "./font.ts";

/** All that counts in a BDF file is ASCII, so text in any 8-bit encoding may be read as UTF-8. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe
    ? "utf-16le"
    : bytes[0] === 0xfe && bytes[1] === 0xff
    ? "utf-16be"
    : "utf-8";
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

function numbersOf(lines: string[], keyword: string, count: number): number[] | undefined {
  const words = lines.map((line) => line.split(/\s+/)).find(([first]) => first === keyword)?.slice(1, count + 1);
  if (words && (words.length < count || !words.every((word) => /^[-+]?\d+$/.test(word)))) {
    badFont(`${keyword} needs ${count} whole numbers, but has "${words.join(" ").slice(0, 40)}"`);
  }
  return words?.map(Number);
}

function readGlyph(lines: string[], fontWidth: number | undefined): Glyph {
  const lacks = (keyword: string): never => badFont(`${lines[0].slice(0, 40)} has no ${keyword}`);
  const [columns, height, x, y] = numbersOf(lines, "BBX", 4) ?? lacks("BBX");
  const width = numbersOf(lines, "DWIDTH", 1)?.[0] ?? fontWidth ?? lacks("DWIDTH");
  const rows = lines.slice(lines.indexOf("BITMAP") + 1 || lacks("BITMAP"));
  if (
    columns > 0 && (rows.length !== height || rows.some((row) => !/^[\da-f]+$/i.test(row) || 4 * row.length < columns))
  ) {
    lacks(`${height} rows of hexadecimal for ${columns} pixels`);
  }
  const isInk = (column: number, row: number): boolean =>
    (parseInt(rows[row][column >> 2], 16) & 8 >> column % 4) !== 0;
  return createGlyph({ left: -x, right: x + columns, up: y + height, down: -y, width }, isInk);
}

export function readBdf(bytes: Uint8Array): Font {
  const lines = linesOf(bytes);
  if (!lines[0]?.startsWith("STARTFONT")) badFont("the BDF file does not begin with STARTFONT");
  if (!lines.includes("ENDFONT")) badFont("the BDF file is cut off before ENDFONT");
  const starts = lines.flatMap((line, index) => line.startsWith("STARTCHAR") ? [index] : []);
  const header = lines.slice(0, starts[0]);
  const [cellWidth] = numbersOf(header, "FONTBOUNDINGBOX", 4) ?? badFont("the BDF file has no FONTBOUNDINGBOX");
  const [count] = numbersOf(header, "CHARS", 1) ?? badFont("the BDF file has no CHARS");
  if (count !== starts.length) badFont(`CHARS is ${count}, but the file has ${starts.length} glyphs`);
  if (cellWidth < 0 || cellWidth > 255) badFont(`the font's box is ${cellWidth} wide`);
  const fontWidth = numbersOf(header, "DWIDTH", 1)?.[0];
  const glyphs: Font["glyphs"] = [];
  starts.forEach((start, index) => {
    const own = lines.slice(start, starts[index + 1]);
    const end = own.indexOf("ENDCHAR");
    const [code] = (end > 0 && numbersOf(own, "ENCODING", 1)) ||
      badFont(`${own[0].slice(0, 40)} lacks ENCODING or ENDCHAR`);
    if (code >= 0 && code <= 255) glyphs[code] = readGlyph(own.slice(0, end), fontWidth);
  });
  return { glyphs, codeMask: 0xff, spacing: 0, spaceSize: glyphs[0x20]?.width ?? cellWidth, isReplica: false };
}
