// Where glyphs come from: Apollo's version 1 font files, and stand-ins for the standard fonts.

import type { Size, Window } from "../../mod.ts";
import { refuse } from "./refuse.ts";

/** `box` is measured from the current position, and `isInk` from the top left of the box. */
export type Glyph = { box: Window; width: number; isInk(column: number, row: number): boolean };

/** Has a place for each of the 128 codes. */
export type Typeface = { glyphs: (Glyph | undefined)[]; spacing: number; spaceSize: number };

export const CODES = 128;
const INDEX_START = 26;
const GLYPHS_START = INDEX_START + CODES;
const GLYPH_BYTES = 8;
const LINE_BYTES = 28;

export function parseTypeface(bytes: Uint8Array): Typeface {
  const data = new DataView(bytes.buffer);
  if (bytes.length < GLYPHS_START || data.getUint16(0) !== 1) refuse("bad_font_file");
  const image = data.getUint16(2);
  const count = data.getUint16(4);
  if (image < GLYPHS_START + count * GLYPH_BYTES || image > bytes.length) refuse("bad_font_file");

  function glyph(number: number): Glyph | undefined {
    if (number === 0) return undefined;
    if (number > count) refuse("bad_font_file");
    const at = GLYPHS_START + (number - 1) * GLYPH_BYTES;
    const [left, right, up, down] = new Int8Array(bytes.buffer, at, 4);
    const imageX = bytes[at + 5];
    const imageY = data.getUint16(at + 6);
    function isInk(column: number, row: number): boolean {
      const x = imageX + column;
      return x < LINE_BYTES * 8 && (bytes[image + (imageY + row) * LINE_BYTES + (x >> 3)] & 0x80 >> (x & 7)) !== 0;
    }
    return { box: { x: -left, y: 1 - up, width: left + right, height: up + down }, width: bytes[at + 4], isInk };
  }
  const glyphs = Array.from(bytes.subarray(INDEX_START, GLYPHS_START), glyph);
  return { glyphs, spacing: data.getInt16(16), spaceSize: data.getInt16(18) };
}

/** From the space on, each character as five rows of three pixels, an octal digit a row. */
const SKETCHES = `
  00000 22202 55000 57575 36236 51245 25253 22000 12221 42224 52725 02720 00024 00700 00002 11244
  75557 26227 71747 71317 55711 74717 74757 71122 75757 75717 02020 02024 12421 07070 42124 71202
  75743 25755 65656 34443 65556 74647 74644 34553 55755 72227 11157 56465 44447 57755 65555 25552
  65644 25573 65655 34216 72222 55557 55552 55775 55255 55222 71247 64446 44211 31113 25000 00007
  42000 03553 44657 03443 11357 02763 32722 03716 44655 20227 10116 45665 62227 07775 06555 02552
  06564 03531 03444 03216 27223 05553 05552 05777 05225 05316 07247 32623 22222 62326 03600
`.trim().split(/\s+/);

/** Stretches the sketches to the size of a capital letter. */
function standIn({ width, height }: Size): Typeface {
  const glyphs = Array.from({ length: CODES }, (_, code): Glyph | undefined => {
    const sketch = SKETCHES[code - 32];
    if (!sketch) return undefined;
    function isInk(column: number, row: number): boolean {
      const digit = Number(sketch[Math.floor((row + 0.5) * 5 / height)]);
      return (digit & 4 >> Math.floor((column + 0.5) * 3 / width)) !== 0;
    }
    return { box: { x: 0, y: 1 - height, width, height }, width, isInk };
  });
  return { glyphs, spacing: 2, spaceSize: width + 2 };
}

export const STANDARD_TYPEFACES = new Map<string, Typeface>([
  ["f5x7", standIn({ width: 5, height: 7 })],
  ["f5x9", standIn({ width: 5, height: 9 })],
  ["f7x13", standIn({ width: 7, height: 13 })],
  ["std", standIn({ width: 7, height: 13 })],
  ["f9x15", standIn({ width: 9, height: 15 })],
]);
