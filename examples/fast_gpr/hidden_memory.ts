import type { Size, Window } from "../../mod.ts";
import { refuse } from "./refuse.ts";

const CELL = 224;

/** Hands out the display memory that is off the screen, in cells that each hold the largest hidden bitmap. */
export class HiddenMemory {
  readonly #free: Window[] = [];

  constructor(memory: Size, screen: Size) {
    const left = screen.width % memory.width;
    const top = screen.height % memory.height;
    for (let y = top; y + CELL <= memory.height; y += CELL) {
      for (let x = left; x + CELL <= memory.width; x += CELL) this.#free.push({ x, y, width: CELL, height: CELL });
    }
  }

  take(): Window {
    return this.#free.pop() ?? refuse("no_more_space");
  }

  giveBack(cell: Window): void {
    this.#free.push(cell);
  }
}
