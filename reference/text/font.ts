import type { Position, Window } from "../../conformance/contract/types.ts";
import { refuse } from "../refusal.ts";

/** The id of the font that text has until set_text_font is called: the stand-in for `std`. */
export const DEFAULT_FONT = 0;

/** Coordinates have 16 bits. */
export const LARGEST_METRIC = 0x7fff;

/** The box and the pixels are measured from the glyph's origin. */
export interface Glyph {
  box: Window;
  ink: Position[];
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

/** The rows start at the box's top left, and need not fill it. */
export function createGlyph({ left, right, up, down, width }: Metrics, rows: boolean[][]): Glyph {
  const box = { x: -left, y: 1 - up, width: left + right, height: up + down };
  const reach = Math.max(...[left, right, up, down].map(Math.abs));
  if (box.width < 0 || box.height < 0 || reach > LARGEST_METRIC) {
    badFont(`a glyph is ${box.width} x ${box.height} at (${box.x}, ${box.y})`);
  }
  const ink: Position[] = [];
  for (const [row, bits] of rows.entries()) {
    for (const [column, isInked] of bits.entries()) if (isInked) ink.push({ x: box.x + column, y: box.y + row });
  }
  return { box, ink, width };
}
