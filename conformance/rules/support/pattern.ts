// Pictures to paint, each named by a seed.
import type { Size } from "../../contract/types.ts";
import { Picture } from "../../runner/picture.ts";

export function scramble(seed: number, x: number, y: number): number {
  const mixed = Math.imul(seed ^ Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b), 0xc2b2ae35);
  return Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> 8;
}

/** Below 256 a seed is one flat value, so that failures shrink to something readable. Above, it is noise. */
export function pattern(size: Size, seed: number, ones: number, inverted = false): Picture {
  const picture = new Picture(size);
  const { pixels } = picture;
  const flip = inverted ? ones : 0;
  if (seed < 256) pixels.fill(seed & ones ^ flip);
  for (let y = 0, index = 0; seed >= 256 && y < size.height; y++) {
    for (let x = 0; x < size.width; x++) pixels[index++] = scramble(seed, x, y) & ones ^ flip;
  }
  return picture;
}
