import type { Window } from "../../conformance/contract/types.ts";
import { refuse } from "../refusal.ts";

/** The id of the font that text has until set_text_font is called: the stand-in for `std`. */
export const DEFAULT_FONT = 0;

/** Coordinates have 16 bits. */
export const LARGEST_METRIC = 0x7fff;

/** Rectangles are measured from the glyph's origin. */
export interface Glyph {
  box: Window;
  ink: Window[];
  width: number;
}

export interface Font {
  /** By character code. */
  glyphs: (Glyph | undefined)[];
  /** The bits of a code that choose the glyph. */
  codeMask: number;
  spacing: number;
  spaceSize: number;
  isReplica: boolean;
}

export interface Metrics {
  left: number;
  right: number;
  up: number;
  down: number;
  width: number;
}

export function badFont(detail: string): never {
  refuse("bad_font_file", detail);
}

/** A stem becomes one rectangle, which is quicker to fill than a run for each row. */
function addRun(ink: Window[], run: Window): void {
  // A limit on the search keeps a large and busy glyph from taking long.
  const above = ink.slice(-8).find(({ x, y, width, height }) =>
    x === run.x && width === run.width && y + height === run.y
  );
  if (above) above.height++;
  else ink.push(run);
}

/** The rows start at the box's top left, and need not fill it. */
export function createGlyph({ left, right, up, down, width }: Metrics, rows: boolean[][]): Glyph {
  const box = { x: -left, y: 1 - up, width: left + right, height: up + down };
  const reach = Math.max(...[left, right, up, down].map(Math.abs));
  if (box.width < 0 || box.height < 0 || reach > LARGEST_METRIC) {
    badFont(`a glyph is ${box.width} x ${box.height} at (${box.x}, ${box.y})`);
  }
  const ink: Window[] = [];
  for (const [row, bits] of rows.entries()) {
    for (let start = 0, end = 0; start < bits.length; start = ++end) {
      while (bits[end]) end++;
      if (end > start) addRun(ink, { x: box.x + start, y: box.y + row, width: end - start, height: 1 });
    }
  }
  return { box, ink, width };
}
