// Keyboard and pointer: who gets what the user does.
import type { EventType, Position } from "../conformance/contract/types.ts";
import { cornerOf, padAt, viewIn } from "./display_manager.ts";
import { requireOnScreen } from "./displays.ts";
import { subtract } from "./geometry.ts";
import { isBorrowed } from "./lookup.ts";
import type { View, Workstation } from "./state.ts";

/** A borrowed display gets all input; otherwise it goes to the window under the pointer. */
function focusOf(station: Workstation): View | undefined {
  return isBorrowed(station) ? station.session!.view : viewIn(station, padAt(station, station.pointer));
}

/** Queues an event if it is enabled, and says whether it was. */
function report(station: Workstation, view: View | undefined, type: EventType, data: string | null = null): boolean {
  if (!view) return false;
  const keys = view.bitmap.attributes!.events[type];
  if (keys === undefined) return false;
  if ((type === "keystroke" || type === "buttons") && !keys.includes(data!)) return false;
  if (view.pad?.frame && view.pad.inputStream !== view.inputStream) return false;
  station.session!.events.push({ type, data, position: view.eventPosition });
  station.inputCount++;
  return true;
}

export function pressKey(station: Workstation, key: string): void {
  // It raises a fault, which is the system's business, and reaches neither the program nor a pad.
  if (key === station.quitKey) return;
  if (report(station, focusOf(station), "keystroke", key) || isBorrowed(station)) return;
  const pad = padAt(station, station.pointer);
  if (pad) pad.typed += key;
}

export function pressButton(station: Workstation, button: string): void {
  report(station, focusOf(station), "buttons", button);
}

export function movePointer(station: Workstation, { x, y }: Position): void {
  requireOnScreen(station, "position", { x, y, width: 1, height: 1 });
  const left = focusOf(station);
  station.pointer = { x, y };
  const view = focusOf(station);
  if (view !== left) report(station, left, "left_window");
  if (!view) return;
  view.eventPosition = subtract(station.pointer, cornerOf(view));
  if (view !== left) report(station, view, "entered_window", view.id);
  if (!report(station, view, "locator")) view.cursor.position = view.eventPosition;
}

export function stopPointer(station: Workstation): void {
  report(station, focusOf(station), "locator_stop");
}
