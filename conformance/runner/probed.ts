// What the kit has found out about an implementation before the rules' own cases. It is plain data, so that the
// supervisor and its child can share it.
import type { Implementation } from "../contract/implementation.ts";
import type { Mode, Size } from "../contract/types.ts";

export interface Probed {
  /** The largest initial bitmap, by mode and display. */
  rooms: Record<string, Size>;
  mustHideCursor: Partial<Record<Mode, boolean>>;
}

const known = new WeakMap<Implementation, Probed>();

export function probedOf(implementation: Implementation): Probed {
  if (!known.has(implementation)) {
    known.set(implementation, { rooms: {}, mustHideCursor: { frame: false, no_display: false } });
  }
  return known.get(implementation)!;
}
