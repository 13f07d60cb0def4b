import type { Routine } from "../../contract/routines.ts";
import { sampleOf } from "../../contract/samples.ts";
import type { TypeName } from "../../contract/values.ts";
import type { Trial } from "../../runner/trial.ts";

/** Calls a GPR routine with harmless arguments, or with the given value for a type. */
export function callWithSamples(t: Trial, routine: Routine, given: Partial<Record<TypeName, unknown>> = {}): unknown {
  const calls = t.gpr as unknown as Record<string, (...args: unknown[]) => unknown>;
  return calls[routine.key](...routine.inputs.map(({ type }) => given[type] ?? sampleOf(type)));
}
