// What to add next, so that most of the unsupported rules can run. The model shows all that each rule would ask for.
import type { Implementation } from "../../contract/implementation.ts";
import { allCalls, keyOf, routinesNamedIn } from "../../contract/routines.ts";
import { filtered, isSubset } from "../collections.ts";
import { Unsupported } from "../endings.ts";
import type { NextStep, RuleResult } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import { runCase } from "../run_case.ts";
import { settingsFor, someInputs } from "../run_rule.ts";
import type { Trial } from "../trial.ts";
import type { Subject } from "./lab.ts";

const MOST_STEPS = 6;
/** Either will do, and the hook is often the less work. */
const WAYS_TO_PIXELS = "read_pixels or host.pixels";
/** No rule asks for these by name, but nothing can be drawn in a window without them. */
const DIRECT_MODE = ["acquire_display", "release_display"];

async function missingFrom({ implementation, options: { timeout } }: Subject): Promise<Set<string>> {
  const missing = new Set<string>();
  const body = (t: Trial): Promise<void> => {
    for (const routine of allCalls) if (!t.has(keyOf(routine))) missing.add(routine.name);
    return Promise.resolve();
  };
  const setting = { display: implementation.displays[0], mode: implementation.modes[0] };
  await runCase(implementation, { about: [], body }, setting, {}, timeout);
  return missing;
}

function routinesIn(reason: string): string[] {
  const named = routinesNamedIn(reason).map(({ name }) => name);
  return reason.includes(" or ") ? named.slice(0, 1) : named;
}

/** Runs a case on the model, less what the implementation lacks, and gives back whatever the case asks for. */
async function needsOf(
  rule: RunnableRule,
  own: Implementation,
  model: Implementation,
  missing: Set<string>,
): Promise<Set<string>> {
  const needs = new Set<string>();
  const settings = settingsFor(model, rule);
  const mode = (settings.find((setting) => own.modes.includes(setting.mode)) ?? settings[0]).mode;
  const display = (settings.find((setting) => own.displays.includes(setting.display)) ?? settings[0]).display;
  if (!own.modes.includes(mode)) needs.add(`the mode ${mode}`);
  if (!own.displays.includes(display)) needs.add(`the display ${display}`);
  const omissions = new Map([...missing].map((name) => [name, "missing" as const]));
  const [input] = someInputs(rule, 1, 1);
  let wanted = mode === "direct" ? DIRECT_MODE : [];
  let reason = "";
  do {
    for (const name of wanted) {
      if (omissions.delete(name)) needs.add(reason.endsWith(WAYS_TO_PIXELS) ? WAYS_TO_PIXELS : name);
    }
    const { ending } = await runCase(model, { ...rule, omissions }, { display, mode }, input);
    reason = ending instanceof Unsupported ? ending.reason : "";
    wanted = routinesIn(reason).filter((name) => omissions.has(name));
  } while (wanted.length > 0);
  return needs;
}

/** A few routines that open up many rules together come before one that opens up a few. */
function worthOf({ add, rules }: { add: Set<string>; rules: number }): number {
  return rules / add.size ** 0.7;
}

/** The step that is worth most, and then the next. */
function bestSteps(waiting: Set<string>[]): NextStep[] {
  const steps: NextStep[] = [];
  while (waiting.length > 0 && steps.length < MOST_STEPS) {
    const distinct = new Map(waiting.map((needs) => [[...needs].sort().join(), needs]));
    const options = [...distinct.values()].map((add) => ({
      add,
      rules: waiting.filter((needs) => isSubset(needs, add)).length,
    }));
    const { add, rules } = options.reduce((best, next) => worthOf(next) > worthOf(best) ? next : best);
    steps.push({ add: [...add], rules });
    waiting = waiting.map((needs) => filtered(needs, (need) => !add.has(need))).filter(({ size }) => size > 0);
  }
  return steps;
}

export async function nextSteps(
  results: RuleResult[],
  subject: Subject & { model: Implementation },
): Promise<NextStep[]> {
  const unsupported = results.filter(({ outcome, kitError }) => outcome === "unsupported" && !kitError);
  if (unsupported.length === 0 || subject.isStopped) return [];
  const missing = await missingFrom(subject);
  const waiting: Set<string>[] = [];
  for (const { rule: id, reason = "" } of unsupported) {
    const rule = subject.rules.find((rule) => rule.id === id)!;
    const needs = await needsOf(rule, subject.implementation, subject.model, missing);
    // The model cannot show what an implementation has but refuses, such as a font's name.
    const isAccountedFor = needs.size > 0 && !reason.includes("host.font_name");
    if (!isAccountedFor) needs.add(reason.replace(/^needs /, ""));
    waiting.push(needs);
  }
  return bestSteps(waiting);
}
