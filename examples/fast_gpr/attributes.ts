import type { Direction, EventType, Position, Window } from "../../mod.ts";
import { ZERO } from "./geometry.ts";
import { OP, type Planes } from "./planes.ts";

export const NIL = 0;
export const BACKGROUND = -2;

/** The one setting behind both the line style and the line pattern. */
export type LinePattern = { repeat: number; pattern: number[]; length: number };

export function isSolid({ repeat, length }: LinePattern): boolean {
  return repeat < 1 || length < 1;
}

/** An attribute block, which any number of bitmaps may share. */
export class Block {
  /** Until one is set, it is the whole of whichever bitmap is current. */
  clipWindow?: Window;
  isClipping = false;
  origin: Position = ZERO;
  planeMask = 0xffff;
  readonly rasterOps: number[] = Array(8).fill(OP.copy);
  drawValue = 1;
  linePattern: LinePattern = { repeat: 1, pattern: [0, 0, 0, 0], length: 0 };
  fillValue = 1;
  fillBackground = BACKGROUND;
  /** The picture is a copy, so the tile's bitmap may be drawn on or freed afterwards. */
  tile?: { id: number; picture: Planes };
  font = NIL;
  textPath: Direction = "right";
  textValue = 1;
  textBackground = BACKGROUND;
  /** The enabled types of event, each with its key set. */
  readonly inputs = new Map<EventType, string>();
  autoRefresh = false;

  constructor(readonly id: number) {}
}
