// Reading events in a way that suits every release: 1984 programs hold the display around each poll.
import type { EventType, InputEvent, Position } from "../../contract/types.ts";
import type { Expected, Trial } from "../../runner/trial.ts";
import { acquire, release } from "../support/canvas.ts";
import { plus } from "../support/geometry.ts";
import { placeOnScreen } from "../support/screen.ts";

export type Wanted = Expected<InputEvent>;

export function keystroke(data: string): Wanted {
  return { type: "keystroke", data };
}

/** Demands exactly these events, and then no more. */
export async function expectEvents(t: Trial, ...events: Wanted[]): Promise<void> {
  await acquire(t);
  for (const wanted of [...events, { type: "no_event", data: null } as const]) {
    t.expect(await t.gpr.condEventWait(), wanted, "the next event");
  }
  await release(t);
}

export async function enable(t: Trial, ...types: EventType[]): Promise<void> {
  for (const type of types) await t.gpr.enableInput(type, "");
}

export async function type(t: Trial, text: string): Promise<void> {
  for (const key of text) await t.host.pressKey(key);
}

/** Moves the pointer to a point of the initial bitmap. */
export async function pointAt(t: Trial, point: Position): Promise<void> {
  await t.host.movePointer(plus(await placeOnScreen(t, { width: 1, height: 1 }), point));
}
