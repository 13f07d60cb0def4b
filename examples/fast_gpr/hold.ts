import type { Desktop } from "./desktop.ts";

const TICKS_PER_SECOND = 250_000;
const DEFAULT_TIME_OUT = 60 * TICKS_PER_SECOND;
const GRACE = 10 * TICKS_PER_SECOND;

/** A direct-mode program's hold on the display, and the clock that limits it. */
export class Hold {
  depth = 0;
  timeOut = DEFAULT_TIME_OUT;
  faults = 0;
  #now = 0;
  #heldSince = 0;
  #wantedSince = Infinity;
  #hasFaulted = false;

  constructor(readonly desktop: Desktop) {}

  take(depth: number): void {
    if (this.depth === 0) {
      this.desktop.isHeld = true;
      this.#heldSince = this.#now;
      this.#hasFaulted = false;
    }
    this.depth = depth;
  }

  releaseOne(): void {
    if (--this.depth === 0) this.desktop.release();
  }

  /** Gives how deeply the display was held. */
  releaseAll(): number {
    const { depth } = this;
    this.depth = 0;
    if (depth > 0) this.desktop.release();
    return depth;
  }

  reset(): void {
    this.releaseAll();
    this.timeOut = DEFAULT_TIME_OUT;
  }

  /** Another process wants the display from now on. */
  request(): void {
    this.#wantedSince = Math.min(this.#wantedSince, this.#now);
    this.advance(0);
  }

  advance(ticks: number): void {
    this.#now += ticks;
    const overdue = this.#now - Math.max(this.#heldSince + this.timeOut, this.#wantedSince);
    if (this.depth === 0 || overdue < 0) return;
    if (!this.#hasFaulted) this.faults++;
    this.#hasFaulted = true;
    if (overdue >= GRACE) this.releaseAll();
  }
}
