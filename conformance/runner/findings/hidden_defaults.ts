// An experiment for a wrong default that the implementation has no routine to set or to report: does the reference draw
// the same wrong pixels if it starts with another value? The values to try are read off those pixels.
import { type Routine, routineOf } from "../../contract/routines.ts";
import { Miss } from "../endings.ts";
import { range } from "../geometry.ts";
import type { Observed } from "../report.ts";
import { someInputs } from "../run_rule.ts";
import { attributes } from "./attributes.ts";
import { type Clue, draws, nameOf } from "./clues.ts";
import { type Lab, playing, type Step } from "./experiments.ts";
import { isSelfComparison } from "./suspects.ts";

const CASES_OF_A_RULE = 3;

interface Guess {
  part: string;
  /** The calls that give the reference that start. */
  calls: [Routine, unknown[]][];
}

function startingWith<Script extends object>({ calls }: Guess, script: Script): Script {
  const insertions = (soFar: { routine: Routine }[]): Guess["calls"] =>
    soFar.at(-1)?.routine === routineOf("init") ? calls : [];
  return { ...script, insertions };
}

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

/** With that start, some rule that has passed would have missed. */
async function isRefuted(lab: Lab, guess: Guess, passed: Observed[]): Promise<boolean> {
  for (const { rule: id, called = [], settings } of passed) {
    const rule = lab.rule(id);
    if (!rule || isSelfComparison(id) || !called.some(draws)) continue;
    for (const input of someInputs(rule, 1, CASES_OF_A_RULE)) {
      if ((await lab.runAlike(startingWith(guess, rule), settings[0], input)).ending instanceof Miss) return true;
    }
  }
  return false;
}

export async function findHiddenDefaults(lab: Lab, clues: Clue[], passed: Observed[]): Promise<void> {
  const isOpen = ({ symptom, fewest, spoilt, failure }: Clue): boolean =>
    symptom === "pixels" && fewest !== undefined && !spoilt && failure.calls.some((call) => draws(nameOf(call)));
  const guesses = new Map<string, Guess>();
  for (const clue of clues.filter(isOpen)) {
    for (const guess of await guessesFrom(lab, clue)) {
      const key = JSON.stringify([guess.part, guess.calls.map(([, args]) => args)]);
      if (!guesses.has(key) && (await explainedBy(lab, guess, [clue], wholeCase)).length > 0) guesses.set(key, guess);
    }
  }
  for (const guess of guesses.values()) {
    const explained = await explainedBy(lab, guess, clues.filter(isOpen), wholeCase);
    // One routine that is wrong by itself would look just the same, so it takes two, or a rule about the default.
    const actors = new Set(explained.map(({ actor }) => actor));
    const isShown = actors.size > 1 || explained.some(({ result }) => result.rule.includes("/default"));
    if (!isShown || await isRefuted(lab, guess, passed)) continue;
    for (const clue of await explainedBy(lab, guess, clues.filter(isOpen), ({ fewest }) => fewest!.steps)) {
      clue.spoilt = { by: "init", part: guess.part, witness: actors.size === 1 ? clue.actor : undefined };
      clue.ignored = [];
    }
  }
}
