import type { EventType, Position, Size } from "../../mod.ts";
import type { Bitmap } from "./bitmap.ts";
import type { ColorMap } from "./color_map.ts";
import type { Cursor } from "./cursor.ts";
import type { Desktop, Pane } from "./desktop.ts";
import { rectangleAt, ZERO } from "./geometry.ts";

/** The place on the screen of a bitmap that `init` made: the borrowed screen, a direct-mode window or a frame. */
export abstract class Port {
  id = "A";
  /** The input pad that it reads. Only a frame takes notice. */
  pad = 0;
  /** The output that a frame will play again. */
  history?: (() => void)[];
  abstract readonly pane?: Pane;

  constructor(readonly desktop: Desktop, readonly bitmap: Bitmap, readonly cursor: Cursor) {
    bitmap.port = this;
  }

  /** Where its (0, 0) is on the screen. */
  abstract get corner(): Position;

  /** The positions that the cursor may be given. */
  abstract get cursorRange(): Size;

  abstract close(deleteDisplay: boolean): void;

  /** Called before each routine that changes its pixels. */
  beforeOutput(): void {}

  /** Whether events of a type are enabled for it, and if they have a key, whether that is. */
  wants(type: EventType, key = ""): boolean {
    return this.bitmap.block?.inputs.get(type)?.includes(key) ?? false;
  }
}

export class BorrowedPort extends Port {
  readonly pane = undefined;

  get corner(): Position {
    return ZERO;
  }

  get cursorRange(): Size {
    return this.desktop.screen.memory;
  }

  open(colors: ColorMap, keepsPicture: boolean): void {
    this.desktop.screen.colors = colors;
    this.desktop.lend(keepsPicture ? this.bitmap.bounds : rectangleAt(ZERO, { width: 0, height: 0 }));
  }

  close(): void {
    this.desktop.takeBack();
  }
}
