// The command that shows a miss again.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { allRules } from "../../conformance/rules/mod.ts";
import { casesFor, formatCaseFile } from "../../conformance/runner/case_files.ts";
import type { Plan } from "../../conformance/runner/plan.ts";
import type { Failure } from "../../conformance/runner/report.ts";
import { DEFAULT_RUNS } from "../../conformance/runner/run_rule.ts";
import { cacheFolder, saveUnderOwnName, shellQuote } from "../io.ts";
import { commandName } from "../target.ts";
import { tryWriting } from "./destinations.ts";
import type { Run } from "./run.ts";

/** No selection of rules is sure to make the earlier session, so both sessions are kept in a file. */
function replayCommand(rule: string, failure: Failure, run: Run): string | undefined {
  const text = formatCaseFile(casesFor(rule, failure));
  const path = join(cacheFolder(), "cases", `${createHash("sha256").update(text).digest("hex").slice(0, 16)}.json`);
  const isSaved = tryWriting(() => saveUnderOwnName(path, new TextEncoder().encode(text)), "warning");
  return isSaved ? [commandName(), "replay", shellQuote(path), ...run.target.words].join(" ") : undefined;
}

export function repeatCommand(rule: string, failure: Failure, run: Run, { options, strict }: Plan): string {
  const replay = failure.earlier ? replayCommand(rule, failure, run) : undefined;
  if (replay) return replay;
  // Only the whole run is known to lead to a miss that does not happen alone.
  const isAlone = failure.earlier === undefined && failure.calls.length > 0;
  return [
    commandName(),
    "check",
    ...run.target.words,
    ...isAlone ? ["--rules", run.selectionFor(rule).join(",")] : run.selectionWords,
    "--seed",
    options.seed,
    ...options.runs === DEFAULT_RUNS ? [] : ["--runs", options.runs],
    // A warning alone would end with the status of a run that checked nothing.
    ...strict || (isAlone && allRules.find(({ id }) => id === rule)?.level === "inferred") ? ["--strict"] : [],
  ].join(" ");
}
