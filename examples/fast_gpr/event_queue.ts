import type { EventType, Position } from "../../mod.ts";
import { Signal } from "./signal.ts";

const CAPACITY = 8;

export type QueuedEvent = { type: EventType; data: string | null; position: Position };

/** A ring of events. When it is full, new ones are lost. */
export class EventQueue {
  readonly arrived = new Signal();
  /** The event count that `get_ec` names. */
  total = 0;
  readonly #ring: QueuedEvent[] = Array(CAPACITY);
  #head = 0;
  #length = 0;

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  put(event: QueuedEvent): void {
    this.total++;
    if (this.#length === CAPACITY) return;
    this.#ring[(this.#head + this.#length) % CAPACITY] = event;
    this.#length++;
    this.arrived.notify();
  }

  take(): QueuedEvent | undefined {
    if (this.isEmpty) return undefined;
    const event = this.#ring[this.#head];
    this.#head = (this.#head + 1) % CAPACITY;
    this.#length--;
    return event;
  }

  clear(): void {
    this.#length = 0;
  }
}
