import type { Mode, Position } from "../../mod.ts";
import type { Bitmap } from "./bitmap.ts";
import type { Canvas } from "./canvas.ts";
import type { ColorMap } from "./color_map.ts";
import type { Planes } from "./planes.ts";
import type { Port } from "./port.ts";
import { refuse } from "./refuse.ts";

export function isBorrowing(mode: Mode): boolean {
  return mode === "borrow" || mode === "borrow_nc";
}

/** The state that lasts from `init` to `terminate`. */
export class Session {
  readonly ports: Port[] = [];
  /** Of the bitmaps that `init` made, the one that was current last. */
  home: Bitmap;
  /** The loops of the open polygon, without the origin. */
  loops: Position[][] = [];
  /** How many words into display memory the plane behind the pointer starts. */
  mappedStart = 0;
  /** The storage of the memory bitmap that was freed last, since programs tend to ask for the same again. */
  spare?: Planes;

  constructor(readonly mode: Mode, readonly canvas: Canvas, readonly colors: ColorMap) {
    this.home = canvas.bitmap;
  }

  /** Where the calls about a window, the cursor and input go. */
  get port(): Port {
    return this.home.port ?? refuse("wrong_display_hardware");
  }

  select(bitmap: Bitmap): void {
    this.canvas.bitmap = bitmap;
    this.canvas.compiled = {};
    if (bitmap.isInitial) this.home = bitmap;
  }
}
