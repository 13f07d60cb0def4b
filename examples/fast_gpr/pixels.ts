// Between packed planes and arrays of one value a pixel.

import type { Position, Window } from "../../mod.ts";
import { intersect, isEmpty, plus, rectangleAt, shifted, ZERO } from "./geometry.ts";
import { headMask, type Planes, tailMask } from "./planes.ts";

/** Where some bits of each pixel, from bit `shift` up, are stored. An imaging format has several layers. */
export type Layer = Position & { shift: number };

export const ONE_LAYER: Layer[] = [{ x: 0, y: 0, shift: 0 }];

/** A rectangle of some planes, seen as pixels. */
export type View = Window & { planes: Planes; depth: number; layers: Layer[] };

/** The values of a window of the view, row by row. What lies off the view is 0. */
export function unpack(view: View, window: Window): Uint32Array {
  const values = new Uint32Array(window.width * window.height);
  const inside = intersect(window, rectangleAt(ZERO, view));
  if (isEmpty(inside)) return values;
  const { words, planeSize, lineWidth } = view.planes;
  for (const layer of view.layers) {
    const offset = plus(view, layer);
    const { x, y, width, height } = shifted(inside, offset);
    const first = x >> 4;
    const last = x + width - 1 >> 4;
    for (let plane = 0; plane < view.depth; plane++) {
      const bit = 1 << plane + layer.shift;
      for (let row = y; row < y + height; row++) {
        const line = plane * planeSize + row * lineWidth;
        const base = (row - offset.y - window.y) * window.width - offset.x - window.x;
        for (let word = first; word <= last; word++) {
          let bits = words[line + word];
          if (word === first) bits &= headMask(x);
          if (word === last) bits &= tailMask(x + width - 1);
          for (; bits !== 0; bits &= bits - 1) values[base + word * 16 + Math.clz32(bits & -bits) - 16] |= bit;
        }
      }
    }
  }
  return values;
}

/** Stores the values of a window, as far as it lies within `clip`. */
export function pack(view: View, window: Window, values: ArrayLike<number>, clip: Window, planeMask: number): void {
  const inside = intersect(window, clip);
  if (isEmpty(inside)) return;
  const { words, planeSize, lineWidth } = view.planes;
  for (const layer of view.layers) {
    const offset = plus(view, layer);
    const { x, y, width, height } = shifted(inside, offset);
    for (let plane = 0; plane < view.depth; plane++) {
      const bit = plane + layer.shift;
      // The mask serves each byte of a 24-bit pixel alike.
      if ((planeMask >> bit % 8 & 1) === 0) continue;
      for (let row = y; row < y + height; row++) {
        const line = plane * planeSize + row * lineWidth;
        const base = (row - offset.y - window.y) * window.width - offset.x - window.x;
        for (let left = x; left < x + width; left = (left | 15) + 1) {
          const right = Math.min(left | 15, x + width - 1);
          let bits = 0;
          for (let column = left; column <= right; column++) bits = bits << 1 | values[base + column] >> bit & 1;
          const at = line + (left >> 4);
          words[at] = words[at] & ~(headMask(left) & tailMask(right)) | bits << 15 - (right & 15);
        }
      }
    }
  }
}
