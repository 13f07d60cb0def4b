// From misses to findings. docs/findings.md says what the experiments are.
import { groupBy } from "../collections.ts";
import { missed } from "../judge.ts";
import type { Failure, Finding, Observed } from "../report.ts";
import { crashKey } from "../schedule.ts";
import { asTypeScript } from "../typescript_listing.ts";
import { adviceOn, notesFor } from "./advice.ts";
import { type Cause, type Clue, clueFrom } from "./clues.ts";
import { nameDescriptors } from "./descriptors.ts";
import { SessionSearch } from "./earlier_sessions.ts";
import { investigate } from "./investigation.ts";
import { Lab, type Subject } from "./experiments.ts";
import { provedExample } from "./proof.ts";
import { isSelfComparison } from "./suspects.ts";
import { titleOf } from "./titles.ts";

export interface Diagnosis {
  findings: Finding[];
  /** The results, with what a new process has shown of each miss. */
  results: Observed[];
}

/** Sorts by the first of some numbers that differs, smallest first. */
function sortedBy<T>(items: T[], keyOf: (item: T) => (number | boolean)[]): T[] {
  const keys = new Map(items.map((item) => [item, keyOf(item).map(Number)]));
  return items.toSorted((a, b) =>
    keys.get(a)!.map((value, index) => value - keys.get(b)![index]).find((difference) => difference !== 0) ?? 0
  );
}

/** The clearest miss is about the routine's own work, and needs the fewest other routines and calls. */
function clearestFirst({ routines, clues }: Cause): Clue[] {
  return sortedBy(clues, ({ result, failure, symptom, needs }) => [
    !result.blocking,
    result.known === true,
    failure.calls.length === 0,
    symptom === "refusal" && !failure.routine,
    result.isUnshrunk === true,
    !result.routines.includes(routines[0]),
    symptom === "acceptance" || symptom === "status",
    isSelfComparison(result.rule),
    result.routines.length,
    needs.length,
    result.routines[0] !== routines[0],
    failure.calls.length,
  ]);
}

function withCode(failure: Failure): Failure {
  return failure.calls.length > 0 ? { ...failure, code: asTypeScript(failure) } : failure;
}

async function findingOf(lab: Lab, unordered: Cause): Promise<Finding> {
  const cause = { ...unordered, clues: clearestFirst(unordered) };
  const { routines, clues } = cause;
  const advice = await adviceOn(lab, cause);
  return {
    title: await titleOf(lab, cause),
    // A death in the kit's own code blames no routine, though the title may have suspects.
    routines: cause.evidence.kind === "damage" && clues.every(({ failure }) => !failure.routine) ? [] : routines,
    rules: clues.map(({ result }) => result.rule),
    blocking: clues.some(({ result }) => result.blocking),
    example: withCode(await provedExample(lab, clues[0])),
    notes: notesFor(clues[0].result.rule),
    ...advice && { advice },
  };
}

/** Runs each miss again in a new process. Each crash costs one more, so one stands for all that are alike. */
async function repeatAlone(lab: Lab, clues: Clue[]): Promise<void> {
  if (!lab.subject.renew || lab.subject.isStopped) return;
  const search = new SessionSearch(lab, lab.subject.renew);
  for (const alike of groupBy(clues, (clue) => clue.symptom === "crash" ? crashKey(clue.result) : clue).values()) {
    const [first, ...others] = sortedBy(alike, ({ result }) => [result.isUnshrunk === true]);
    await search.examine(first);
    for (const _clue of alike) lab.subject.onStep?.();
    if (first.failure.earlier !== undefined) { for (const clue of others) await search.examine(clue); }
  }
}

/** Groups judged results by cause. */
export async function diagnose(results: Observed[], subject: Subject): Promise<Diagnosis> {
  const lab = new Lab(subject);
  const clues = results.filter(missed).map(clueFrom);
  const ofRules = clues.filter(({ result }) => lab.rule(result.rule));
  for (const clue of ofRules) await nameDescriptors(lab, lab.rule(clue.result.rule)!, clue);
  await repeatAlone(lab, ofRules);

  // The rules under library/ have made their own experiments.
  const ofArguments = clues.filter((clue) => !ofRules.includes(clue)).map((clue): Cause => ({
    routines: clue.result.routines,
    evidence: { kind: "arguments" },
    clues: [clue],
  }));
  const findings: Finding[] = [];
  for (const cause of [...ofArguments, ...await investigate(lab, ofRules, results)]) {
    findings.push(await findingOf(lab, cause));
  }
  const examined = new Map(clues.map(({ result, failure }) => [result, { ...result, failure: withCode(failure) }]));
  return {
    findings: sortedBy(findings, ({ blocking, rules, example }) => [!blocking, !example.earlier, -rules.length]),
    results: results.map((result) => examined.get(result) ?? result),
  };
}
