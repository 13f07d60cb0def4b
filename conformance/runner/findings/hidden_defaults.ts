// An experiment for a wrong default that the implementation has no routine to set or to report: does the reference draw
// the same wrong pixels if it starts with another value? The values to try are read off those pixels.
import { range } from "../geometry.ts";
import type { Observed } from "../report.ts";
import { attributes } from "./attributes.ts";
import { type Clue, draws, nameOf } from "./clues.ts";
import { type Lab, playing, type Step } from "./experiments.ts";
import { type Guess, isRefuted, keyOfGuess, startingWith } from "./guessed_starts.ts";
import { isSelfComparison } from "./suspects.ts";

/** The clue's whole case, as far as the pixels that were wrong. */
function wholeCase({ failure, fewest }: Clue): Step[] {
  return [...failure.calls.entries()].slice(0, fewest!.steps.at(-1)![0] + 1);
}

/** The pixels that the last of the steps shows. */
async function pixelsAfter(lab: Lab, { failure }: Clue, steps: Step[], guess?: Guess): Promise<Uint32Array> {
  const run = guess ? lab.runOnModel(startingWith(guess, playing(steps)), failure) : lab.run(playing(steps), failure);
  const result = (await run)?.calls[steps.length - 1]?.result;
  return result instanceof Uint32Array ? result : new Uint32Array();
}

async function guessesFrom(lab: Lab, clue: Clue): Promise<Guess[]> {
  const own = await pixelsAfter(lab, clue, wholeCase(clue));
  const right = await pixelsAfter(lab, clue, wholeCase(clue), { part: "", calls: [] });
  const wrongValue = own.find((value, index) => value !== right[index]);
  const wrongPlanes = own.reduce((planes, value, index) => planes | value ^ right[index], 0);
  const lacking = await lab.lacking(clue.failure);
  return attributes.filter(({ setter }) => lacking.has(setter.name)).flatMap(({ part, setter }): Guess[] => {
    if (part === "plane mask") return [{ part, calls: [[setter, [0xff & ~wrongPlanes]]] }];
    if (part.endsWith("value")) return [{ part, calls: [[setter, [wrongValue]]] }];
    const planes = range(8).filter((plane) => wrongPlanes >> plane & 1);
    if (part !== "raster ops") return [];
    return range(16).map((op) => ({ part, calls: planes.map((plane) => [setter, [plane, op]]) }));
  });
}

async function explainedBy(lab: Lab, guess: Guess, clues: Clue[], stepsOf: (clue: Clue) => Step[]): Promise<Clue[]> {
  const explained: Clue[] = [];
  for (const clue of clues) {
    const guessed = await pixelsAfter(lab, clue, stepsOf(clue), guess);
    const own = await pixelsAfter(lab, clue, stepsOf(clue));
    if (own.length > 0 && own.length === guessed.length && own.every((value, index) => value === guessed[index])) {
      explained.push(clue);
    }
  }
  return explained;
}

export async function findHiddenDefaults(lab: Lab, clues: Clue[], passed: Observed[]): Promise<void> {
  // A wrong default is the same on both sides of a comparison.
  const isOpen = ({ symptom, fewest, spoilt, failure, result }: Clue): boolean =>
    symptom === "pixels" && fewest !== undefined && !spoilt && !isSelfComparison(result.rule) &&
    failure.calls.some((call) => draws(nameOf(call)));
  const guesses = new Map<string, Guess>();
  for (const clue of clues.filter(isOpen)) {
    for (const guess of await guessesFrom(lab, clue)) {
      const key = keyOfGuess(guess);
      if (!guesses.has(key) && (await explainedBy(lab, guess, [clue], wholeCase)).length > 0) guesses.set(key, guess);
    }
  }
  for (const guess of guesses.values()) {
    const explained = await explainedBy(lab, guess, clues.filter(isOpen), wholeCase);
    // One routine that is wrong by itself would look just the same, so it takes two, or a rule about the default.
    const actors = new Set(explained.map(({ actor }) => actor));
    const isShown = actors.size > 1 || explained.some(({ result }) => result.rule.includes("/default"));
    if (!isShown || await isRefuted(lab, guess, clues, passed)) continue;
    for (const clue of await explainedBy(lab, guess, clues.filter(isOpen), ({ fewest }) => fewest!.steps)) {
      clue.spoilt = { by: "init", part: guess.part, witness: actors.size === 1 ? clue.actor : undefined };
      clue.ignored = [];
    }
  }
}
