// Helpers that read events. They acquire the display around each poll, as the programs of 1984 did, which suits later
// releases too.
import type { EventType, InputEvent, Position } from "../../contract/types.ts";
import { Unsupported } from "../../runner/endings.ts";
import { plus } from "../../runner/geometry.ts";
import { type Cases, type Citation, type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Expected, Pending, Trial } from "../../runner/trial.ts";
import { acquire, release } from "../support/canvas.ts";
import { placeOnScreen } from "../support/screen.ts";
import { windowed } from "../support/settings.ts";

export type Wanted = Expected<InputEvent>;

export function keystroke(data: string): Wanted {
  return { type: "keystroke", data };
}

/** Demands exactly these events, and then no more. */
export async function expectEvents(t: Trial, ...events: Wanted[]): Promise<void> {
  await acquire(t);
  for (const wanted of [...events, { type: "no_event" } as const]) {
    t.expect(await t.gpr.condEventWait(), wanted, "the next event");
  }
  await release(t);
}

/** The same through event_wait. Only a poll can tell that there are no more. */
async function expectAwaitedEvents(t: Trial, ...events: Wanted[]): Promise<void> {
  await acquire(t);
  for (const wanted of events) t.expect(await t.gpr.eventWait(), wanted, "the next event from event_wait");
  if (t.has("condEventWait")) t.expect(await t.gpr.condEventWait(), { type: "no_event" }, "the next event");
  await release(t);
}

export type ExpectEvents = (...events: Wanted[]) => Promise<void>;

export interface EventStatement<Input> extends Heading, Cases<Input> {
  /** Where the evidence for event_wait is less. */
  forWaiting?: Citation;
  body(t: Trial, expectEvents: ExpectEvents, input: Input): Promise<void>;
}

/** Two rules: one that reads its events with cond_event_wait, and one under `input/event-wait/` that waits for them. */
export function throughBothWaits<Input>({ body, forWaiting, ...heading }: EventStatement<Input>): RunnableRule[] {
  return [
    rule<Input>({
      ...heading,
      body: (t, input) => body(t, (...events) => expectEvents(t, ...events), input),
    }),
    rule<Input>({
      ...heading,
      ...forWaiting,
      id: heading.id.replace("input/", "input/event-wait/"),
      statement: `Through event_wait: ${heading.statement}`,
      about: ["eventWait", ...heading.about.filter((key) => key !== "condEventWait")],
      body: (t, input) => body(t, (...events) => expectAwaitedEvents(t, ...events), input),
    }),
  ];
}

/** Whether a key that is typed in a covered window counts is open. */
export async function requireKeyCounted(wait: Pending<unknown>): Promise<void> {
  if (await wait.isWaiting()) throw new Unsupported("needs a key that is typed in a covered window to count");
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

/** The types of event that every mode with a screen has. */
export const deviceTypes = ["keystroke", "buttons", "locator"] as const;
export type DeviceType = typeof deviceTypes[number];

const hostCalls = { keystroke: "host.pressKey", buttons: "host.pressButton", locator: "host.movePointer" } as const;

export function canCause(t: Trial, type: DeviceType): boolean {
  const needsBounds = type === "locator" && windowed.includes(t.mode);
  return t.has(hostCalls[type]) && (!needsBounds || t.has("host.windowBounds"));
}

/** Call this before init, so that `cause` really moves the pointer. A later move might be reported once that is enabled. */
export async function parkPointer(t: Trial): Promise<void> {
  if (canCause(t, "locator")) await pointAt(t, { x: 9, y: 9 });
}

/** Has the user type "a", press button "a", or move the pointer, and says what event that is. */
export async function cause(t: Trial, type: DeviceType): Promise<Wanted> {
  if (type === "locator") {
    await pointAt(t, { x: 5, y: 7 });
    return { type };
  }
  if (type === "keystroke") await t.host.pressKey("a");
  else await t.host.pressButton("a");
  return { type, data: "a" };
}
