// Random fonts, and their files in Apollo's version 1 format.
import fc from "fast-check";
import { Unsupported } from "../../runner/endings.ts";
import { record } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, listOf } from "../support/arbitraries.ts";
import { scramble } from "../support/picture.ts";

export interface Glyph {
  left: number;
  right: number;
  up: number;
  down: number;
  width: number;
  seed: number;
}

export interface Font {
  /** For the characters of `ALPHABET`, in its order. */
  glyphs: Glyph[];
  spacing: number;
  spaceSize: number;
}

export const ALPHABET = "zA!m";
export const MISSING = "q";
export const FONT_PATH = "kit.font";

/** The box's corners are always ink, so that the ink shows where the box is. */
export function isInk({ left, right, up, down, seed }: Glyph, column: number, row: number): boolean {
  const isCorner = (column === 0 || column === left + right - 1) && (row === 0 || row === up + down - 1);
  return isCorner || (seed > 0 && (scramble(seed, column, row) & 1) === 1);
}

/** No box reaches into the next, because which of two overlapping glyphs shows is open. */
const glyphs = record({
  left: between(-1, 1),
  right: between(2, 6),
  up: between(2, 7),
  down: between(-1, 3),
  slack: between(1, 2),
  seed: between(0, 999),
}).map(({ slack, ...glyph }): Glyph => ({ ...glyph, width: glyph.right + slack }));

export const fonts: fc.Arbitrary<Font> = record({
  glyphs: listOf(glyphs, ALPHABET.length),
  spacing: between(0, 2),
  spaceSize: between(1, 6),
});

export function stringsOf(characters: string, minLength: number, maxLength: number): fc.Arbitrary<string> {
  return listOf(fc.constantFrom(...characters), minLength, maxLength).map((some) => some.join(""));
}

export function glyphOf(font: Font, character: string): Glyph | undefined {
  return font.glyphs[ALPHABET.indexOf(character)];
}

const INDEX_AT = 26;
const GLYPHS_AT = 154;
const STRIP_BYTES = 28;

export function fontFile({ glyphs, spacing, spaceSize }: Font): Uint8Array {
  const most = (measure: (glyph: Glyph) => number): number => Math.max(0, ...glyphs.map(measure));
  const height = most(({ up, down }) => up + down);
  const imageAt = GLYPHS_AT + 8 * glyphs.length;
  const lines = height + 1;
  const bytes = new Uint8Array(imageAt + STRIP_BYTES * lines);
  const view = new DataView(bytes.buffer);
  const header = [
    1,
    imageAt,
    glyphs.length,
    lines,
    STRIP_BYTES * lines,
    height,
    most(({ width }) => width),
    1,
    spacing,
    spaceSize,
  ];
  [...header, most(({ right }) => right), most(({ up }) => up), most(({ down }) => down)]
    .forEach((field, index) => view.setUint16(2 * index, field));
  glyphs.forEach((glyph, index) => {
    const { left, right, up, down, width } = glyph;
    // Off byte boundaries, past column 127 and on two rows, as in a real strip.
    const [x, y] = [3 + 69 * index, index % 2];
    bytes[INDEX_AT + ALPHABET.charCodeAt(index)] = index + 1;
    bytes.set([left, right, up, down, width, x, 0, y], GLYPHS_AT + 8 * index);
    for (let row = 0; row < up + down; row++) {
      for (let column = 0; column < left + right; column++) {
        if (isInk(glyph, column, row)) {
          bytes[imageAt + STRIP_BYTES * (y + row) + (x + column >> 3)] |= 0x80 >> (x + column & 7);
        }
      }
    }
  });
  return bytes;
}

export async function loadFont(t: Trial, font: Font, path = FONT_PATH): Promise<number> {
  await t.host.writeFile(path, fontFile(font));
  return await t.gpr.loadFontFile(path);
}

/** Loads one of the implementation's own fonts, for rules that can do with any. */
export async function loadAnyFont(t: Trial): Promise<number> {
  if (t.has("host.fontName")) return await t.gpr.loadFontFile(await t.host.fontName());
  let font = 0;
  if (await t.succeeds(async () => font = await t.gpr.loadFontFile("f7x13"))) return font;
  throw new Unsupported('needs host.font_name, or a font named "f7x13"');
}
