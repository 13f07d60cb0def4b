// The values that are thrown to end a case early, such as a miss. They are not Errors, since capturing a stack for each
// would be slow and would tell nobody anything.
import type { Failure } from "./report.ts";

/** The implementation lacks something that the case needs. */
export class Unsupported {
  constructor(readonly reason: string) {}
}

/** The implementation refused what it need not do. That says nothing of the rule's other cases. */
export class Excused extends Unsupported {}

/** A routine that the rule only uses has crashed. Each further case might cost a process, so the rule ends there. */
export class CrashInSetUp extends Unsupported {}

export type Evidence = Pick<Failure, "expected" | "actual" | "pixels" | "routine">;

/** The implementation did not do what the rule says. */
export class Miss {
  constructor(
    readonly outcome: "fail" | "crash" | "timeout",
    readonly message: string,
    readonly evidence: Evidence = {},
  ) {}
}

/** A call ended with a status. Unless the rule was waiting for that, it is a miss. */
export class Refused extends Miss {
  constructor(routine: string, readonly status: string, readonly callIndex: number) {
    super("fail", `${routine} was refused with ${status}, but should have succeeded`, { routine });
  }
}

/** The whole run cannot go on: bad options, or an implementation that cannot be used at all. */
export class CannotCheck extends Error {
  override name = "CannotCheck";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The kit's own code went wrong during a call, which says nothing of the implementation. */
export class KitFailure extends Error {}

/** The rule is likely to kill its process, and is cheaper to run after the others. */
export class Postponed {}
