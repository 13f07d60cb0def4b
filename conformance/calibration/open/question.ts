// A question that the sources leave open, with a variant that answers it otherwise than the reference does.
import type { Display, Mode, Size, Window } from "../../contract/types.ts";
import { ZERO } from "../../runner/geometry.ts";
import { afterInit, type Change, type Inner, under } from "../wrapper.ts";

export interface Variant {
  /** Its answer. */
  chooses: string;
  change: Change;
  /**
   * Gives something other on the variant than on the reference, in a session that is ready to draw.
   * It may be run many times over, and should give nothing that an implementation may choose, such as a descriptor.
   */
  probe(m: Inner): unknown;
  /** Of that session. By default it borrows three boards. */
  mode?: Mode;
  display?: Display;
}

export interface Question {
  asks: string;
  /** The reference's answer. */
  reference: string;
  /** Or why there can be none. */
  variant: Variant | string;
}

export function question(asks: string, reference: string, variant: Variant | string): Question {
  return { asks, reference, variant };
}

/** The initial bitmap of a probe's session. */
export const SHEET: Window = { x: 0, y: 0, width: 64, height: 48 };
export const DOT: Window = { x: 0, y: 0, width: 1, height: 1 };

/** A probe that draws, and gives the picture. */
export function pictureAfter(draw: (m: Inner) => unknown): Variant["probe"] {
  return (m) => {
    draw(m);
    return m.pixels(m.initial, SHEET);
  };
}

export function newBitmap(m: Inner, size: Size, hiPlane = 0): number {
  return m.allocateBitmap(size, hiPlane, m.allocateAttributeBlock());
}

/** Has `action` follow each init in one mode. */
export function starting(mode: Mode, action: (m: Inner) => unknown): Change {
  return (m) => afterInit(m, () => m.mode === mode && action(m));
}

export function isUnheld(m: Inner): boolean {
  return m.mode === "direct" && !m.displayHeld();
}

/** With no attribute in the way. */
export function plainly<T>(m: Inner, action: () => T): T {
  return under(m, { clipping: false, origin: ZERO, mask: 0xffff }, action);
}
