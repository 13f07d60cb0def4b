// The later event types. locator_update is treated as locator, and dial can be enabled but never occurs.
import { GprError } from "../../conformance/contract/statuses.ts";
import type { EventType, InputEvent, ObscuredOption } from "../../conformance/contract/types.ts";
import { ORIGIN } from "../geometry.ts";
import { wake } from "../waiting.ts";
import type { LaterWorkstation } from "./state.ts";
import { WAIT_QUIT } from "./table.ts";

type LaterEventType = EventType | "locator_update" | "dial";
type LaterEvent = Omit<InputEvent, "type"> & { type: string };

export function enableInput(station: LaterWorkstation, type: LaterEventType, keys: string): void {
  if (type === "dial") return;
  if (type === "locator" || type === "locator_update") station.locatorName = type;
  station.plain.gpr.enableInput(type === "locator_update" ? "locator" : type, keys);
}

export function disableInput(station: LaterWorkstation, type: LaterEventType): void {
  if (type !== "dial") station.plain.gpr.disableInput(type === "locator_update" ? "locator" : type);
}

function asAskedFor(station: LaterWorkstation, event: InputEvent): LaterEvent {
  return event.type === "locator" ? { ...event, type: station.locatorName } : event;
}

export async function eventWait(station: LaterWorkstation): Promise<LaterEvent> {
  const event = await station.plain.gpr.eventWait();
  if (event.type === "no_event") throw new GprError(WAIT_QUIT, "the quit character was typed");
  return asAskedFor(station, event);
}

export function setQuitEvent(station: LaterWorkstation, type: LaterEventType, code: string): void {
  station.quitKey = type === "keystroke" ? code : undefined;
  station.quitButton = type === "buttons" ? code : undefined;
}

export function setQuitChar(station: LaterWorkstation, code: string): void {
  setQuitEvent(station, "keystroke", code);
}

/** The quit character ends a wait, by an event that no wait could otherwise give. */
export function quitWait(station: LaterWorkstation): void {
  if (station.sleepers.length === 0) return;
  station.session!.events.push({ type: "no_event", data: null, position: ORIGIN });
  wake(station);
}

export function condEventWait(station: LaterWorkstation): LaterEvent {
  return asAskedFor(station, station.plain.gpr.condEventWait());
}

export function setObscuredOpt(station: LaterWorkstation, option: ObscuredOption | "input_ok_if_obs"): void {
  station.plain.gpr.setObscuredOpt(option === "input_ok_if_obs" ? "block_if_obs" : option);
}
