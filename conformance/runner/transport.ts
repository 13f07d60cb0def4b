import type { Machine } from "../contract/implementation.ts";
import type { Routine } from "../contract/routines.ts";

/** What a machine in another process offers beyond `Machine`. */
export interface Transport {
  /** Sends the calls that have been queued. Calls without outputs are queued, to save round trips. */
  flush(): void;
  /** Gives up on a process that does not answer. */
  abandon(): void;
  /** Whether host calls are answered while a wait is pending. */
  overlaps: boolean;
  /** Whether refresh procedures can be called back. */
  callsBack: boolean;
}

export const transport = Symbol("transport");

/** A machine that has these routines, and a transport. */
export function linkedMachine(
  routines: readonly Routine[],
  link: Transport,
  call: (routine: Routine, args: unknown[]) => unknown,
): Machine {
  const groups: Record<string, Record<string, unknown>> = { gpr: {}, gmf: {}, host: {} };
  for (const routine of routines) {
    groups[routine.group][routine.key] = (...args: unknown[]): unknown => call(routine, args);
  }
  return { ...groups, [transport]: link } as unknown as Machine;
}

/** A transport's own account of a crash, which needs no "threw" in front. */
export class ProcessFailure extends Error {
  /** The process is known to have been in no call, so none is blamed. */
  isOutsideCalls = false;
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
