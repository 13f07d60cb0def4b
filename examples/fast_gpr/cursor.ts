import type { Position } from "../../mod.ts";
import type { Bitmap } from "./bitmap.ts";
import type { Screen } from "./display.ts";
import { clamp, minus, plus, rectangleAt, ZERO } from "./geometry.ts";
import { blit, copyArea, OP, Planes } from "./planes.ts";

/** A cursor is in display memory only while someone looks, so output never has to step round it. */
export class Cursor {
  isActive = false;
  position = ZERO;
  origin = ZERO;
  pattern: number;
  #picture: Planes;

  constructor(pattern: Bitmap) {
    this.pattern = pattern.id;
    this.#picture = pattern.planes;
  }

  setPattern(pattern: Bitmap): void {
    this.pattern = pattern.id;
    this.#picture = pattern.snapshot();
  }

  /** Calls `look` with the cursor drawn, in the value 1. Its position counts from `corner`. */
  shownDuring<Result>({ size, memory }: Screen, corner: Position, look: () => Result): Result {
    if (!this.isActive) return look();
    const picture = this.#picture;
    const whole = rectangleAt(ZERO, picture);
    const wanted = plus(corner, minus(this.position, this.origin));
    const at = {
      x: clamp(wanted.x, 0, size.width - picture.width),
      y: clamp(wanted.y, 0, size.height - picture.height),
    };
    const under = new Planes(picture, memory.depth);
    copyArea(memory, rectangleAt(at, picture), under, ZERO);
    for (let plane = 0; plane < memory.depth; plane++) {
      blit(picture.plane(0), whole, memory.plane(plane), at, plane === 0 ? OP.or : OP.erase);
    }
    const result = look();
    copyArea(under, whole, memory, at);
    return result;
  }
}
