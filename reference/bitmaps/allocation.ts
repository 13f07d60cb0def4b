import { NIL, type Position, type Size } from "../../conformance/contract/types.ts";
import { saveFileBitmap } from "../files/bitmap_container.ts";
import { samePoint, smaller } from "../geometry.ts";
import { dimensionsOf } from "../imaging.ts";
import { bitmapOf, blockOf, currentBitmap, currentView, notOnFrame, requireAcquired, sessionOf } from "../lookup.ts";
import { refuse } from "../refusal.ts";
import type { Attributes, Bitmap, Workstation } from "../state.ts";
import { checkDimensions, createBitmap, createMemoryBitmap, LARGEST } from "./storage.ts";

const HIDDEN_SIDE = 224;

export function blockOrNil(station: Workstation, descriptor: number): Attributes | undefined {
  sessionOf(station);
  return descriptor === NIL ? undefined : blockOf(station, descriptor);
}

export function register(station: Workstation, bitmap: Bitmap, attributes: Attributes | undefined): number {
  bitmap.attributes = attributes;
  sessionOf(station).bitmaps.set(bitmap.descriptor, bitmap);
  return bitmap.descriptor;
}

export function allocateBitmap(station: Workstation, size: Size, hiPlane: number, attributes: number): number {
  const block = blockOrNil(station, attributes);
  return register(station, createMemoryBitmap(station, "memory", checkDimensions(size, hiPlane, LARGEST)), block);
}

/** Any contents would do, and zeros cost nothing here. */
export const allocateBitmapNc = allocateBitmap;

/** Hidden memory is shared out in squares of the largest size. */
function freeHiddenSquare(station: Workstation): Position {
  const { visible, memory } = station.hardware;
  const taken = [...sessionOf(station).bitmaps.values()].filter(({ place }) => place === "hidden");
  const first = memory.width > visible.width ? { x: visible.width, y: 0 } : { x: 0, y: visible.height };
  for (let y = first.y; y + HIDDEN_SIDE <= memory.height; y += HIDDEN_SIDE) {
    for (let x = first.x; x + HIDDEN_SIDE <= memory.width; x += HIDDEN_SIDE) {
      if (!taken.some(({ corner }) => samePoint(corner, { x, y }))) return { x, y };
    }
  }
  refuse("no_more_space", `hidden display memory holds ${taken.length} bitmaps`);
}

export function allocateHdmBitmap(station: Workstation, size: Size, hiPlane: number, attributes: number): number {
  notOnFrame(currentView(station).bitmap);
  requireAcquired(station);
  const block = blockOrNil(station, attributes);
  const { planes } = station.hardware;
  const dimensions = checkDimensions(size, Math.min(hiPlane, planes - 1), {
    size: { width: HIDDEN_SIDE, height: HIDDEN_SIDE },
    planes,
  });
  return register(
    station,
    createBitmap(station, "hidden", dimensions, station.memory, freeHiddenSquare(station)),
    block,
  );
}

export function deallocateBitmap(station: Workstation, descriptor: number): void {
  const session = sessionOf(station);
  const bitmap = bitmapOf(station, descriptor);
  const [initial] = session.bitmaps.values();
  if (bitmap === initial || bitmap.pad) refuse("cant_deallocate", "init made this bitmap");
  saveFileBitmap(station, bitmap);
  session.bitmaps.delete(descriptor);
  if (session.current === bitmap) session.current = session.view?.bitmap ?? initial;
}

export function setBitmap(station: Workstation, descriptor: number): void {
  const session = sessionOf(station);
  session.current = bitmapOf(station, descriptor);
  session.view = session.views.find(({ bitmap }) => bitmap === session.current) ?? session.view;
}

export function inqBitmap(station: Workstation): number {
  return currentBitmap(station).descriptor;
}

export function setBitmapDimensions(station: Workstation, descriptor: number, size: Size, hiPlane: number): void {
  const bitmap = bitmapOf(station, descriptor);
  const room = bitmap.place === "window" ? smaller(size, bitmap.pad!.bounds) : size;
  Object.assign(bitmap, checkDimensions(room, hiPlane, bitmap.limit));
}

export function inqBitmapDimensions(station: Workstation, descriptor: number): { size: Size; hiPlane: number } {
  const { size, planes } = dimensionsOf(station, bitmapOf(station, descriptor));
  return { size: { ...size }, hiPlane: planes - 1 };
}
