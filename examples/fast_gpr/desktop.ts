// The Display Manager: a stack of windows, which it repaints as they come into view.

import type { Position, Window } from "../../mod.ts";
import type { Batch } from "./batch.ts";
import { fillArea } from "./brushes.ts";
import type { Screen } from "./display.ts";
import { contains, isSamePoint, rectangleAt, subtract, ZERO } from "./geometry.ts";
import { refuse } from "./refuse.ts";
import { Signal } from "./signal.ts";

const FIRST_BOUNDS: Window = { x: 37, y: 21, width: 500, height: 400 };

/** What GPR has put in a window. */
export interface Tenant {
  /** The windows are about to be rearranged. */
  beforeChange?(): void;
  /** These parts of the screen have come into view, and have been wiped. */
  repaint(parts: Window[], hasMoved: boolean): void;
  scroll?(corner: Position): void;
}

/** A window of the Display Manager's. Its input pad has the stream below its own. */
export class Pane {
  readonly pad: number;
  /** What its own process last filled it with. */
  value: number;
  typed = "";
  tenant?: Tenant;
  /** Its uncovered parts, on the screen, until the windows are next rearranged. */
  visible?: Window[];

  constructor(readonly stream: number, public bounds: Window, readonly background: number) {
    this.pad = stream - 1;
    this.value = background;
  }
}

function isSameArea(a: Window, b: Window): boolean {
  return isSamePoint(a, b) && a.width === b.width && a.height === b.height;
}

export class Desktop {
  readonly rearranged = new Signal();
  pointer: Position = { x: FIRST_BOUNDS.x + 10, y: FIRST_BOUNDS.y + 10 };
  isHeld = false;
  /** From the bottom up. The first stands for the bare screen. */
  #stack: Pane[];
  readonly #streams = new Map<number, Pane>();
  #nextStream = 1;
  readonly #waiting: (() => void)[] = [];

  constructor(readonly screen: Screen, readonly batch: Batch) {
    this.#stack = [new Pane(-1, rectangleAt(ZERO, screen.size), 0)];
    this.open(FIRST_BOUNDS);
  }

  pane(stream: number): Pane {
    return this.#streams.get(stream) ?? refuse("bad_stream");
  }

  get paneUnderPointer(): Pane | undefined {
    return this.#stack.findLast(({ bounds }) => contains(bounds, this.pointer));
  }

  visible(pane: Pane): Window[] {
    return pane.visible ??= this.#stack.slice(this.#stack.indexOf(pane) + 1)
      .reduce((parts, cover) => subtract(parts, cover.bounds), [pane.bounds]);
  }

  isCovered(pane: Pane): boolean {
    return !this.visible(pane).some((part) => isSameArea(part, pane.bounds));
  }

  open(bounds: Window): Pane {
    const stream = this.#nextStream;
    this.#nextStream += 2;
    const background = (9 + (stream >> 1) % 7) % 2 ** this.screen.memory.depth;
    const pane = new Pane(stream, { ...bounds }, background);
    this.#streams.set(stream, pane);
    this.#rearrange(() => this.#stack.push(pane));
    return pane;
  }

  close(pane: Pane): void {
    this.#streams.delete(pane.stream);
    this.#rearrange(() => this.#stack = this.#stack.filter((other) => other !== pane));
  }

  move(pane: Pane, bounds: Window): void {
    this.#rearrange(() => pane.bounds = { ...bounds });
  }

  pop(pane: Pane): void {
    this.#rearrange(() => this.#stack = [...this.#stack.filter((other) => other !== pane), pane]);
  }

  paint(pane: Pane, value: number): void {
    this.#whenFree(() => {
      pane.value = value;
      this.#wipe(this.visible(pane), value);
    });
  }

  /** Paints all that shows of a window afresh. */
  redraw(pane: Pane): void {
    this.#whenFree(() => this.#expose(pane, this.visible(pane), false));
  }

  /** Takes the windows off the screen, but for the part that the borrower keeps. */
  lend(kept: Window): void {
    this.isHeld = true;
    this.#wipe(subtract(this.#stack.slice(1).map(({ bounds }) => bounds), kept), 0);
  }

  takeBack(): void {
    this.screen.reset();
    this.release();
    for (const pane of this.#stack) this.redraw(pane);
  }

  release(): void {
    this.isHeld = false;
    this.catchUp();
  }

  /** Makes the changes that have waited, on top of all that the program has drawn. */
  catchUp(): void {
    this.batch.flush();
    for (const change of this.#waiting.splice(0)) change();
  }

  #whenFree(change: () => void): void {
    if (this.isHeld) this.#waiting.push(change);
    else change();
  }

  #rearrange(change: () => void): void {
    this.#whenFree(() => {
      const before = new Map(this.#stack.map((pane) => [pane, { bounds: pane.bounds, parts: this.visible(pane) }]));
      for (const pane of this.#stack) pane.tenant?.beforeChange?.();
      change();
      for (const pane of this.#stack) {
        pane.visible = undefined;
        const old = before.get(pane);
        const hasMoved = !old || !isSameArea(old.bounds, pane.bounds);
        const exposed = hasMoved ? this.visible(pane) : old.parts.reduce(subtract, this.visible(pane));
        if (hasMoved || exposed.length > 0) this.#expose(pane, exposed, hasMoved);
      }
      this.rearranged.notify();
    });
  }

  #expose(pane: Pane, parts: Window[], hasMoved: boolean): void {
    this.#wipe(parts, pane.value);
    pane.tenant?.repaint(parts, hasMoved);
  }

  #wipe(parts: Window[], value: number): void {
    for (const part of parts) fillArea(this.screen.memory, part, value);
  }
}
