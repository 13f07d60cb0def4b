import type { fc } from "../../packages/fast_check.ts";
import type { Wrapper } from "../wrapper.ts";

/** A fault in one routine, which names no rule. */
export interface GeneratedFault {
  name: string;
  routine: string;
  apply: Wrapper;
}

export function pick<T>(random: fc.Random, items: readonly T[]): T {
  return items[random.nextInt(0, items.length - 1)];
}
