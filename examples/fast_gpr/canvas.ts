// The current bitmap, with its attributes compiled for drawing.

import type { Position, Window } from "../../mod.ts";
import { BACKGROUND, type Block, isSolid, type LinePattern } from "./attributes.ts";
import type { Batch } from "./batch.ts";
import type { Bitmap } from "./bitmap.ts";
import { type Brush, solidBrush, tileBrush } from "./brushes.ts";
import { intersect, minus, plus } from "./geometry.ts";
import { OP } from "./planes.ts";
import { refuse } from "./refuse.ts";

/** What shapes are drawn with. `box` takes the bitmap's coordinates, and drops what lies outside `clip`. */
export type Pen = { clip: Window; box(x: number, y: number, width: number, height: number): void };

/** Each part is made when it is first needed, and dropped by whoever changes what it was made from. */
type Compiled = {
  clip?: Window;
  rasterOps?: number[];
  copyOps?: number[];
  dashes?: Uint8Array;
  line?: Brush;
  fill?: Brush;
  ink?: Brush;
  paper?: Brush;
};

export const NO_DASHES = Uint8Array.of(1);

/** One period of a pattern, with a byte for each pixel. */
function expandDashes(setting: LinePattern): Uint8Array {
  if (isSolid(setting)) return NO_DASHES;
  const { repeat, pattern, length } = setting;
  const dashes = new Uint8Array(repeat * length);
  for (let bit = 0; bit < length; bit++) {
    dashes.fill(pattern[bit >> 4] >> 15 - (bit & 15) & 1, bit * repeat, (bit + 1) * repeat);
  }
  return dashes;
}

export class Canvas {
  compiled: Compiled = {};

  constructor(public bitmap: Bitmap, readonly batch: Batch) {}

  get block(): Block {
    return this.bitmap.block ?? refuse("no_attributes_defined");
  }

  /** The current position on the bitmap. */
  get position(): Position {
    return this.translate(this.bitmap.position);
  }

  set position(point: Position) {
    this.bitmap.position = minus(point, this.block.origin);
  }

  translate(point: Position): Position {
    return plus(point, this.block.origin);
  }

  /** Translates a point that must be on the bitmap unless clipping is on. One pixel past the far edges will do. */
  locate(given: Position): Position {
    const point = this.translate(given);
    const isOutside = point.x < 0 || point.y < 0 || point.x > this.bitmap.width || point.y > this.bitmap.height;
    if (isOutside && !this.block.isClipping) refuse("coord_out_of_bounds");
    return point;
  }

  /** All that output may change. */
  get clip(): Window {
    const { isClipping, clipWindow } = this.block;
    const { bitmap } = this;
    return this.compiled.clip ??= isClipping && clipWindow ? intersect(clipWindow, bitmap.bounds) : bitmap.bounds;
  }

  /** The op of each plane for lines and BLTs. */
  get rasterOps(): number[] {
    return this.compiled.rasterOps ??= this.#masked(this.block.rasterOps);
  }

  /** The op of each plane for output that ignores the raster ops. */
  get copyOps(): number[] {
    return this.compiled.copyOps ??= this.#masked(this.block.rasterOps.map(() => OP.copy));
  }

  get dashes(): Uint8Array {
    return this.compiled.dashes ??= expandDashes(this.block.linePattern);
  }

  linePen(): Pen {
    return this.#pen(this.compiled.line ??= this.#solid(this.block.drawValue, this.rasterOps));
  }

  fillPen(): Pen {
    return this.#pen(this.compiled.fill ??= this.#fillBrush());
  }

  inkPen(): Pen {
    return this.#pen(this.compiled.ink ??= this.#solid(this.block.textValue, this.copyOps));
  }

  paperPen(): Pen {
    return this.#pen(this.compiled.paper ??= this.#solid(this.block.textBackground, this.copyOps));
  }

  valuePen(value: number): Pen {
    return this.#pen(this.#solid(value, this.copyOps));
  }

  #masked(ops: number[]): number[] {
    const { planeMask } = this.block;
    return ops.slice(0, this.bitmap.depth).map((op, plane) => planeMask >> plane & 1 ? op : OP.keep);
  }

  #resolve(value: number): number {
    return value === BACKGROUND ? this.bitmap.background : value;
  }

  #solid(value: number, ops: number[]): Brush {
    return solidBrush(this.bitmap.planes, this.#resolve(value), ops);
  }

  #fillBrush(): Brush {
    const { tile, fillValue, fillBackground } = this.block;
    if (!tile) return this.#solid(fillValue, this.copyOps);
    const ones = this.#resolve(fillValue);
    const zeros = this.#resolve(fillBackground);
    return tileBrush(this.bitmap.planes, tile.picture, this.bitmap, ones, zeros, this.copyOps);
  }

  #pen(brush: Brush): Pen {
    const { clip, bitmap, batch } = this;
    const history = bitmap.port?.history;
    function box(x: number, y: number, width: number, height: number): void {
      const left = Math.max(x, clip.x);
      const top = Math.max(y, clip.y);
      const columns = Math.min(x + width, clip.x + clip.width) - left;
      const rows = Math.min(y + height, clip.y + clip.height) - top;
      if (columns < 1 || rows < 1) return;
      batch.add(brush, bitmap.x + left, bitmap.y + top, columns, rows);
      history?.push(brush.bind(null, left, top, columns, rows));
    }
    return { clip, box };
  }
}
