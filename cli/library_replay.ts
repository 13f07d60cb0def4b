// Replays a saved case on a library, with its arguments watched.
import { ArgumentWatch } from "../conformance/adapters/library/argument_watch.ts";
import type { LibraryImplementation } from "../conformance/adapters/library/implementation.ts";
import type { Implementation } from "../conformance/contract/implementation.ts";
import { replayCase, withoutDemands } from "../conformance/replay.ts";
import type { SavedCase } from "../conformance/runner/case_files.ts";
import { Miss } from "../conformance/runner/endings.ts";
import { isLibraryRule } from "../conformance/runner/library_rules.ts";
import type { CaseResult } from "../conformance/runner/run_case.ts";

/** A fault in an argument fails any case. */
export async function replayOnLibrary(
  library: LibraryImplementation,
  implementation: Implementation,
  saved: SavedCase,
  timeout: number,
): Promise<CaseResult> {
  // The calls may come from another rule's case, and what that rule expected of them does not count.
  const played = isLibraryRule(saved.rule) ? withoutDemands(saved) : saved;
  const watch = new ArgumentWatch(library);
  const run = (): Promise<CaseResult> => replayCase(implementation, played, timeout);
  const result = await watch.observeCase({ setting: saved, input: saved.input, run });
  const lines = watch.sightings.map(({ fault: { rule, message } }) =>
    rule === saved.rule ? message : `${message} (${rule})`
  );
  if (lines.length === 0) return result;
  if (!(result.ending instanceof Miss)) return { ...result, ending: new Miss("fail", lines.join("\n")) };
  const { outcome, message, evidence } = result.ending;
  return { ...result, ending: new Miss(outcome, [...lines, message].join("\n"), evidence) };
}
