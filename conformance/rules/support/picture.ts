import type { Position, Size, Window } from "../../contract/types.ts";
import { type Evidence, Miss } from "../../runner/endings.ts";
import type { Trial } from "../../runner/trial.ts";
import { inside } from "./geometry.ts";

export type Shader = (x: number, y: number, old: number) => number;

/** A rectangle of pixel values: what was read, or what the kit's model expects. */
export class Picture {
  readonly width: number;
  readonly height: number;

  constructor(size: Size, readonly pixels: Uint32Array = new Uint32Array(size.width * size.height)) {
    this.width = size.width;
    this.height = size.height;
  }

  /** Pixels outside the picture are 0. */
  at(x: number, y: number): number {
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? this.pixels[y * this.width + x] : 0;
  }

  map(shade: Shader): Picture {
    return this.paint({ x: 0, y: 0, width: this.width, height: this.height }, shade);
  }

  /** A copy in which the part of a window that lies on the picture has been shaded. */
  paint(window: Window, shade: Shader): Picture {
    const pixels = this.pixels.slice();
    const right = Math.min(this.width, window.x + window.width);
    const bottom = Math.min(this.height, window.y + window.height);
    for (let y = Math.max(0, window.y); y < bottom; y++) {
      for (let x = Math.max(0, window.x); x < right; x++) {
        pixels[y * this.width + x] = shade(x, y, pixels[y * this.width + x]);
      }
    }
    return new Picture(this, pixels);
  }

  fill(window: Window, value: number): Picture {
    return this.paint(window, () => value);
  }

  plot(points: Position[], value: number): Picture {
    const plotted = new Picture(this, this.pixels.slice());
    const area = { x: 0, y: 0, width: this.width, height: this.height };
    for (const { x, y } of points) if (inside(area, x, y)) plotted.pixels[y * this.width + x] = value;
    return plotted;
  }

  crop(window: Window): Picture {
    return new Picture(window).map((x, y) => this.at(window.x + x, window.y + y));
  }

  /** 1 where the two differ, and 0 elsewhere. */
  changesFrom(other: Picture): Picture {
    return this.map((x, y, value) => Number(value !== other.at(x, y)));
  }

  /** The pixels that are not 0. */
  points(): Position[] {
    const points: Position[] = [];
    for (let index = 0; index < this.pixels.length; index++) {
      if (this.pixels[index] !== 0) points.push({ x: index % this.width, y: Math.floor(index / this.width) });
    }
    return points;
  }

  isBlank(): boolean {
    return this.pixels.every((value) => value === 0);
  }

  equals(other: Picture): boolean {
    for (let index = 0; index < this.pixels.length; index++) {
      if (this.pixels[index] !== other.pixels[index]) return false;
    }
    return true;
  }
}

export function scramble(seed: number, x: number, y: number): number {
  const mixed = Math.imul(seed ^ Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b), 0xc2b2ae35);
  return Math.imul(mixed ^ (mixed >>> 15), 0x27d4eb2f) >>> 8;
}

/** Below 256 a seed is one flat value, so that failures shrink to something readable. Above, it is noise. */
export function pattern(size: Size, seed: number, ones: number): Picture {
  return new Picture(size).map((x, y) => (seed < 256 ? seed : scramble(seed, x, y)) & ones);
}

export function differenceOf(actual: Picture, expected: Picture): Evidence {
  return {
    pixels: { width: actual.width, height: actual.height, expected: [...expected.pixels], actual: [...actual.pixels] },
  };
}

export function expectPicture(t: Trial, actual: Picture, expected: Picture, complaint: string): void {
  t.demand(actual.pixels, expected.pixels);
  if (!actual.equals(expected)) throw new Miss("fail", complaint, differenceOf(actual, expected));
}
