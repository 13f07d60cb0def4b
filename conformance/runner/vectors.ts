// Turns the rules into fixed cases, by running them on an implementation that passes and keeping what they demanded.
import type { Implementation } from "../contract/implementation.ts";
import { handleTypes } from "../contract/values.ts";
import type { CaseFile, SavedCase } from "./case_files.ts";
import { Miss } from "./endings.ts";
import type { Call } from "./recorder.ts";
import type { RunnableRule } from "./rule.ts";
import { seedFor } from "./rule_tally.ts";
import { type CaseResult, runCase } from "./run_case.ts";
import { sampleInputs, settingsFor } from "./run_rule.ts";
import { saveCalls } from "./saved_calls.ts";

/** Vectors are for reading, so those of the large cases are left out. */
const MOST_CHARACTERS = 100_000;

/** If the rule read a value without demanding one, what it demanded later may follow from an open choice. */
function isAccountedFor({ routine, expect, incidental, status }: Call): boolean {
  return expect !== undefined || incidental === true || status !== undefined ||
    routine.outputs.every(({ type }) => handleTypes.has(type));
}

function vectorCalls({ ending, fixed, demands, calls }: CaseResult): SavedCase["calls"] | undefined {
  if (ending || !fixed || demands === 0 || !calls.every(isAccountedFor)) return undefined;
  if (calls.some(({ args }) => args.some((arg) => typeof arg === "function"))) return undefined;
  // Whether such a call is refused is open.
  if (calls.some(({ status, expect }) => status !== undefined && expect?.anyStatus)) return undefined;
  const needed = calls.filter(({ routine, incidental, expect }) =>
    expect || !incidental || routine.outputs[0].type !== "pixels"
  );
  // Set-up that a rule can do without is needed here, as the expected values rest on it.
  return saveCalls(needed).map(({ call, inputs, expect }) =>
    expect && !expect.anyStatus ? { call, inputs, expect } : { call, inputs }
  );
}

/** Most implementations have read_pixels and no host, so vectors read that way. */
function withoutHostPixels(implementation: Implementation): Implementation {
  return {
    ...implementation,
    async boot(display) {
      const machine = await implementation.boot(display);
      return { ...machine, host: { ...machine.host, pixels: undefined } };
    },
  };
}

async function vectorsOf(model: Implementation, rule: RunnableRule, seed: number, runs: number): Promise<SavedCase[]> {
  const vectors: SavedCase[] = [];
  for (const setting of settingsFor(model, rule)) {
    const random = sampleInputs(rule, seedFor(seed, rule.id, setting.display, setting.mode), runs);
    for (const input of [...rule.fixed, ...random]) {
      const result = await runCase(model, rule, setting, input);
      if (result.ending instanceof Miss) throw new Error(`${model.name} fails ${rule.id}: ${result.ending.message}`);
      const calls = vectorCalls(result);
      if (calls && JSON.stringify(calls).length <= MOST_CHARACTERS) vectors.push({ rule: rule.id, ...setting, calls });
    }
  }
  return vectors;
}

/** `runs` is the number of random cases for each rule in each setting. */
export async function makeVectors(
  passing: Implementation,
  rules: RunnableRule[],
  { seed, runs }: { seed: number; runs: number },
): Promise<Required<Pick<CaseFile, "cases" | "withoutVectors">>> {
  const cases: SavedCase[] = [];
  const withoutVectors = [];
  for (const rule of rules) {
    let vectors = await vectorsOf(withoutHostPixels(passing), rule, seed, runs);
    if (vectors.length === 0) vectors = await vectorsOf(passing, rule, seed, runs);
    if (vectors.length === 0) {
      withoutVectors.push({ rule: rule.id, reason: "it states a relation, rests on an open choice, or is too large" });
    }
    cases.push(...vectors);
  }
  return { cases, withoutVectors };
}
