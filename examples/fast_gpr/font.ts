// A loaded font: its metrics, and its glyphs cut into runs.

import type { Direction, Position, Window } from "../../mod.ts";
import { between, enclose, isEmpty, shifted } from "./geometry.ts";
import { refuse } from "./refuse.ts";
import { CODES, type Glyph, type Typeface } from "./typefaces.ts";

/** A glyph as boxes, measured from the current position. */
export type Runs = { ink: Window[]; paper: Window[] };

/** Turns a point of text that runs to the right onto a path. */
export function turn({ x, y }: Position, path: Direction): Position {
  switch (path) {
    case "right":
      return { x, y };
    case "up":
      return { x: y, y: -x };
    case "left":
      return { x: -x, y: -y };
    case "down":
      return { x: -y, y: x };
  }
}

function turnBox(box: Window, path: Direction): Window {
  return between(turn(box, path), turn({ x: box.x + box.width - 1, y: box.y + box.height - 1 }, path));
}

function cutIntoRuns({ box, isInk }: Glyph, path: Direction): Runs {
  const runs: Runs = { ink: [], paper: [] };
  for (let row = 0; row < box.height; row++) {
    for (let start = 0, end = 1; start < box.width; start = end++) {
      const isInkRun = isInk(start, row);
      while (end < box.width && isInk(end, row) === isInkRun) end++;
      const run = { x: box.x + start, y: box.y + row, width: end - start, height: 1 };
      (isInkRun ? runs.ink : runs.paper).push(turnBox(run, path));
    }
  }
  return runs;
}

function codeOf(character: string): number {
  return character.charCodeAt(0) % CODES;
}

export class Font {
  readonly #glyphs: (Glyph | undefined)[];
  #spacing: number;
  #spaceSize: number;
  /** How far each code moves the position. */
  #advances?: number[];
  /** The glyphs that have been written since the path last changed. */
  #runs: (Runs | undefined)[] = [];
  #runsPath: Direction = "right";

  constructor(readonly id: number, { glyphs, spacing, spaceSize }: Typeface, readonly isReplica: boolean) {
    this.#glyphs = [...glyphs];
    this.#spacing = spacing;
    this.#spaceSize = spaceSize;
  }

  replicate(id: number): Font {
    return new Font(id, { glyphs: this.#glyphs, spacing: this.#spacing, spaceSize: this.#spaceSize }, true);
  }

  get spacing(): number {
    return this.#spacing;
  }

  set spacing(spacing: number) {
    this.#spacing = spacing;
    this.#advances = undefined;
  }

  get spaceSize(): number {
    return this.#spaceSize;
  }

  set spaceSize(size: number) {
    this.#spaceSize = size;
    this.#advances = undefined;
  }

  glyph(character: string): Glyph {
    return this.#glyphs[codeOf(character)] ?? refuse("character_not_in_font");
  }

  setWidth(character: string, width: number): void {
    this.#glyphs[codeOf(character)] = { ...this.glyph(character), width };
    this.#advances = undefined;
  }

  advance(character: string): number {
    this.#advances ??= this.#glyphs.map((glyph) => glyph ? glyph.width + this.#spacing : this.#spaceSize);
    return this.#advances[codeOf(character)];
  }

  runs(character: string, path: Direction): Runs | undefined {
    if (path !== this.#runsPath) {
      this.#runs = [];
      this.#runsPath = path;
    }
    const code = codeOf(character);
    const glyph = this.#glyphs[code];
    return glyph && (this.#runs[code] ??= cutIntoRuns(glyph, path));
  }

  /** The area that text covers and the place where it ends, both measured from where it starts. */
  measure(text: string, path: Direction): { area: Window; end: Position } {
    let area: Window | undefined;
    let x = 0;
    for (const character of text) {
      const box = this.#glyphs[codeOf(character)]?.box;
      if (box && !isEmpty(box)) {
        const placed = shifted(box, { x, y: 0 });
        area = enclose(area ?? placed, placed);
      }
      x += this.advance(character);
    }
    const baseline = { x: 0, y: area?.y ?? 0, width: x, height: 1 };
    area = enclose(area ?? baseline, baseline);
    const end = turn({ x, y: 0 }, path);
    return { area: isEmpty(area) ? { x: 0, y: 0, width: 0, height: 0 } : turnBox(area, path), end };
  }
}
