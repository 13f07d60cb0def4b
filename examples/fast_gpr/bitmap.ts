import type { Position, Size, Window } from "../../mod.ts";
import type { Block } from "./attributes.ts";
import { isEmpty, rectangleAt, smaller, ZERO } from "./geometry.ts";
import { type Layer, ONE_LAYER, type View } from "./pixels.ts";
import { copyArea, Planes } from "./planes.ts";
import type { Port } from "./port.ts";
import { refuse } from "./refuse.ts";

export const LARGEST: Size = { width: 4096, height: 4096 };
const DEEPEST = 8;

/** A size that is too large is cut down, so only an empty one is refused. */
export function checkSize(size: Size): void {
  if (isEmpty(size)) refuse("dimension_too_small");
}

/** Zeros in main memory. */
export function mainMemory(size: Size, depth: number): Planes {
  return new Planes(smaller(size, LARGEST), Math.min(depth, DEEPEST));
}

/** A rectangle of some planes. Its `x` and `y` say where its top left pixel is stored. */
export class Bitmap implements View {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  depth = 0;
  layers: Layer[] = ONE_LAYER;
  /** The current position, without the origin. */
  position: Position = ZERO;
  background = 0;
  isInitial = false;
  isReadOnly = false;
  /** The screen, window or frame that shows it. */
  port?: Port;
  /** Gives back whatever it has besides its descriptor. */
  onFree?: () => void;
  /** The part of the planes that it may use. */
  #room: Window;
  #wanted!: Size;

  constructor(readonly id: number, readonly planes: Planes, public block: Block | undefined) {
    this.#room = rectangleAt(ZERO, planes);
    this.resize(planes, planes.depth);
  }

  get bounds(): Window {
    return rectangleAt(ZERO, this);
  }

  resize({ width, height }: Size, depth: number): void {
    this.#wanted = { width, height };
    this.depth = Math.min(depth, this.planes.depth);
    this.#fit();
  }

  /** Moves it to another part of its planes, where it has as much of the size that it wants as fits. */
  place(room: Window): void {
    this.#room = room;
    this.x = room.x;
    this.y = room.y;
    this.#fit();
  }

  snapshot(): Planes {
    const copy = new Planes(this, this.depth);
    copyArea(this.planes, this, copy, ZERO);
    return copy;
  }

  #fit(): void {
    this.width = Math.min(this.#wanted.width, this.#room.width);
    this.height = Math.min(this.#wanted.height, this.#room.height);
  }
}
