import type { Brush } from "./brushes.ts";

const CAPACITY = 256;

/** Boxes that have been drawn but not yet painted. Whoever reads or writes planes in any other way flushes first. */
export class Batch {
  readonly #brushes: Brush[] = [];
  readonly #boxes = new Int16Array(CAPACITY * 4);
  #count = 0;

  add(brush: Brush, x: number, y: number, width: number, height: number): void {
    if (this.#count === CAPACITY) this.flush();
    const at = this.#count * 4;
    this.#boxes[at] = x;
    this.#boxes[at + 1] = y;
    this.#boxes[at + 2] = width;
    this.#boxes[at + 3] = height;
    this.#brushes[this.#count++] = brush;
  }

  flush(): void {
    const boxes = this.#boxes;
    for (let index = 0; index < this.#count; index++) {
      const at = index * 4;
      this.#brushes[index](boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    }
    this.#count = 0;
  }
}
