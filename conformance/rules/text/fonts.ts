// Random fonts, and their files in Apollo's version 1 format.
import type { Position, Size, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { clamp } from "../../runner/choices.ts";
import { Unsupported } from "../../runner/endings.ts";
import { range } from "../../runner/geometry.ts";
import { record } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, listOf } from "../support/arbitraries.ts";
import { scramble } from "../support/pattern.ts";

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

/** The largest metric that a font file holds. */
const MOST = 127;

/** No box reaches into the next, because which of two overlapping glyphs shows is open. */
function glyphsUpTo({ width, height }: Size): fc.Arbitrary<Glyph> {
  const sometimesUpTo = (usual: number, most: number): fc.Arbitrary<number> =>
    fc.oneof(between(2, usual), between(2, usual), between(2, clamp(most, usual, MOST - 2)));
  return record({
    left: between(-1, 1),
    right: sometimesUpTo(6, width),
    up: sometimesUpTo(7, height),
    down: between(-1, 3),
    slack: between(1, 2),
    seed: between(0, 999),
  }).map(({ slack, ...glyph }): Glyph => ({ ...glyph, width: glyph.right + slack }));
}

/** Fonts whose glyphs may be as large as some size. */
export function fontsUpTo(size: Size): fc.Arbitrary<Font> {
  return record({
    glyphs: listOf(glyphsUpTo(size), ALPHABET.length),
    spacing: between(0, 2),
    spaceSize: between(1, 6),
  });
}

export const fonts: fc.Arbitrary<Font> = fontsUpTo({ width: 6, height: 7 });

export function advanceOf(font: Font, text: string): number {
  return [...text].map((character) => glyphOf(font, character)).reduce(
    (sum, glyph) => sum + (glyph ? glyph.width + font.spacing : font.spaceSize),
    0,
  );
}

/** Each glyph of a string that runs to the right, with its box. */
export function glyphBoxes(font: Font, text: string, at: Position): { glyph: Glyph; box: Window }[] {
  const boxes = [];
  let { x } = at;
  for (const character of text) {
    const glyph = glyphOf(font, character);
    if (glyph) {
      const { left, right, up, down } = glyph;
      boxes.push({ glyph, box: { x: x - left, y: at.y - up + 1, width: left + right, height: up + down } });
    }
    x += advanceOf(font, character);
  }
  return boxes;
}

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
  const lines = 1 + glyphs.reduce((sum, { up, down }) => sum + up + down, 0);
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
  let y = 1;
  glyphs.forEach((glyph, index) => {
    const { left, right, up, down, width } = glyph;
    // Off byte boundaries, past column 127 and on rows of their own, as in a real strip.
    const x = Math.min(3 + 69 * index, 8 * STRIP_BYTES - left - right);
    bytes[INDEX_AT + ALPHABET.charCodeAt(index)] = index + 1;
    bytes.set([left, right, up, down, width, x, y >> 8, y], GLYPHS_AT + 8 * index);
    for (let row = 0; row < up + down; row++) {
      for (let column = 0; column < left + right; column++) {
        if (isInk(glyph, column, row)) {
          bytes[imageAt + STRIP_BYTES * (y + row) + (x + column >> 3)] |= 0x80 >> (x + column & 7);
        }
      }
    }
    y += up + down;
  });
  return bytes;
}

/** The metrics, and the glyphs side by side on their baseline. */
function describeFont({ glyphs, spacing, spaceSize }: Font): string {
  const top = Math.max(...glyphs.map(({ up }) => up));
  const rows = range(top + Math.max(...glyphs.map(({ down }) => down))).map((line) =>
    glyphs.map((glyph) => {
      const row = line - top + glyph.up;
      const isInBox = row >= 0 && row < glyph.up + glyph.down;
      return range(glyph.left + glyph.right).map((column) => {
        if (!isInBox) return " ";
        return isInk(glyph, column, row) ? "#" : ".";
      })
        .join("");
    }).join("   ").trimEnd()
  );
  const metrics = glyphs.map(({ left, right, up, down, width }, index) =>
    `"${ALPHABET[index]}": left ${left}, right ${right}, up ${up}, down ${down}, width ${width}`
  );
  return [`A font with spacing ${spacing}, space size ${spaceSize} and these glyphs:`, ...metrics, ...rows].join("\n");
}

export async function loadFont(t: Trial, font: Font, path = FONT_PATH): Promise<number> {
  await t.host.writeFile(path, fontFile(font));
  t.annotate(() => describeFont(font));
  return await t.gpr.loadFontFile(path);
}

/** Loads one of the implementation's own fonts, for rules that can do with any. */
export async function loadAnyFont(t: Trial): Promise<number> {
  if (t.has("host.fontName")) return await t.gpr.loadFontFile(await t.host.fontName());
  let font = 0;
  if (await t.succeeds(async () => font = await t.gpr.loadFontFile("f7x13"))) return font;
  throw new Unsupported('needs host.font_name, or a font named "f7x13"');
}
