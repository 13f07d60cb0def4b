// A brush is a value or a tile, compiled with the plane mask and raster ops into a loop that paints boxes. It never
// changes once it is made, so boxes that wait in the batch are not affected by later settings.

import type { Position, Window } from "../../mod.ts";
import { headMask, OP, type Planes, tailMask } from "./planes.ts";

export const TRANSPARENT = -1;
export const TILE_SIDE = 32;

/** Paints a box that is not empty, and lies within the planes. */
export type Brush = (x: number, y: number, width: number, height: number) => void;

/** Combines one value with each plane by that plane's op. */
export function solidBrush(planes: Planes, value: number, ops: number[]): Brush {
  if (value === TRANSPARENT) return () => {};
  const { words, planeSize, lineWidth } = planes;
  // With the source bit fixed, every op comes down to `old & keep ^ flip`.
  const steps = ops.map((op, plane) => {
    const results = value >> plane & 1 ? op : op >> 2;
    const flip = -(results >> 1 & 1);
    return { start: plane * planeSize, keep: flip ^ -(results & 1), flip };
  }).filter(({ keep, flip }) => keep === 0 || flip !== 0);

  return (x, y, width, height) => {
    const first = x >> 4;
    const last = x + width - 1 >> 4;
    const tail = tailMask(x + width - 1);
    const head = first === last ? headMask(x) & tail : headMask(x);
    for (const { start, keep, flip } of steps) {
      for (let row = y; row < y + height; row++) {
        const left = start + row * lineWidth + first;
        words[left] = words[left] & (keep | ~head) ^ flip & head;
        if (first === last) continue;
        const right = left + last - first;
        if (keep === 0) words.fill(flip, left + 1, right);
        else for (let at = left + 1; at < right; at++) words[at] ^= flip;
        words[right] = words[right] & (keep | ~tail) ^ flip & tail;
      }
    }
  };
}

/** Stores a value in every plane of an area at once. */
export function fillArea(planes: Planes, { x, y, width, height }: Window, value: number): void {
  solidBrush(planes, value, Array(planes.depth).fill(OP.copy))(x, y, width, height);
}

/** One row of a tile as 32 bits, turned right by some columns. */
function tileRow(tile: Planes, plane: number, row: number, turn: number): number {
  const at = plane * tile.planeSize + row * tile.lineWidth;
  const bits = tile.words[at] << 16 | tile.words[at + 1];
  return bits >>> turn | bits << TILE_SIDE - turn;
}

/** Repeats a tile from `anchor`. A tile of one plane paints `ones` and `zeros`, and a deeper one its own values. */
export function tileBrush(
  planes: Planes,
  tile: Planes,
  anchor: Position,
  ones: number,
  zeros: number,
  ops: number[],
): Brush {
  // For each plane, row and word of the tile as it falls on the storage: which bits are written, and with what.
  const written = new Uint16Array(ops.length * TILE_SIDE * 2);
  const pattern = new Uint16Array(written.length);
  for (const [plane, op] of ops.entries()) {
    if (op === OP.keep) continue;
    for (let row = 0; row < TILE_SIDE; row++) {
      let mask = -1;
      let bits = 0;
      if (tile.depth === 1) {
        const shape = tileRow(tile, 0, row, anchor.x % TILE_SIDE);
        mask = (ones === TRANSPARENT ? 0 : shape) | (zeros === TRANSPARENT ? 0 : ~shape);
        bits = shape & -(ones >> plane & 1) | ~shape & -(zeros >> plane & 1);
      } else if (plane < tile.depth) {
        bits = tileRow(tile, plane, row, anchor.x % TILE_SIDE);
      }
      const at = (plane * TILE_SIDE + (row + anchor.y) % TILE_SIDE) * 2;
      written[at] = mask >>> 16;
      written[at + 1] = mask;
      pattern[at] = bits >>> 16;
      pattern[at + 1] = bits;
    }
  }

  const { words, planeSize, lineWidth } = planes;
  return (x, y, width, height) => {
    const first = x >> 4;
    const last = x + width - 1 >> 4;
    const head = headMask(x);
    const tail = tailMask(x + width - 1);
    for (let plane = 0; plane < ops.length; plane++) {
      for (let row = y; row < y + height; row++) {
        const line = plane * planeSize + row * lineWidth;
        const pair = (plane * TILE_SIDE + row % TILE_SIDE) * 2;
        for (let word = first; word <= last; word++) {
          const at = pair + (word & 1);
          const edge = (word === first ? head : 0xffff) & (word === last ? tail : 0xffff);
          words[line + word] ^= (words[line + word] ^ pattern[at]) & written[at] & edge;
        }
      }
    }
  };
}
