// An experiment for a wrong default or bitmap size. It asks the implementation's inquiries how the session started,
// starts the reference that way, and sees whether the two then agree.
import type { Size } from "../../contract/types.ts";
import { groupBy } from "../collections.ts";
import { isEmpty } from "../geometry.ts";
import type { Call } from "../recorder.ts";
import type { Observed, SavedCall } from "../report.ts";
import { attributes } from "./attributes.ts";
import { type Clue, nameOf } from "./clues.ts";
import { differencesAt } from "./comparing.ts";
import { type Lab, playing, type Step } from "./experiments.ts";
import { type Guess, isRefuted, keyOfGuess } from "./guessed_starts.ts";
import { isSelfComparison } from "./suspects.ts";

/** No call of the case names a step with this number. */
const EXTRA = -1;

interface Start {
  by: string;
  part: string;
  /** The routine that reported it. */
  witness: string;
  /** The case, changed so that the reference starts in that way. */
  steps: Step[];
  /** The same start, for other cases; but none if it depends on the bitmap's size. */
  guess?: Guess;
}

async function answerTo(lab: Lab, clue: Clue, steps: Step[], inquiry: SavedCall): Promise<unknown> {
  const run = await lab.run(playing([...steps, [EXTRA, inquiry]]), clue.failure);
  return run?.calls[steps.length]?.result;
}

async function* reportedStarts(lab: Lab, clue: Clue, steps: Step[]): AsyncGenerator<Start> {
  for (const [place, [index, maker]] of steps.entries()) {
    if (!/^(init|allocate_(hdm_)?bitmap)/.test(nameOf(maker))) continue;
    const inquiry = { call: "gpr_$inq_bitmap_dimensions", inputs: { bitmap: { call: index, output: "bitmap" } } };
    const answer = await answerTo(lab, clue, steps.slice(0, place + 1), inquiry) as { size: Size; hiPlane: number };
    for (const [part, input] of answer ? [["size", "size"], ["depth", "hiPlane"]] as const : []) {
      const changed = { ...maker, inputs: { ...maker.inputs, [input]: answer[input] } };
      yield { by: nameOf(maker), part, witness: nameOf(inquiry), steps: steps.with(place, [index, changed]) };
    }
  }
  const afterInit = steps.findIndex(([, call]) => nameOf(call) === "init") + 1;
  // No attribute bears on what init itself returns.
  if (afterInit === steps.length) return;
  for (const { part, inquiry, setter, settings } of attributes) {
    // A case that sets the attribute does not depend on how it starts.
    if (clue.failure.calls.some(({ call }) => call === setter.symbol)) continue;
    const answer = await answerTo(lab, clue, steps.slice(0, afterInit), { call: inquiry.symbol, inputs: {} });
    if (answer === undefined || part === "current bitmap") continue;
    const inputsOf = (args: unknown[]): SavedCall["inputs"] =>
      Object.fromEntries(setter.inputs.map(({ name }, at) => [name, args[at]]));
    const setting = settings(answer).map((args): Step => [EXTRA, { call: setter.symbol, inputs: inputsOf(args) }]);
    const isOfTheSize = part === "current position" ||
      (part === "clip window" && !isEmpty(settings(answer)[0][0] as Size));
    const guess: Guess = { part, calls: settings(answer).map((args) => [setter, args]) };
    const changed = steps.toSpliced(afterInit, 0, ...setting);
    yield { by: "init", part, witness: inquiry.name, steps: changed, guess: isOfTheSize ? undefined : guess };
  }
}

export async function findWrongStart(lab: Lab, clue: Clue): Promise<Guess | undefined> {
  // A wrong default is the same on both sides of a comparison.
  if (!clue.fewest || isSelfComparison(clue.result.rule)) return;
  const { steps, paths } = clue.fewest;
  const own: Call[] = (await lab.run(playing(steps), clue.failure))?.calls ?? [];
  for await (const { steps: changed, guess, ...start } of reportedStarts(lab, clue, steps)) {
    const { calls, ending } = await lab.runOnModel(playing(changed), clue.failure);
    if (ending || own.length < steps.length || calls.at(-1)!.status !== own.at(-1)!.status) continue;
    if (differencesAt(own, own.length - 1, calls, calls.length - 1).some((path) => paths.includes(path))) continue;
    clue.spoilt = start;
    return guess;
  }
}

/** If the implementation draws as it could not with the start that its inquiry reports, it is the inquiry that is wrong. */
export async function testReportedStarts(
  lab: Lab,
  guesses: Map<Clue, Guess>,
  clues: Clue[],
  passed: Observed[],
): Promise<void> {
  for (const alike of groupBy(guesses, ([, guess]) => keyOfGuess(guess)).values()) {
    if (!await isRefuted(lab, alike[0][1], clues, passed)) continue;
    for (const [clue] of alike) {
      clue.isMisreported = clue.spoilt?.witness === clue.actor;
      clue.spoilt = undefined;
    }
  }
}
