import type { EventType, InputEvent } from "../conformance/contract/types.ts";
import { acquireDisplay, countsAsUnobscured, forceRelease } from "./direct.ts";
import { catchUp } from "./display_manager.ts";
import { currentAttributes, currentView, sessionOf } from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Workstation } from "./state.ts";
import { until } from "./waiting.ts";

/** A second call for a type replaces its key set. */
export function enableInput(station: Workstation, type: EventType, keys: string): void {
  currentView(station);
  currentAttributes(station).events[type] = keys;
}

/** Events that have already come stay in the queue. */
export function disableInput(station: Workstation, type: EventType): void {
  delete currentAttributes(station).events[type];
}

export function condEventWait(station: Workstation): InputEvent {
  const event = sessionOf(station).events.shift() ??
    { type: "no_event", data: null, position: currentView(station).eventPosition };
  return { unobscured: countsAsUnobscured(station), ...event, position: { ...event.position } };
}

export async function eventWait(station: Workstation): Promise<InputEvent> {
  const session = sessionOf(station);
  const listens = session.views.some(({ bitmap }) => Object.keys(bitmap.attributes!.events).length > 0);
  if (!listens && session.events.length === 0) refuse("no_input_enabled");
  const held = forceRelease(station);
  await until(station, () => session.events.length > 0);
  await acquireDisplay(station);
  session.acquired = held;
  catchUp(station);
  return condEventWait(station);
}

/** There is one event count, which the host reads. */
export const INPUT_EVENT_COUNT = 1;

export function getEc(station: Workstation, _key: "input_ec"): number {
  sessionOf(station);
  return INPUT_EVENT_COUNT;
}

/** Each frame has an input pad of its own, so that input can come from several. */
export function setInputSid(station: Workstation, stream: number): void {
  const { view } = sessionOf(station);
  if (![...station.pads.values()].some(({ inputStream }) => inputStream === stream)) {
    refuse("bad_stream", `stream ${stream} is not an input pad`);
  }
  if (view) view.inputStream = stream;
}
