// An experiment: does a case hold if one attribute is set again, to the value that it has on the reference?
// If so, the call after which that first helps has left the attribute wrong.
import { Miss } from "../endings.ts";
import { Player } from "../player.ts";
import type { Call, Insertions } from "../recorder.ts";
import type { Failure } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import type { Trial } from "../trial.ts";
import { type Attribute, attributes } from "./attributes.ts";
import { type Clue, nameOf } from "./clues.ts";
import { isPlayable, type Lab } from "./experiments.ts";
import { breaksLaw } from "./suspects.ts";

/** One call on the reference. */
interface Moment {
  result: unknown;
  /** What each attribute's inquiry says after it, unless that is refused. */
  answers: Map<Attribute, unknown>;
}

async function momentsOnModel(lab: Lab, failure: Failure): Promise<Moment[]> {
  const moments: Moment[] = [];
  const body = async (t: Trial): Promise<void> => {
    const player = new Player(t);
    for (const [index, call] of failure.calls.entries()) {
      const result = await t.tolerate(() => player.play(call, index));
      const answers = new Map<Attribute, unknown>();
      await t.tolerate(() => attributes.forEach((one) => answers.set(one, t.call(one.inquiry, []))));
      moments.push({ result, answers });
    }
  };
  await lab.runOnModel({ about: [], body }, failure);
  return moments;
}

/** Sets the attribute again after each of the first `count` calls of GPR's. */
function settingAgain(attribute: Attribute, moments: Moment[], count: number): Insertions {
  const ownBitmap = (calls: Call[], bitmap: unknown): unknown =>
    calls.find(({ routine }, index) => routine.outputs[0]?.type === "bitmap" && moments[index].result === bitmap)
      ?.result;
  return (calls) => {
    if (calls.length === 0 || calls.length > count || calls.at(-1)!.routine.group === "host") return [];
    const onModel = moments[calls.length - 1].answers.get(attribute);
    const answer = attribute.part === "current bitmap" ? ownBitmap(calls, onModel) : onModel;
    return answer === undefined ? [] : attribute.settings(answer).map((args) => [attribute.setter, args]);
  };
}

export async function findCure(lab: Lab, rule: RunnableRule, clue: Clue, tried = attributes): Promise<void> {
  const { failure } = clue;
  if (!isPlayable(failure.calls)) return;
  const moments = await momentsOnModel(lab, failure);
  const lacking = await lab.lacking(failure);
  const cures: Clue["spoilt"][] = [];
  for (const attribute of tried.filter(({ setter }) => !lacking.has(setter.name))) {
    const isCuredWithin = async (count: number): Promise<boolean> => {
      const run = await lab.run(
        { ...rule, insertions: settingAgain(attribute, moments, count) },
        failure,
        failure.input,
      );
      if (!(run?.ending instanceof Miss)) return run !== undefined && run.ending === undefined;
      // It may get past its failure only to meet another.
      return run.calls.length > failure.calls.length && run.ending.message !== failure.message;
    };
    let tooFew = -1;
    let enough = Math.min(moments.length, failure.calls.length - 1);
    if (!await isCuredWithin(enough)) continue;
    while (enough - tooFew > 1) {
      const middle = Math.floor((tooFew + enough) / 2);
      if (await isCuredWithin(middle)) enough = middle;
      else tooFew = middle;
    }
    // A case that holds with nothing set again does not repeat.
    if (enough === 0) return;
    cures.push({ by: nameOf(failure.calls[enough - 1]), part: attribute.part });
    if (!breaksLaw(clue) || cures.length > 1) break;
  }
  // If two setters both cure, neither attribute was wrong: the call has only flushed a batch or emptied a cache.
  if (cures.length === 1) clue.spoilt = cures[0];
}
