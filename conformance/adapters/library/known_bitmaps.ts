// Tracks the size and depth of each bitmap from the calls that made it, since a library may lack the inquiries.
import type { Routine } from "../../contract/routines.ts";
import type { Size } from "../../contract/types.ts";
import type { Values } from "../c/codec.ts";

export interface KnownBitmap {
  size: Size;
  /** It has at least these. */
  planes: number;
}

const UNKNOWN: KnownBitmap = { size: { width: Infinity, height: Infinity }, planes: 1 };

export class KnownBitmaps {
  #bitmaps = new Map<unknown, KnownBitmap>();
  #current: unknown;

  constructor(readonly displayPlanes: number) {}

  get current(): KnownBitmap {
    return this.#bitmaps.get(this.#current) ?? UNKNOWN;
  }

  /** Takes the inputs and outputs of a call that succeeded. */
  learn({ key }: Routine, values: Values): void {
    const { bitmap } = values;
    const size = values.size as Size;
    const planes = values.hiPlane as number + 1;
    switch (key) {
      case "init":
      case "allocateHdmBitmap":
      case "setBitmapDimensions":
        this.#bitmaps.set(bitmap, { size, planes: Math.min(planes, this.displayPlanes) });
        break;
      case "allocateBitmap":
      case "allocateBitmapNc":
        this.#bitmaps.set(bitmap, { size, planes });
        break;
      case "openBitmapFile":
        this.#bitmaps.set(bitmap, { size, planes: 1 });
        break;
      case "deallocateBitmap":
        this.#bitmaps.delete(bitmap);
        break;
      case "terminate":
        this.#bitmaps.clear();
        break;
    }
    if (key === "init" || key === "setBitmap") this.#current = bitmap;
  }
}
