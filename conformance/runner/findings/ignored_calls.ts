// Experiments that leave out every call of one routine.
import { findRoutine } from "../../contract/routines.ts";
import { Miss } from "../endings.ts";
import type { Observed, Setting } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import type { CaseResult, Script } from "../run_case.ts";
import { someInputs } from "../run_rule.ts";
import { saveCalls } from "../saved_calls.ts";
import { matches } from "../trial.ts";
import { type Clue, endsAlike, nameOf, type Symptom, symptomOf } from "./clues.ts";
import type { Lab } from "./experiments.ts";
import { isSelfComparison } from "./suspects.ts";

const MOST_RULES = 40;
const CASES_OF_A_RULE = 6;

function canBeLeftOut(routine: string): boolean {
  const { group, result } = findRoutine(routine)!;
  return group !== "host" && (!result || routine === "acquire_display");
}

export function without(routine: string, rule: RunnableRule): Script {
  return { ...rule, omissions: new Map([[routine, "idle"]]) };
}

async function makesNoDifference(
  lab: Lab,
  routine: string,
  rule: RunnableRule,
  setting: Setting,
  inputs: unknown[],
): Promise<boolean> {
  const sightsOf = ({ calls }: CaseResult): string => {
    const others = saveCalls(calls).filter((call) => nameOf(call) !== routine);
    return JSON.stringify(others.map(({ outputs, checksum, status }) => [outputs, checksum, status]));
  };
  for (const input of inputs) {
    const made = await lab.run(rule, setting, input);
    const leftOut = await lab.run(without(routine, rule), setting, input);
    if (!made || !leftOut || sightsOf(made) !== sightsOf(leftOut)) return false;
  }
  return true;
}

/** Without its calls the reference misses in the same way, and the implementation does just what it did with them. */
export async function findIgnored(lab: Lab, rule: RunnableRule, clue: Clue): Promise<void> {
  const { failure } = clue;
  for (const name of new Set(failure.calls.map(nameOf))) {
    if (!canBeLeftOut(name) || name === failure.routine) continue;
    const onModel = await lab.runAlike(without(name, rule), failure, failure.input);
    if (!endsAlike(failure, onModel.ending)) continue;
    // Pixels may be open, but a value must be the very one.
    if (clue.symptom === "value" && !matches(onModel.ending.evidence.actual, failure.actual)) continue;
    // A shrunk case is so small that a wrong value often looks like no value, so other cases must agree.
    const inputs = [failure.input, ...someInputs(rule, 1, CASES_OF_A_RULE)];
    if (await makesNoDifference(lab, name, rule, failure, inputs)) clue.ignored.push(name);
  }
}

/** What would have gone wrong in the rules that passed, had a routine done nothing. So that much of it works. */
export async function effectsOf(lab: Lab, routine: string, passed: Observed[]): Promise<Set<Symptom>> {
  const shown = new Set<Symptom>();
  if (!canBeLeftOut(routine)) return shown;
  const about = passed.filter(({ routines }) => routines.includes(routine));
  const using = passed.filter(({ rule, called = [] }) => called.includes(routine) && !isSelfComparison(rule));
  for (const { rule: id, settings } of [...new Set([...about, ...using])].slice(0, MOST_RULES)) {
    const rule = lab.rule(id);
    for (const input of rule ? someInputs(rule, 1, CASES_OF_A_RULE) : []) {
      const { ending, calls } = await lab.runAlike(without(routine, rule!), settings[0], input);
      if (!(ending instanceof Miss)) continue;
      shown.add(symptomOf(ending.outcome, { ...ending.evidence, calls: saveCalls(calls.slice(-1)) }));
      break;
    }
  }
  return shown;
}
