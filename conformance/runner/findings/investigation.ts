// Runs the experiments on each miss, and hands what they show to blame.ts.
import { groupBy } from "../collections.ts";
import { partChangedIn } from "../disturbances.ts";
import type { Observed } from "../report.ts";
import { crashKey } from "../schedule.ts";
import { attributes } from "./attributes.ts";
import { Blame } from "./blame.ts";
import { type Cause, type Clue, draws, endsAlike, nameOf } from "./clues.ts";
import { examineCrash } from "./crashes.ts";
import { findCure } from "./cures.ts";
import type { Guess } from "./guessed_starts.ts";
import { findHiddenDefaults } from "./hidden_defaults.ts";
import { effectsOf, findIgnored, without } from "./ignored_calls.ts";
import { type Lab, playing } from "./experiments.ts";
import { findNeededCalls } from "./needed_calls.ts";
import { findMisreading } from "./misreading.ts";
import { breaksLaw, counterAccusation, isSelfComparison, routinesOf } from "./suspects.ts";
import { TrackRecord } from "./track_record.ts";
import { findWrongStart, testReportedStarts } from "./wrong_starts.ts";

const CONTROL_RUNS = 10;

function setterOf({ spoilt }: Clue): string[] {
  return attributes.filter(({ part }) => part === spoilt?.part).map(({ setter }) => setter.name);
}

/** These experiments run the rule itself, which judges them. */
async function examine(lab: Lab, clue: Clue): Promise<void> {
  const { result, failure, symptom } = clue;
  const rule = lab.rule(result.rule)!;
  // Nonsense is plainly its routine's, and each experiment on a hang would cost the whole limit.
  if (symptom === "nonsense" || symptom === "hang") return;
  // The rule has found what to set again. That accuses its routine, unless the same happens with no call of it.
  const part = partChangedIn(failure.message, result.routines[0]);
  const control = part && await lab.run(without(result.routines[0], rule), failure, failure.input);
  const isAccused = part !== undefined && !(control && endsAlike(failure, control.ending));
  if (isAccused) clue.spoilt = { by: result.routines[0], part };
  // Even so, the rule's set-up may have done it, which this would show.
  await findCure(lab, rule, clue, attributes.filter((attribute) => !isAccused || attribute.part === part));
  // A wrong default is the same on both sides of a comparison, so it has only brought the change to light.
  if (clue.spoilt?.by === "init" && breaksLaw(clue)) clue.spoilt = undefined;
  if (clue.spoilt?.by === "init" && isSelfComparison(result.rule)) clue.spoilt.by = result.routines[0];
  if (!breaksLaw(clue)) await findIgnored(lab, rule, clue);
}

/**
 * The fewest calls may show a difference that the sources leave open, or another fault that this rule does not mind.
 * So a miss loses the routines that its rule is about only if a rule about what is left has wrong pixels too,
 * and most of the difference is still there without them.
 */
async function keepSubjects(lab: Lab, clues: Clue[], mending: string[]): Promise<void> {
  const hasLost = ({ result, actor, needs }: Clue): boolean =>
    result.routines.some((name) =>
      name !== actor && name !== "init" && !needs.includes(name) && !name.startsWith("host.")
    );
  const trimmed = clues.filter(({ fewest, spoilt, isMisread, failure, status }) =>
    fewest && !spoilt && !isMisread && !failure.routine && status === undefined
  );
  for (const alike of groupBy(trimmed, ({ actor, symptom }) => `${actor} ${symptom}`).values()) {
    const isWrongAlone = alike.some((clue) =>
      clue.symptom === "pixels" && !clue.result.known &&
      clue.result.routines.includes(clue.actor!) && !hasLost(clue) && clue.needs.length === 0
    );
    for (const clue of alike.filter(hasLost)) {
      if (lab.rule(clue.result.rule)!.isBroad) continue;
      const kept = isWrongAlone ? clue.ignored : [...clue.result.routines, ...clue.ignored];
      const shown = routinesOf(clue);
      await findNeededCalls(lab, clue, { kept, mending, keepsMost: true });
      if (!isWrongAlone) clue.assumed = clue.needs.filter((name) => !shown.includes(name));
    }
  }
}

/**
 * Some rules draw with whichever routine there is. If the whole rule passes without the actor, or without another
 * routine that is known to draw wrongly, the fault is that routine's.
 */
async function tryOtherDrawing(lab: Lab, clue: Clue, wrongAlone: string[]): Promise<void> {
  const { actor, result, failure, spoilt, symptom } = clue;
  const rule = lab.rule(result.rule)!;
  if (spoilt || symptom !== "pixels" || rule.isBroad || breaksLaw(clue)) return;
  const used = wrongAlone.filter((name) => failure.calls.some((call) => nameOf(call) === name));
  for (const name of new Set([...draws(actor) ? [actor!] : [], ...used])) {
    if (result.routines[0] === name || (name === actor && clue.needs.length === 0)) continue;
    const rerun = await lab.runRule({ ...rule, omissions: new Map([[name, "missing"]]) });
    if (rerun?.outcome !== "pass") continue;
    Object.assign(clue, { actor: name, passesWithoutActor: true });
    if (name !== actor || wrongAlone.includes(name)) Object.assign(clue, { needs: [], ignored: [] });
    return;
  }
}

async function examineCrashes(lab: Lab, crashes: Clue[]): Promise<void> {
  for (const alike of groupBy(crashes, ({ result }) => crashKey(result)).values()) {
    const shrunk = alike.find(({ result }) => !result.isUnshrunk) ?? alike[0];
    await examineCrash(lab, shrunk);
    for (const clue of alike) Object.assign(clue, { moves: shrunk.moves, needs: shrunk.needs });
  }
}

/** Which routines refuse a call before init, as nearly all must. One that does is at least no empty stub. */
async function refusingAmong(lab: Lab, routines: Set<string>, clues: Clue[]): Promise<Set<string>> {
  const refusing = new Set<string>();
  for (const name of routines) {
    const { failure } = clues.find(({ failure }) => failure.calls.some((call) => nameOf(call) === name)) ?? {};
    const call = failure?.calls.find((call) => nameOf(call) === name);
    if (!call || name.endsWith("event_wait") || name.startsWith("host.")) continue;
    const run = await lab.run(playing([[0, call]]), failure!);
    if (run?.calls[0]?.status !== undefined) refusing.add(name);
  }
  return refusing;
}

/** A run of a few rules says nothing of what works. So the other rules about its suspects get a few cases each. */
async function controlsFor(lab: Lab, clues: Clue[], results: Observed[]): Promise<Observed[]> {
  const suspects = new Set(clues.flatMap((clue) => [...clue.ignored, ...clue.needs]));
  const hasRun = new Set(results.map(({ rule }) => rule));
  const controls: Observed[] = [];
  for (const rule of lab.subject.rules) {
    if (hasRun.has(rule.id) || rule.isBroad || isSelfComparison(rule.id)) continue;
    const result = rule.routines.some((name) => suspects.has(name)) ? await lab.runRule(rule, CONTROL_RUNS) : undefined;
    if (result?.outcome === "timeout") break;
    if (result) controls.push(result);
  }
  return controls;
}

export async function investigate(lab: Lab, clues: Clue[], results: Observed[]): Promise<Cause[]> {
  // What one session leaves for the next would mislead any other experiment.
  const isLeaky = clues.some(({ failure }) => failure.earlier !== undefined);
  const alone = clues.filter(({ failure }) => !failure.earlier);
  await examineCrashes(lab, alone.filter(({ symptom }) => symptom === "crash"));
  const others = alone.filter(({ symptom, failure }) => symptom !== "crash" && failure.earlier === undefined);
  for (const clue of others) {
    if (isLeaky) await lab.startAfresh();
    await examine(lab, clue);
    lab.subject.onStep?.();
  }
  // Without these, any case would differ from the reference by the wrong default alone.
  const mending = others.filter(({ spoilt }) => spoilt?.by === "init").flatMap(setterOf);
  for (const clue of others.filter(({ symptom }) => symptom !== "hang" && symptom !== "nonsense")) {
    const isSettled = clue.spoilt && isSelfComparison(clue.result.rule) && !counterAccusation(clue, others);
    if (breaksLaw(clue) || isSettled) continue;
    await findNeededCalls(lab, clue, { kept: clue.ignored, mending });
    if (!clue.spoilt) await findMisreading(lab, clue);
  }
  await keepSubjects(lab, others, mending);
  const isWrongAlone = ({ actor, needs, symptom, spoilt, result }: Clue): boolean =>
    symptom === "pixels" && draws(actor) && needs.length === 0 && !spoilt && !result.known;
  const wrongAlone = [...new Set(others.filter(isWrongAlone).map(({ actor }) => actor!))];
  const reportedStarts = new Map<Clue, Guess>();
  for (const clue of others) {
    const guess = clue.spoilt ? undefined : await findWrongStart(lab, clue);
    if (guess) reportedStarts.set(clue, guess);
    await tryOtherDrawing(lab, clue, wrongAlone);
  }

  const passed = [...results, ...await controlsFor(lab, others, results)].filter(({ outcome }) => outcome === "pass");
  await testReportedStarts(lab, reportedStarts, others, passed);
  await findHiddenDefaults(lab, others, passed);
  const suspects = new Set(others.flatMap((clue) => [...clue.ignored, ...routinesOf(clue), ...setterOf(clue)]));
  const effects = new Map<string, Set<Clue["symptom"]>>();
  for (const name of suspects) effects.set(name, await effectsOf(lab, name, passed));
  const refusing = await refusingAmong(lab, suspects, others.filter(({ symptom }) => symptom !== "hang"));
  return new Blame(clues, new TrackRecord(clues, { passed, effects, refusing })).causes;
}
