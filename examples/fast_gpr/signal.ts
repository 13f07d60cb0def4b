/** Wakes the program from a wait. There is one program, so there is at most one waiter. */
export class Signal {
  #wake?: () => void;

  next(): Promise<void> {
    return new Promise((resolve) => this.#wake = resolve);
  }

  notify(): void {
    this.#wake?.();
  }
}
