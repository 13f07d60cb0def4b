import { refuse } from "./refuse.ts";

/** A table of fixed capacity. Descriptors count from 1, and the one that was freed last is given out first. */
export class SlotTable<Entry extends { id: number }> {
  #entries: (Entry | undefined)[] = [];
  #free: number[] = [];
  /** Programs name the same descriptor many times in a row. */
  #lastFound?: Entry;

  constructor(readonly capacity: number, readonly whenFull: string, readonly whenMissing: string) {}

  /** The slot is taken only once `make` has succeeded. */
  add(make: (id: number) => Entry): Entry {
    const id = this.#free.at(-1) ?? this.#entries.length + 1;
    if (id > this.capacity) refuse(this.whenFull);
    const entry = make(id);
    this.#free.pop();
    this.#entries[id - 1] = entry;
    return entry;
  }

  get(id: number): Entry {
    if (this.#lastFound?.id === id) return this.#lastFound;
    return this.#lastFound = this.#entries[id - 1] ?? refuse(this.whenMissing);
  }

  remove(id: number): Entry {
    const entry = this.get(id);
    this.#entries[id - 1] = undefined;
    this.#free.push(id);
    this.#lastFound = undefined;
    return entry;
  }

  removeAll(): Entry[] {
    return this.#entries.filter((entry) => entry !== undefined).map(({ id }) => this.remove(id));
  }
}
