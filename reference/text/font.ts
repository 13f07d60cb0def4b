import type { Window } from "../../conformance/contract/types.ts";
import { refuse } from "../lookup.ts";

/** The id of the font that text has until set_text_font is called: the stand-in for `std`. */
export const DEFAULT_FONT = 0;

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

export function createGlyph(
  { left, right, up, down, width }: Metrics,
  isInk: (column: number, row: number) => boolean,
): Glyph {
  const box = { x: -left, y: 1 - up, width: left + right, height: up + down };
  if (
    !(Math.min(box.width, box.height, width) >= 0 && Math.max(...[left, right, up, down, width].map(Math.abs)) <= 255)
  ) {
    badFont(`a glyph is ${box.width} x ${box.height} at (${box.x}, ${box.y}) with the width ${width}`);
  }
  const ink: Window[] = [];
  for (let row = 0; row < box.height; row++) {
    for (let column = 0; column < box.width; column++) {
      if (!isInk(column, row)) continue;
      if (column > 0 && isInk(column - 1, row)) ink.at(-1)!.width++;
      else ink.push({ x: box.x + column, y: box.y + row, width: 1, height: 1 });
    }
  }
  return { box, ink, width };
}
