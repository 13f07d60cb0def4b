// The host's calls, other than those for the screen, memory and input devices.
import { type Position, TICKS_PER_SECOND, type Window } from "../conformance/contract/types.ts";
import { forceRelease } from "./direct.ts";
import { createPad, isHeld, raise, rearrange, repaint, reshape, viewIn, whenFree } from "./display_manager.ts";
import { requireOnScreen } from "./displays.ts";
import { removeFile, writeFile as storeFile } from "./files/store.ts";
import { windowAt } from "./geometry.ts";
import { valuesOf } from "./imaging.ts";
import { INPUT_EVENT_COUNT } from "./input.ts";
import { bitmapOf } from "./lookup.ts";
import { allOnes } from "./raster.ts";
import { refuse } from "./refusal.ts";
import type { Pad, Workstation } from "./state.ts";

/** How long a program may hold on after its fault. */
const GRACE = 5 * TICKS_PER_SECOND;

function padOf(station: Workstation, stream: number): Pad {
  return station.pads.get(stream) ?? refuse("bad_stream", `stream ${stream} is not a window`);
}

export function pixels(station: Workstation, bitmap: number, window: Window): Uint32Array {
  return valuesOf(station, bitmapOf(station, bitmap), window);
}

export function openWindow(station: Workstation, bounds: Window): number {
  requireOnScreen(station, "bounds", bounds);
  let stream = 4;
  while (station.pads.has(stream)) stream += 2;
  const pad = createPad(station, stream, stream + 1, windowAt(bounds, bounds));
  raise(station, pad);
  return stream;
}

export function windowBounds(station: Workstation, stream: number): Window {
  return { ...padOf(station, stream).bounds };
}

export function windowBackground(station: Workstation, stream: number): number {
  return padOf(station, stream).background;
}

export function moveWindow(station: Workstation, stream: number, bounds: Window): void {
  requireOnScreen(station, "bounds", bounds);
  reshape(station, padOf(station, stream), windowAt(bounds, bounds));
}

export function popWindow(station: Workstation, stream: number): void {
  raise(station, padOf(station, stream));
}

export function closeWindow(station: Workstation, stream: number): void {
  const pad = padOf(station, stream);
  if (viewIn(station, pad)) refuse("bad_stream", `GPR still has a bitmap in the window of stream ${stream}`);
  station.pads.delete(stream);
  rearrange(station, () => station.stack = station.stack.filter((other) => other !== pad));
}

export function paintWindow(station: Workstation, stream: number, value: number): void {
  const pad = padOf(station, stream);
  whenFree(station, () => {
    pad.output = value & allOnes(station.hardware.planes);
    repaint(station, pad);
  });
}

export function scrollFrame(station: Workstation, stream: number, { x, y }: Position): void {
  padOf(station, stream).scroll = { x, y };
}

export function inputStream(station: Workstation, stream: number): number {
  return padOf(station, stream).inputStream;
}

export function readPad(station: Workstation, input: number): string {
  const pad = [...station.pads.values()].find(({ inputStream }) => inputStream === input) ??
    refuse("bad_stream", `stream ${input} is not an input pad`);
  const text = pad.typed.slice(0, 256);
  pad.typed = pad.typed.slice(256);
  return text;
}

export function eventCount(station: Workstation, eventCount: number): number {
  if (eventCount !== INPUT_EVENT_COUNT) throw new RangeError(`eventCount must come from get_ec, but is ${eventCount}`);
  return station.inputCount;
}

export const displayHeld = isHeld;

export function requestDisplay(station: Workstation): void {
  station.displayWanted = true;
}

export function advanceClock(station: Workstation, ticks: number): void {
  station.clock += ticks;
  const { session, clock } = station;
  if (!session?.acquired || !station.displayWanted || clock - session.acquiredAt <= session.timeOut) return;
  if (session.faultedAt === undefined) {
    session.faultedAt = clock;
    station.acquireTimeouts++;
  } else if (clock - session.faultedAt > GRACE) forceRelease(station);
}

export function acquireTimeouts(station: Workstation): number {
  return station.acquireTimeouts;
}

export function writeFile(station: Workstation, path: string, bytes: Uint8Array): void {
  storeFile(station.files, path, bytes.slice());
}

export function deleteFile(station: Workstation, path: string): void {
  removeFile(station.files, path);
}

export function fontName(_station: Workstation): string {
  return "f7x13";
}
