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

/** A transport's own account of a crash, which needs no "threw" in front. */
export class ProcessFailure extends Error {}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
