// The windows on the screen: what covers what, and what is painted when that changes.
import type { Position, Window } from "../conformance/contract/types.ts";
import { contains, intersect, ORIGIN, smaller, subtract, windowAt, without } from "./geometry.ts";
import { isBorrowed } from "./lookup.ts";
import { copyArea, createRaster, patch } from "./raster.ts";
import type { Frame, Pad, View, Workstation } from "./state.ts";

const DESKTOP = 0;

export function createPad(station: Workstation, stream: number, inputStream: number, bounds: Window): Pad {
  // On colour displays, the Display Manager's own colours start at 8.
  const background = station.hardware.planes > 1 ? 8 : 0;
  const pad: Pad = {
    stream,
    inputStream,
    bounds,
    background,
    output: undefined,
    typed: "",
    frame: undefined,
    scroll: ORIGIN,
  };
  station.pads.set(stream, pad);
  return pad;
}

export function isHeld(station: Workstation): boolean {
  return isBorrowed(station) || (station.session?.acquired ?? 0) > 0;
}

/** The Display Manager cannot touch the screen while a program holds it. */
export function whenFree(station: Workstation, action: () => void): void {
  station.postponed.push(action);
  catchUp(station);
}

export function catchUp(station: Workstation): void {
  while (!isHeld(station) && station.postponed.length > 0) station.postponed.shift()!();
}

export function padAt({ stack }: Workstation, point: Position): Pad | undefined {
  return stack.findLast(({ bounds }) => contains(bounds, point));
}

export function viewIn(station: Workstation, pad: Pad | undefined): View | undefined {
  return pad && station.session?.views.find((view) => view.pad === pad);
}

export function visibleParts({ stack }: Workstation, pad: Pad): Window[] {
  if (!stack.includes(pad)) return [];
  return without([pad.bounds], stack.slice(stack.indexOf(pad) + 1).map(({ bounds }) => bounds));
}

export function isObscured(station: Workstation, pad: Pad): boolean {
  const area = ({ width, height }: Window): number => width * height;
  return visibleParts(station, pad).reduce((sum, part) => sum + area(part), 0) < area(pad.bounds);
}

export function repaint(station: Workstation, pad: Pad, parts: Window[] = visibleParts(station, pad)): void {
  for (const part of parts) patch(station.memory, part, pad.output ?? pad.background);
}

export function repaintScreen(station: Workstation): void {
  patch(station.memory, windowAt(ORIGIN, station.hardware.visible), DESKTOP);
  for (const pad of station.stack) repaint(station, pad, [pad.bounds]);
}

export function blankFrame(frame: Frame, background: number): void {
  patch(frame.raster, windowAt(ORIGIN, frame.size), background);
}

/** Frames are drawn apart from display memory, and brought into an area of it just before that is looked at. */
export function showFrames(station: Workstation, area: Window): void {
  for (const pad of station.stack) {
    if (!pad.frame) continue;
    const corner = subtract(pad.bounds, pad.scroll);
    const parts = visibleParts(station, pad).map((part) => intersect(part, area));
    repaint(station, pad, parts);
    for (const part of parts) {
      const shown = intersect(windowAt(subtract(part, corner), part), windowAt(ORIGIN, pad.frame.size));
      copyArea(pad.frame.raster, shown, station.memory, corner.x, corner.y);
    }
  }
}

function savePicture(station: Workstation, pad: Pad, view: View): void {
  view.saved = view.bitmap.attributes?.autoRefresh
    ? view.saved ?? createRaster(station.hardware.visible, station.hardware.planes)
    : undefined;
  if (!view.saved) return;
  for (const part of visibleParts(station, pad)) {
    copyArea(station.memory, part, view.saved, -pad.bounds.x, -pad.bounds.y);
  }
}

function expose(station: Workstation, pad: Pad, parts: Window[], moved: boolean): void {
  repaint(station, pad, parts);
  if (pad.frame) {
    blankFrame(pad.frame, pad.background);
    for (const call of pad.frame.calls) call();
  }
  const view = viewIn(station, pad);
  if (view?.bitmap.place !== "window") return;
  view.refreshDue = { moved: moved || view.refreshDue?.moved === true };
  for (const part of view.saved ? parts : []) {
    const kept = intersect(windowAt(subtract(part, pad.bounds), part), windowAt(ORIGIN, view.bitmap.size));
    copyArea(view.saved!, kept, station.memory, pad.bounds.x, pad.bounds.y);
  }
}

/** Changes the stack of windows, and repaints what that uncovers. */
export function rearrange(station: Workstation, change: () => void): void {
  whenFree(station, () => {
    const before = new Map(
      station.stack.map((pad) => [pad, { bounds: pad.bounds, parts: visibleParts(station, pad) }]),
    );
    for (const view of station.session?.views ?? []) {
      if (view.bitmap.place === "window") savePicture(station, view.pad!, view);
    }
    change();
    const vacated = without(
      [...before.values()].map(({ bounds }) => bounds),
      station.stack.map(({ bounds }) => bounds),
    );
    for (const part of vacated) patch(station.memory, part, DESKTOP);
    for (const pad of station.stack) {
      const old = before.get(pad);
      const moved = old?.bounds !== pad.bounds;
      const exposed = without(visibleParts(station, pad), moved ? [] : old.parts);
      if (moved || exposed.length > 0) expose(station, pad, exposed, moved);
    }
  });
}

export function raise(station: Workstation, pad: Pad): void {
  rearrange(station, () => station.stack = [...station.stack.filter((other) => other !== pad), pad]);
}

export function reshape(station: Workstation, pad: Pad, bounds: Window): void {
  rearrange(station, () => {
    pad.bounds = bounds;
    const bitmap = viewIn(station, pad)?.bitmap;
    if (bitmap?.place !== "window") return;
    bitmap.corner = { x: bounds.x, y: bounds.y };
    bitmap.size = smaller(bitmap.limit.size, bounds);
  });
}

/** Where on the screen the top left of a view's bitmap is. */
export function cornerOf({ pad }: View): Position {
  return pad ? subtract(pad.bounds, pad.frame ? pad.scroll : ORIGIN) : ORIGIN;
}
