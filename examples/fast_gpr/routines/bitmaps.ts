// Making, choosing and freeing bitmaps.

import type { Size } from "../../../mod.ts";
import { Bitmap, checkSize, mainMemory } from "../bitmap.ts";
import { FramePort } from "../frame_port.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "allocateBitmap"
  | "allocateBitmapNc"
  | "allocateHdmBitmap"
  | "deallocateBitmap"
  | "setBitmap"
  | "inqBitmap"
  | "setBitmapDimensions"
  | "inqBitmapDimensions"
  | "inqBitmapPointer"
  | "inqBmBitOffset"
>;

export function bitmapRoutines(station: Workstation): Routines {
  function allocate(size: Size, depth: number, attributes: number, mustBeBlank: boolean): number {
    const session = station.needSession();
    const block = station.blockOrNil(attributes);
    checkSize(size);
    const { spare } = session;
    const isReused = spare?.width === size.width && spare.height === size.height && spare.depth === depth;
    const planes = isReused ? spare : mainMemory(size, depth);
    const bitmap = station.bitmaps.add((id) => new Bitmap(id, planes, block));
    bitmap.onFree = () => session.spare = planes;
    if (isReused) session.spare = undefined;
    if (isReused && mustBeBlank) {
      // The last owner's drawing may still be in the batch.
      station.batch.flush();
      planes.words.fill(0);
    }
    return bitmap.id;
  }

  return {
    allocateBitmap: (size, hiPlane, attributes) => allocate(size, hiPlane + 1, attributes, true),
    allocateBitmapNc: (size, hiPlane, attributes) => allocate(size, hiPlane + 1, attributes, false),
    allocateHdmBitmap(size, hiPlane, attributes) {
      const { mode, port } = station.needSession();
      if (mode === "frame") refuse("illegal_for_frame");
      // Like output, this needs the display in direct mode.
      port.beforeOutput();
      const block = station.blockOrNil(attributes);
      checkSize(size);
      const { memory, hidden } = station.screen;
      return station.bitmaps.add((id) => {
        const cell = hidden.take();
        const bitmap = new Bitmap(id, memory, block);
        bitmap.place(cell);
        bitmap.resize(size, hiPlane + 1);
        bitmap.onFree = () => hidden.giveBack(cell);
        return bitmap;
      }).id;
    },
    deallocateBitmap(id) {
      const session = station.needSession();
      if (station.bitmaps.get(id).isInitial) refuse("cant_deallocate");
      const bitmap = station.bitmaps.remove(id);
      bitmap.onFree?.();
      if (bitmap === session.canvas.bitmap) session.select(session.home);
    },
    setBitmap: (id) => station.needSession().select(station.bitmaps.get(id)),
    inqBitmap: () => station.canvas.bitmap.id,
    setBitmapDimensions(id, size, hiPlane) {
      const { canvas } = station;
      const bitmap = station.bitmaps.get(id);
      checkSize(size);
      bitmap.resize(size, hiPlane + 1);
      if (bitmap === canvas.bitmap) canvas.compiled = {};
    },
    inqBitmapDimensions(id) {
      const { width, height, depth } = station.bitmap(id);
      return { size: { width, height }, hiPlane: depth - 1 };
    },
    inqBitmapPointer(id) {
      const { port, planes } = station.bitmap(id);
      if (port instanceof FramePort) refuse("illegal_for_frame");
      return { pointer: id, lineWidth: planes.lineWidth };
    },
    inqBmBitOffset: (id) => station.bitmap(id).x & 15,
  };
}
