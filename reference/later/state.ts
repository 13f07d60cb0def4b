import type { CompleteMachine } from "../../conformance/contract/implementation.ts";
import type { Position, Window } from "../../conformance/contract/types.ts";
import type { Bitmap, Pad, Workstation } from "../state.ts";
import type { Mirror } from "./mirror.ts";

/** What a workstation has besides, while it runs a program. */
export interface LaterWorkstation extends Workstation {
  /** The calls of 1984 and of the host. Changes are made through these where that can be done, for a trace to see. */
  plain: CompleteMachine;
  isWatched: boolean;
  warn(message: string): void;
  /** The name under which the program asked for locator events. */
  locatorName: string;
  quitButton?: string;
  padSettings: WeakMap<Pad, PadSettings>;
  /** With null for an entry that has not been set. */
  fileColors: WeakMap<Bitmap, (number | null)[]>;

  /** What the program can address. It need not exist until it is asked for. */
  sharedMemory(): ArrayBuffer;
  /** Opening a bitmap file gives out a pointer too, but few programs follow it. */
  sharesFiles: boolean;
  /** Each with the bitmaps whose pointers the program has. */
  mirrors: Map<Mirror, Set<Bitmap>>;
  eventCount?: Uint32Array;
  /** The program has changed the screen through a pointer. */
  onScreenWritten(): void;
}

export interface PadSettings {
  /** The pixels to a unit. */
  scale: Position;
  /** Where the drawing area starts in the full window, and how much smaller it is. */
  border: Window;
  /** The window that it is a pane of. */
  parent?: Pad;
}
