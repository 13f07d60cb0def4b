// Swarm testing: each sequence draws its steps from a few routines of its own, so that rare pairs of them meet.
import { fc } from "../../packages/fast_check.ts";
import type { Chooser } from "../../runner/choices.ts";
import { between } from "../support/arbitraries.ts";

/** Up to `most` of the names. One may come twice, and is then twice as likely in the sequence. */
export function someOf(chooser: Chooser, names: readonly string[], most: number, least = 0): string[] {
  return chooser.list(between(least, most), fc.constantFrom(...names));
}
