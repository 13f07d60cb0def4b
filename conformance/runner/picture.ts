import { Buffer } from "node:buffer";
import type { Position, Size, Window } from "../contract/types.ts";
import { clamp } from "./choices.ts";
import { type Evidence, Miss } from "./endings.ts";
import { inside, intersection, placed, ZERO } from "./geometry.ts";
import type { Trial } from "./trial.ts";

export type Shader = (x: number, y: number, old: number) => number;

function bytesOf({ pixels }: Picture): Uint8Array {
  return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}

/** A rectangle of pixel values: what was read, or what the kit's model expects. */
export class Picture implements Window {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;

  constructor(size: Size, readonly pixels: Uint32Array = new Uint32Array(size.width * size.height), corner = ZERO) {
    this.x = corner.x;
    this.y = corner.y;
    this.width = size.width;
    this.height = size.height;
  }

  /** A picture that keeps the coordinates of its window. */
  static of(window: Window, pixels?: Uint32Array): Picture {
    return new Picture(window, pixels, window);
  }

  indexOf(x: number, y: number): number {
    return (y - this.y) * this.width + x - this.x;
  }

  /** Pixels outside the picture are 0. */
  at(x: number, y: number): number {
    const column = x - this.x;
    const row = y - this.y;
    return column >= 0 && column < this.width && row >= 0 && row < this.height
      ? this.pixels[row * this.width + column]
      : 0;
  }

  copy(): Picture {
    return Picture.of(this, this.pixels.slice());
  }

  /** Changes the part of a window that lies on the picture, in place. */
  shade(window: Window, shader: Shader): this {
    const { pixels } = this;
    const { x: left, y: top, width, height } = intersection(window, this);
    for (let y = top; y < top + height; y++) {
      let index = this.indexOf(left, y);
      for (let x = left; x < left + width; x++, index++) pixels[index] = shader(x, y, pixels[index]);
    }
    return this;
  }

  map(shader: Shader): Picture {
    return this.paint(this, shader);
  }

  /** A copy in which the part of a window that lies on the picture has been shaded. */
  paint(window: Window, shader: Shader): Picture {
    return this.copy().shade(window, shader);
  }

  fill(window: Window, value: number): Picture {
    const filled = this.copy();
    const part = intersection(window, this);
    for (let y = part.y; y < part.y + part.height; y++) {
      const start = this.indexOf(part.x, y);
      filled.pixels.fill(value, start, start + part.width);
    }
    return filled;
  }

  plot(points: Position[], value: number): Picture {
    const plotted = this.copy();
    for (const { x, y } of points) if (inside(this, x, y)) plotted.pixels[this.indexOf(x, y)] = value;
    return plotted;
  }

  /** A window's pixels, with their coordinates. */
  part(window: Window): Picture {
    return Picture.of(window).put(this);
  }

  /** Takes another picture's pixels where the two meet, in place. */
  put(other: Picture): this {
    const shared = intersection(other, this);
    for (let y = shared.y; y < shared.y + shared.height && shared.width > 0; y++) {
      const start = other.indexOf(shared.x, y);
      this.pixels.set(other.pixels.subarray(start, start + shared.width), this.indexOf(shared.x, y));
    }
    return this;
  }

  /** A window's pixels, counted from its corner. */
  crop(window: Window): Picture {
    return this.part(window).movedTo(ZERO);
  }

  movedTo(corner: Position): Picture {
    return new Picture(this, this.pixels, corner);
  }

  /** A copy in which the bits of `planes` that the other picture has set are inverted, within a window. */
  flipped(other: Picture, window: Window = this, planes = ~0): Picture {
    const flipped = this.copy();
    const { pixels } = flipped;
    const others = other.pixels;
    const part = intersection(intersection(window, this), other);
    for (let y = part.y; y < part.y + part.height; y++) {
      const start = this.indexOf(part.x, y);
      const otherStart = other.indexOf(part.x, y);
      for (let step = 0; step < part.width; step++) pixels[start + step] ^= others[otherStart + step] & planes;
    }
    return flipped;
  }

  /** 1 where the two differ, and 0 elsewhere. */
  changesFrom({ pixels: others }: Picture): Picture {
    const { pixels } = this;
    const changes = new Uint32Array(pixels.length);
    for (let index = 0; index < pixels.length; index++) if (pixels[index] !== others[index]) changes[index] = 1;
    return Picture.of(this, changes);
  }

  pointAt(index: number): Position {
    return { x: this.x + index % this.width, y: this.y + Math.floor(index / this.width) };
  }

  /** The pixels that are not 0. */
  points(): Position[] {
    const points: Position[] = [];
    for (let index = 0; index < this.pixels.length; index++) {
      if (this.pixels[index] !== 0) points.push(this.pointAt(index));
    }
    return points;
  }

  /** How many pixels are not 0. */
  count(): number {
    let count = 0;
    for (let index = 0; index < this.pixels.length; index++) if (this.pixels[index] !== 0) count++;
    return count;
  }

  isBlank(): boolean {
    for (let index = 0; index < this.pixels.length; index++) if (this.pixels[index] !== 0) return false;
    return true;
  }

  equals(other: Picture): boolean {
    return Buffer.compare(bytesOf(this), bytesOf(other)) === 0;
  }
}

/** The most of a picture that a failure shows, each way. */
const SHOWN_SIDE = 64;

/** Of a large picture, the part around the first pixel that differs. */
function shownPart(changes: Picture): Window {
  const first = changes.pointAt(Math.max(0, changes.pixels.indexOf(1)));
  const size = { width: Math.min(changes.width, SHOWN_SIDE), height: Math.min(changes.height, SHOWN_SIDE) };
  return placed(size, {
    x: clamp(first.x - SHOWN_SIDE / 2, changes.x, changes.x + changes.width - size.width),
    y: clamp(first.y - SHOWN_SIDE / 8, changes.y, changes.y + changes.height - size.height),
  });
}

export function differenceOf(actual: Picture, expected: Picture): Evidence {
  const changes = actual.changesFrom(expected);
  const shown = shownPart(changes);
  const { x, y, width, height } = shown;
  return {
    pixels: {
      ...x === 0 && y === 0 ? {} : { x, y },
      ...width * height < changes.pixels.length ? { differing: changes.count() } : {},
      width,
      height,
      expected: [...expected.movedTo(actual).part(shown).pixels],
      actual: [...actual.part(shown).pixels],
    },
  };
}

export function expectPicture(t: Trial, actual: Picture, expected: Picture, complaint: string): void {
  t.demand(actual.pixels, expected.pixels);
  if (!actual.equals(expected)) throw new Miss("fail", complaint, differenceOf(actual, expected));
}
