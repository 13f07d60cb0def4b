// Packed bit planes, and the word loops that copy them. The leftmost pixel of a word is its top bit.

import type { Position, Size, Window } from "../../mod.ts";
import { isEmpty } from "./geometry.ts";

/** The raster ops that GPR needs for its own work. */
export const OP = { copy: 3, erase: 4, keep: 5, or: 7, invert: 12 };

/** One plane, as a pointer sees it. */
export type Plane = { words: Uint16Array; start: number; lineWidth: number };

/** The storage of a bitmap: plane after plane, in lines of an even number of words. */
export class Planes {
  readonly width: number;
  readonly height: number;
  readonly lineWidth: number;
  readonly planeSize: number;
  readonly words: Uint16Array;

  constructor({ width, height }: Size, readonly depth: number) {
    this.width = width;
    this.height = height;
    this.lineWidth = (width + 31 >> 5) * 2;
    this.planeSize = this.lineWidth * height;
    this.words = new Uint16Array(this.planeSize * depth);
  }

  plane(index: number): Plane {
    return { words: this.words, start: index * this.planeSize, lineWidth: this.lineWidth };
  }
}

/** The bits of a word from column x on. */
export function headMask(x: number): number {
  return 0xffff >> (x & 15);
}

/** The bits of a word up to and including column x. */
export function tailMask(x: number): number {
  return 0xffff ^ 0x7fff >> (x & 15);
}

/** A line of the source, shifted into step with the destination. Holding it here makes sideways overlap safe. */
const lineBuffer = new Uint16Array(2048);

/** Combines an area of one plane with another plane. The two may overlap. */
export function blit(from: Plane, area: Window, to: Plane, corner: Position, op: number): void {
  if (isEmpty(area)) return;
  const right = corner.x + area.width - 1;
  const last = (right >> 4) - (corner.x >> 4);
  const head = headMask(corner.x);
  const tail = tailMask(right);
  const firstBit = area.x - (corner.x & 15);
  const shift = 16 - (firstBit & 15);
  const neither = -(op >> 3 & 1);
  const onlyOld = -(op >> 2 & 1);
  const onlyNew = -(op >> 1 & 1);
  const both = -(op & 1);
  const isDownward = corner.y > area.y;
  const source = from.words;
  const target = to.words;
  for (let count = 0; count < area.height; count++) {
    const row = isDownward ? area.height - 1 - count : count;
    const read = from.start + (area.y + row) * from.lineWidth + (firstBit >> 4);
    for (let word = 0; word <= last; word++) {
      lineBuffer[word] = (source[read + word] << 16 | source[read + word + 1]) >>> shift;
    }
    const write = to.start + (corner.y + row) * to.lineWidth + (corner.x >> 4);
    for (let word = 0; word <= last; word++) {
      const bits = lineBuffer[word];
      const old = target[write + word];
      const result = bits & (old & both | ~old & onlyNew) | ~bits & (old & onlyOld | ~old & neither);
      const edge = (word === 0 ? head : 0xffff) & (word === last ? tail : 0xffff);
      target[write + word] = old ^ (old ^ result) & edge;
    }
  }
}

/** Copies an area into every plane of `to`. */
export function copyArea(from: Planes, area: Window, to: Planes, corner: Position): void {
  for (let plane = 0; plane < to.depth; plane++) blit(from.plane(plane), area, to.plane(plane), corner, OP.copy);
}
