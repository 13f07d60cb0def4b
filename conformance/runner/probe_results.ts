// Facts that the kit learns by trying an implementation before the rules run, such as the bitmap size that init grants.
// They are plain data, so that the supervisor can pass them to its child.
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
