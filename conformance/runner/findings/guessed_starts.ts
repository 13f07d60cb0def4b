// Tests the guess that an implementation starts with a wrong default. Routines that draw nothing can look just like one.
import { type Routine, routineOf } from "../../contract/routines.ts";
import { Miss } from "../endings.ts";
import type { Call } from "../recorder.ts";
import type { Observed } from "../report.ts";
import { someInputs } from "../run_rule.ts";
import { type Clue, draws } from "./clues.ts";
import { differencesAt } from "./comparing.ts";
import { isPlayable, type Lab, playing } from "./experiments.ts";
import { isSelfComparison } from "./suspects.ts";

const CASES_OF_A_RULE = 3;

export interface Guess {
  part: string;
  /** The calls that give the reference that start. */
  calls: [Routine, unknown[]][];
}

export function startingWith<Script extends object>({ calls }: Guess, script: Script): Script {
  const insertions = (soFar: { routine: Routine }[]): Guess["calls"] =>
    soFar.at(-1)?.routine === routineOf("init") ? calls : [];
  return { ...script, insertions };
}

export function keyOfGuess({ part, calls }: Guess): string {
  return JSON.stringify([part, calls.map(([, args]) => args)]);
}

/** With that start, some rule that has passed would have missed. */
async function wouldHaveMissed(lab: Lab, guess: Guess, passed: Observed[]): Promise<boolean> {
  for (const { rule: id, called = [], settings } of passed) {
    const rule = lab.rule(id);
    if (!rule || isSelfComparison(id) || !called.some(draws)) continue;
    for (const input of someInputs(rule, 1, CASES_OF_A_RULE)) {
      if ((await lab.runAlike(startingWith(guess, rule), settings[0], input)).ending instanceof Miss) return true;
    }
  }
  return false;
}

/** Somewhere in a case that missed, the implementation shows the right picture, and that start would show another. */
async function isContradicted(lab: Lab, guess: Guess, clues: Clue[]): Promise<boolean> {
  for (const { failure } of clues.filter(({ symptom, failure }) => symptom === "pixels" && isPlayable(failure.calls))) {
    const script = playing([...failure.calls.entries()]);
    const own = (await lab.run(script, failure))?.calls ?? [];
    const right = (await lab.runOnModel(script, failure)).calls;
    const guessed = (await lab.runOnModel(startingWith(guess, script), failure)).calls;
    const isTelling = ({ result }: Call, at: number): boolean =>
      result instanceof Uint32Array && at < right.length && differencesAt(own, at, right).length === 0 &&
      differencesAt(own, at, guessed).length > 0;
    if (own.some(isTelling)) return true;
  }
  return false;
}

export async function isRefuted(lab: Lab, guess: Guess, clues: Clue[], passed: Observed[]): Promise<boolean> {
  return await isContradicted(lab, guess, clues) || await wouldHaveMissed(lab, guess, passed);
}
