// Implementations that follow the sources to the letter, in ways that the reference does not.
import { GprError } from "../../contract/statuses.ts";
import type { Size } from "../../contract/types.ts";
import { type AnyCall, around, type Calls, type Change, type Inner, refuse, unlessRefused } from "../wrapper.ts";
import { type Algorithms, rasterising } from "./rasteriser.ts";

export function rasterisingInMemory(algorithms: Algorithms): Change {
  return (m) => {
    const own = rasterising(algorithms)(m) as Record<string, AnyCall>;
    const isInMemory = (): boolean => unlessRefused(() => m.inqBitmap() !== m.initial);
    return around(
      m,
      Object.keys(own),
      (call, args, key) => key === "terminate" || isInMemory() ? own[key](...args) : call(),
    );
  };
}

/** Refuses the takers once so many of their results are held. */
function limited(m: Inner, most: number, takers: string[], held: Set<unknown>): Partial<Calls> {
  return around(m, takers, (call) => {
    const result = held.size < most ? call() : refuse();
    held.add((result as { bitmap?: number }).bitmap ?? result);
    return result;
  });
}

export const leastRoom: Change = (m) => {
  const bitmaps = new Set<unknown>();
  const hidden = new Set<unknown>();
  const blocks = new Set<unknown>();
  const fonts = new Set<unknown>();
  const givers: Record<string, Set<unknown>[]> = {
    deallocateBitmap: [bitmaps, hidden],
    deallocateAttributeBlock: [blocks],
    unloadFontFile: [fonts],
  };
  return {
    ...limited(m, 4, ["allocateBitmap", "allocateBitmapNc", "openBitmapFile"], bitmaps),
    ...limited(m, 1, ["allocateHdmBitmap"], hidden),
    ...limited(m, 4, ["allocateAttributeBlock"], blocks),
    ...limited(m, 2, ["loadFontFile", "replicateFont"], fonts),
    ...around(m, Object.keys(givers), (call, [handle], key) => {
      call();
      for (const held of givers[key]) held.delete(handle);
    }),
    terminate(deleteDisplay): void {
      m.terminate(deleteDisplay);
      for (const held of [bitmaps, hidden, blocks, fonts]) held.clear();
    },
    init(mode, unit, size: Size, hiPlane): number {
      return mode === "frame" && Math.max(size.width, size.height) > 1024
        ? refuse()
        : m.init(mode, unit, size, hiPlane);
    },
  };
};

/** A frame program may call nothing that depends on pixel values, whichever bitmap is current. */
export const plainFrames: Change = (m) =>
  around(m, ["readPixels", "writePixels", "inqBitmapPointer", "setRasterOp", "setPlaneMask"], (call) => {
    if (m.mode === "frame") throw new GprError("illegal_for_frame");
    return call();
  });
