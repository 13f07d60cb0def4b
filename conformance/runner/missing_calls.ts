// Finds out which calls an implementation does not have.
import { allCalls, keyOf } from "../contract/routines.ts";
import type { Omissions } from "./recorder.ts";
import type { Script } from "./run_case.ts";
import type { Trial } from "./trial.ts";

/** `run` runs a script on the implementation. */
export async function missingCalls(run: (script: Script) => Promise<unknown>): Promise<Omissions> {
  const missing = new Map<string, "missing">();
  const body = (t: Trial): Promise<void> => {
    for (const routine of allCalls) if (!t.has(keyOf(routine))) missing.set(routine.name, "missing");
    return Promise.resolve();
  };
  await run({ about: [], body });
  return missing;
}
