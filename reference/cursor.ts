import { NIL, type Position, type Size, type Window } from "../conformance/contract/types.ts";
import { pixelsOf } from "./bitmaps/storage.ts";
import { cornerOf, padAt } from "./display_manager.ts";
import { add, clamp, contains, fits, isWithin, ORIGIN, subtract, windowAt } from "./geometry.ts";
import { bitmapOf, currentView, notOnFrame, requirePlane } from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Cursor, View, Workstation } from "./state.ts";

const LARGEST: Size = { width: 16, height: 16 };
const BLOCK: Size = { width: 7, height: 13 };
const SOLID = new Uint32Array(BLOCK.width * BLOCK.height).fill(1);

/** A block of the standard font's size. */
export function defaultCursor(): Cursor {
  return { active: false, position: ORIGIN, origin: ORIGIN, pattern: NIL, size: BLOCK, bits: SOLID };
}

/** The cursor that shows, if one does, and where on the screen. */
export function shownCursor(station: Workstation): { area: Window; bits: Uint32Array } | undefined {
  const view = station.session?.views.find(({ pad, cursor }) =>
    cursor.active && (!pad || pad === padAt(station, station.pointer))
  );
  if (!view) return undefined;
  const { position, origin, size, bits } = view.cursor;
  const { visible } = station.hardware;
  const wanted = add(cornerOf(view), subtract(position, origin));
  const corner = {
    x: clamp(wanted.x, 0, visible.width - size.width),
    y: clamp(wanted.y, 0, visible.height - size.height),
  };
  return { area: windowAt(corner, size), bits };
}

/** The cursor is laid over display memory when that is looked at: 1 where its pattern has a bit set, and 0 elsewhere. */
export function cursorBitAt(station: Workstation): ((x: number, y: number) => number) | undefined {
  const shown = shownCursor(station);
  if (!shown) return undefined;
  const { area, bits } = shown;
  return (x, y) => contains(area, { x, y }) ? bits[(y - area.y) * area.width + x - area.x] : 0;
}

/** In a frame the Display Manager owns the cursor, and the program may only move it. */
function ownCursor(station: Workstation): Cursor {
  const view = currentView(station);
  notOnFrame(view.bitmap);
  return view.cursor;
}

export function setCursorActive(station: Workstation, active: boolean): void {
  ownCursor(station).active = active;
}

export function setCursorOrigin(station: Workstation, { x, y }: Position): void {
  ownCursor(station).origin = { x, y };
}

export function setCursorPattern(station: Workstation, descriptor: number): void {
  const bitmap = notOnFrame(bitmapOf(station, descriptor));
  const { size, planes } = bitmap;
  if (!fits(size, LARGEST)) {
    refuse("dimension_too_big", `a cursor of ${size.width} x ${size.height} is more than 16 x 16`);
  }
  requirePlane({ planes: 1 }, planes - 1);
  Object.assign(ownCursor(station), { pattern: descriptor, size, bits: pixelsOf(bitmap) });
}

function roomOf(station: Workstation, { pad }: View): Size {
  return pad?.frame ? { width: 0x8000, height: 0x8000 } : pad?.bounds ?? station.hardware.memory;
}

export function setCursorPosition(station: Workstation, { x, y }: Position): void {
  const view = currentView(station);
  if (!isWithin(roomOf(station, view), { x, y })) refuse("coord_out_of_bounds", `the cursor cannot be at (${x}, ${y})`);
  view.cursor.position = view.eventPosition = { x, y };
}

/** With locator events on, the position is the pointer's, though the cursor stays where the program put it. */
export function inqCursor(
  station: Workstation,
): { pattern: number; rasterOps: number[]; active: boolean; position: Position; origin: Position } {
  const { cursor: { pattern, active, origin }, eventPosition: position } = currentView(station);
  return { pattern, rasterOps: Array(8).fill(3), active, position: { ...position }, origin: { ...origin } };
}
