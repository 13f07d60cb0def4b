// The case that a finding hands over: trimmed, and then seen to fail in a new process and to pass on the reference.
import { Miss } from "../endings.ts";
import type { Call } from "../recorder.ts";
import type { Failure, SavedCall } from "../report.ts";
import type { CaseResult } from "../run_case.ts";
import { checksOf, isObservation, saveCalls, unmetDemandIn } from "../saved_calls.ts";
import type { Clue } from "./clues.ts";
import { differencesAt } from "./comparing.ts";
import { isPlayable, type Lab, playing, type Step } from "./experiments.ts";
import { fewestSteps, renumbered } from "./trimming.ts";

/** How many attempts to make. A crash costs a process, and a hang the whole limit. */
const budgets: Partial<Record<Clue["symptom"], number>> = { crash: 20, hang: 0 };
const USUAL_BUDGET = 300;

/** The calls, with what came of them in this run in place of what came of them before. */
function asPlayed(calls: SavedCall[], run: CaseResult): SavedCall[] {
  const played = saveCalls(run.calls);
  return calls.map(({ outputs: _outputs, status: _status, checksum: _checksum, ...call }, index) => {
    const { outputs, status, checksum } = played[index] ?? {};
    return {
      ...call,
      ...outputs && { outputs },
      ...status !== undefined && { status },
      ...checksum !== undefined && { checksum },
    };
  });
}

function meetsLastDemand(calls: SavedCall[], run: CaseResult): boolean {
  const played = asPlayed(calls, run);
  const { expect, status } = played.at(-1)!;
  if (run.ending) return false;
  if (expect?.refused) return status !== undefined && (expect.refused === true || expect.refused === status);
  return status === undefined && unmetDemandIn({ calls: played }) !== played.length - 1;
}

/** Whether the checks in a listing of the case would report the fault, with one run's answers and then the other's. */
function tellsApart(failure: Failure, own: CaseResult, model: CaseResult): boolean {
  const { demanded, sights } = checksOf({
    ...failure,
    calls: own.ending ? failure.calls : asPlayed(failure.calls, own),
  });
  const seesOtherwise = sights.some((at) =>
    differencesAt(own.calls, at, model.calls).some((path) => path !== "status")
  );
  if (demanded === undefined) return seesOtherwise && !own.ending && !model.ending;
  return !meetsLastDemand(failure.calls, own) && (seesOtherwise || meetsLastDemand(failure.calls, model));
}

async function fewestProved(lab: Lab, { failure, symptom }: Clue): Promise<SavedCall[] | string> {
  if (!isPlayable(failure.calls)) return "its calls overlap, so only the rule can make them";
  const { demanded, sights } = checksOf(failure);
  if (symptom === "nonsense" && !failure.calls.at(-1)!.expect?.outputs) {
    return "no one value is the right one to check for";
  }
  const all = [...failure.calls.entries()].slice(0, demanded === undefined ? undefined : demanded + 1);
  const play = async (steps: Step[], isInNewProcess: boolean): Promise<CaseResult | undefined> => {
    if (isInNewProcess) await lab.startAfresh(failure.earlier);
    return await lab.run(playing(steps), failure);
  };
  const model = await lab.runOnModel(playing(all), failure);
  const own = await play(all, true);
  if (!own) return "the run was cut short, or the implementation hung too often";
  const isEndedAlike = own.ending instanceof Miss ? own.ending.evidence.routine === failure.routine : !own.ending;
  const whole = { ...failure, calls: renumbered(all) };
  const isRepeated = isEndedAlike && sights.every((at) => isSameSight(asPlayed(whole.calls, own)[at], whole.calls[at]));
  if (!isRepeated) return "its calls went otherwise in a new process";
  if (!tellsApart(whole, own, model)) return "its checks did not tell this implementation from the reference";

  // Both sides must go on doing just what they did, so that the shorter case demands no more than the rule.
  const isChecked = (index: number): boolean => index === demanded || sights.includes(index);
  const isAsBefore = (steps: Step[], now: CaseResult, before: CaseResult): boolean =>
    (now.ending === undefined) === (before.ending === undefined) && now.calls.length >= steps.length &&
    steps.every(([index, call], place) =>
      isSameCall(now.calls[place], before.calls[index], isChecked(index) && isObservation(call))
    );
  const runIfAlike = async (steps: Step[], isInNewProcess: boolean): Promise<CaseResult | undefined> => {
    const onModel = await lab.runOnModel(playing(steps), failure);
    if (!isAsBefore(steps, onModel, model)) return undefined;
    const run = await play(steps, isInNewProcess);
    return run && isAsBefore(steps, run, own) && tellsApart({ ...failure, calls: renumbered(steps) }, run, onModel)
      ? run
      : undefined;
  };
  const fewest = await fewestSteps(all, {
    holds: async (steps) => await runIfAlike(steps, false) !== undefined,
    mustStay: ([index, call]) => index === demanded || (isChecked(index) && isObservation(call)),
    budget: failure.earlier ? 0 : budgets[symptom] ?? USUAL_BUDGET,
  });
  const again = fewest.length < all.length ? await runIfAlike(fewest, true) : undefined;
  const calls = again ? renumbered(fewest) : whole.calls;
  return asPlayed(calls, again ?? own);
}

function isSameSight(one: SavedCall, other: SavedCall): boolean {
  const sightOf = ({ outputs, checksum, status }: SavedCall): string => JSON.stringify([outputs, checksum, status]);
  return !isObservation(one) || sightOf(one) === sightOf(other);
}

function isSameCall(now: Call, before: Call | undefined, isCompared: boolean): boolean {
  if (!before || now.status !== before.status) return false;
  return !isCompared || differencesAt([now], 0, [before]).length === 0;
}

export async function provedExample(lab: Lab, clue: Clue): Promise<Failure> {
  if (clue.failure.calls.length === 0 || !lab.rule(clue.result.rule)) return clue.failure;
  const calls = await fewestProved(lab, clue);
  if (typeof calls === "string") return { ...clue.failure, unproved: calls };
  const dropped = clue.failure.calls.length - calls.length;
  return { ...clue.failure, calls, ...dropped > 0 && { dropped } };
}
