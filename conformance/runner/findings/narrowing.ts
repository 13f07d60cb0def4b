// Clears suspects, by running a failing case again with routines taken away.
import { findRoutine, routines } from "../../contract/routines.ts";
import { filtered } from "../collections.ts";
import { Miss } from "../endings.ts";
import { failureOf } from "../failure.ts";
import type { Omissions } from "../recorder.ts";
import type { Failure } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import type { CaseResult } from "../run_case.ts";
import { matches } from "../trial.ts";
import { type Clue, endsAlike, isSelfEvident } from "./clues.ts";
import type { Lab } from "./lab.ts";

/** A setting that fails with more operations than this is itself at fault. */
const MOST_OPERATIONS = 5;
/** Without one of these, a case would fail for want of it. */
const INDISPENSABLE = ["init", "acquire_display", "release_display"];

function endsTheSame({ message, pixels }: Failure, ending: CaseResult["ending"]): boolean {
  return ending instanceof Miss && ending.message === message && matches(ending.evidence.pixels, pixels);
}

async function findMute(lab: Lab, rule: RunnableRule, clue: Clue, omissions: Omissions): Promise<void> {
  const { failure, own } = clue;
  for (const routine of own.filter((name) => !findRoutine(name)!.result && name !== failure.routine)) {
    const rerun = await lab.run(rule, failure, failure.input, new Map(omissions).set(routine, "idle"));
    if (endsTheSame(failure, rerun?.ending)) clue.mute.add(routine);
  }
}

/** Takes each routine away in turn. Rules make do with what there is, so the case may fail without it, or pass. */
async function takeAway(lab: Lab, rule: RunnableRule, clue: Clue): Promise<Omissions> {
  let omissions = new Map<string, "missing">();
  for (const routine of [...clue.suspects].toReversed()) {
    if (INDISPENSABLE.includes(routine) || clue.own.includes(routine) || !clue.suspects.has(routine)) continue;
    const { failure } = clue;
    const fewer = new Map(omissions).set(routine, "missing");
    const rerun = await lab.run(rule, failure, failure.input, fewer);
    if (!rerun) break;
    const { ending, calls, demands } = rerun;
    if (!ending && demands > 0) clue.cures.add(routine);
    if (!endsAlike(failure, ending)) continue;
    clue.suspects = filtered(clue.suspects, (name) => calls.some(({ routine }) => routine.name === name));
    if (calls.length >= failure.calls.length) continue;
    omissions = fewer;
    clue.failure = {
      ...failureOf({ setting: failure, input: failure.input, calls, miss: ending }, failure.repeat),
      output: failure.output,
    };
  }
  clue.own = clue.own.filter((routine) => clue.suspects.has(routine));
  return omissions;
}

/** Some rules try a setting with one operation after another, and name it in their input. */
function operationIn({ input }: Failure): string | undefined {
  const { call, key } = (input ?? {}) as { call?: { key?: string }; key?: string };
  return routines.find((routine) => routine.key === (call?.key ?? key))?.name;
}

/** The operations without which the whole rule passes, if they are few. */
async function failingOperations(lab: Lab, rule: RunnableRule, { failure }: Clue): Promise<string[] | undefined> {
  const operations: string[] = [];
  let operation = operationIn(failure);
  while (operation !== undefined && operations.length < MOST_OPERATIONS) {
    operations.push(operation);
    const result = await lab.runRule(rule, new Map(operations.map((name) => [name, "missing"])));
    if (result?.outcome === "pass") return operations;
    operation = result?.outcome === "fail" ? operationIn(result.failure!) : undefined;
  }
}

export async function narrow(lab: Lab, clue: Clue): Promise<void> {
  const rule = lab.rule(clue.result.rule);
  if (!rule || isSelfEvident(clue) || clue.symptom === "hang") return;
  await findMute(lab, rule, clue, await takeAway(lab, rule, clue));
  const operations = rule.skipsUnsupportedCases ? await failingOperations(lab, rule, clue) : undefined;
  if (!operations) return;
  clue.own = clue.operations = operations;
  clue.suspects = new Set([...clue.suspects, ...operations]);
}
