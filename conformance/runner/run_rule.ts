// Spreads a rule's cases over the settings that can serve: small ones first, and then large ones.
import type { Implementation } from "../contract/implementation.ts";
import type { Size } from "../contract/types.ts";
import { fc } from "../packages/fast_check.ts";
import { groupBy } from "./collections.ts";
import { Unsupported } from "./endings.ts";
import { failureOf } from "./failure.ts";
import { Inputs } from "./inputs.ts";
import type { Observed, Setting } from "./report.ts";
import { LEAST_ROOM, roomFor } from "./granted_size.ts";
import { describeRule, type RunnableRule } from "./rule.ts";
import { areaOf, RuleRun, type RunOptions, seedFor } from "./rule_tally.ts";
import { runCase } from "./run_case.ts";
import { largeScales, type Scale, SMALL } from "./stages.ts";

export type { RunOptions };

export const DEFAULT_RUNS = 100;
/** Random cases beyond `runs` that a rule may use to reach its situations. */
const EXTRA_CASES = 2000;

export function settingsFor(implementation: Implementation, rule: RunnableRule): Setting[] {
  // The rule's order, or else the implementation's, decides where a failure is shown.
  const modes = (rule.modes ?? implementation.modes).filter((mode) => implementation.modes.includes(mode));
  const displays = implementation.displays.filter((display) => rule.displays?.includes(display) ?? true);
  return modes.flatMap((mode) => displays.map((display) => ({ display, mode })));
}

/** The settings in an order in which mode and display both change at each step, so that a few reach all of each. */
function interleaved(settings: Setting[], seed: number): Setting[] {
  const byMode = [...groupBy(settings, ({ mode }) => mode).values()];
  const turns = byMode.flatMap((own, mode) =>
    own.map((setting, display) => ({ setting, turn: (display + mode + (seed >>> 8)) % own.length }))
  );
  const order = turns.sort((a, b) => a.turn - b.turn).map(({ setting }) => setting);
  const first = (seed >>> 16) % order.length;
  return [...order.slice(first), ...order.slice(0, first)];
}

function smallRoom({ stage }: RunnableRule): Size {
  return typeof stage?.room === "object" ? stage.room : LEAST_ROOM;
}

/** A wide or tall utmost case, and every third other, goes where there is most room. */
async function runLarge(
  run: RuleRun,
  scales: Scale[],
  order: Setting[],
  roomIn: (setting: Setting) => Promise<Size>,
): Promise<void> {
  const rooms = new Map<Setting, Size>();
  for (const setting of order) rooms.set(setting, await roomIn(setting));
  const most = Math.max(...[...rooms.values()].map(areaOf));
  const roomiest = order.filter((setting) => areaOf(rooms.get(setting)) === most);
  let turn = 0;
  for (const [index, scale] of scales.entries()) {
    const needsRoom = scale.form !== "broad" && (scale.reach === "utmost" || index % 3 === 0);
    const setting = needsRoom ? roomiest[index % roomiest.length] : order[turn++ % order.length];
    const before = run.cases;
    // A case that is unsupported says nothing, so another takes its place.
    for (let attempt = 0; attempt < 10 && run.cases === before && !run.finished; attempt++) {
      await run.runRandom(setting, rooms.get(setting)!, scale, 1, `large ${index} ${attempt}`);
    }
    if (run.worst || run.finished) return;
  }
}

/** The default run has large cases of every form. A shorter one keeps its part of them, so that it is really shorter. */
function scalesFor({ isSized, stage = {}, share = 1 }: RunnableRule, runs: number, seed: number): Scale[] {
  if (!isSized) return [];
  const scales = largeScales(stage, Math.ceil(Math.max(runs, DEFAULT_RUNS) * (stage.largeShare ?? share)));
  return scales.filter((_scale, index) => (seedFor(seed, `keep ${index} of them`) >>> 4) % DEFAULT_RUNS < runs);
}

async function runCases(implementation: Implementation, rule: RunnableRule, options: RunOptions): Promise<RuleRun> {
  const run = new RuleRun(implementation, rule, options);
  const runs = Math.ceil(options.runs * (rule.share ?? 1));
  const seed = seedFor(options.seed, rule.id);
  const scales = scalesFor(rule, options.runs, seed);
  const smallRuns = Math.max(1, runs - scales.length);
  const all = settingsFor(implementation, rule);
  const settings = rule.share ? interleaved(all, seed) : all;
  for (const setting of settings) {
    const hasEnough = rule.once ? run.served.size > 0 : rule.share !== undefined && run.cases >= smallRuns;
    if (run.finished || hasEnough) break;
    await run.runFixed(setting);
    await run.runRandom(setting, smallRoom(rule), SMALL, Math.max(1, Math.floor(smallRuns / settings.length)), 0);
  }
  const { usable } = run;
  if (!rule.random || usable.length === 0) return run;

  // Make up for the settings that could not serve, and for situations not yet reached.
  const batch = Math.max(rule.share ? 1 : 5, Math.ceil((smallRuns - run.cases) / usable.length));
  for (let round = 1; round * batch <= runs + EXTRA_CASES; round++) {
    if (run.worst || run.finished || (run.cases >= smallRuns && !run.unreached)) break;
    await run.runRandom(usable[round % usable.length], smallRoom(rule), SMALL, batch, round);
  }
  if (scales.length > 0 && !run.worst && !run.finished) {
    const roomIn = (setting: Setting): Promise<Size> =>
      roomFor(implementation, setting, rule.stage ?? {}, options.timeout);
    await runLarge(run, scales, interleaved(usable, seed), roomIn);
  }
  return run;
}

function missingSetting(implementation: Implementation, { modes, displays }: RunnableRule): string {
  return modes && !modes.some((mode) => implementation.modes.includes(mode))
    ? `needs the mode ${modes.join(" or ")}`
    : `needs the display ${displays?.join(" or ")}`;
}

export async function runRule(
  implementation: Implementation,
  rule: RunnableRule,
  options: RunOptions,
): Promise<Observed> {
  const run = await runCases(implementation, rule, options);
  const { id, ...description } = describeRule(rule);
  const { cases, failedIn, worst, unreached, largestBitmaps } = run;
  const sizes = Object.keys(largestBitmaps).length > 0 ? { largestBitmaps } : {};
  const result = { rule: id, ...description, cases, settings: [...run.served], failedIn, ...sizes, blocking: false };
  if (worst) {
    const repeat = `check(implementation, { rules: ["${id}"], seed: ${options.seed}, runs: ${options.runs} })`;
    return { ...result, outcome: worst.miss.outcome, failure: failureOf(worst, repeat) };
  }
  if (run.kitError) {
    return { ...result, outcome: "unsupported", kitError: true, reason: run.kitError };
  }
  if (run.crashInSetUp) return { ...result, outcome: "unsupported", reason: run.crashInSetUp };
  if (run.usable.length === 0 || (unreached && run.reason)) {
    return { ...result, outcome: "unsupported", reason: run.reason ?? missingSetting(implementation, rule) };
  }
  if (unreached) return { ...result, outcome: "unsupported", kitError: true, reason: `no case reached ${unreached}` };
  const { unchecked } = run;
  return { ...result, ...unchecked.length > 0 && { uncheckedIn: unchecked }, outcome: "pass", called: [...run.called] };
}

/** Inputs for small cases. */
export function sampleInputs(rule: RunnableRule, seed: number, count: number): unknown[] {
  if (!rule.random) return [];
  const inputs = new Inputs(rule.random(smallRoom(rule), SMALL), "small");
  return fc.sample(inputs, { seed, numRuns: count }).map(({ input }) => input);
}

/** The first few of a rule's fixed inputs, and then some for small cases. */
export function someInputs(rule: RunnableRule, seed: number, fixed: number, random = fixed): unknown[] {
  return [...rule.fixed.slice(0, fixed), ...sampleInputs(rule, seed, random)];
}

/** Whether any setting can serve the rule, at the cost of about one case. */
export async function isSupported(
  implementation: Implementation,
  rule: RunnableRule,
  timeout?: number,
): Promise<boolean> {
  const samples = sampleInputs(rule, 1, rule.skipsUnsupportedCases ? 50 : 1);
  const inputs = [...rule.fixed, ...samples].slice(0, rule.skipsUnsupportedCases ? undefined : 1);
  for (const setting of settingsFor(implementation, rule)) {
    for (const input of inputs) {
      const { ending } = await runCase(implementation, rule, setting, input, timeout);
      if (!(ending instanceof Unsupported)) return true;
    }
  }
  return false;
}
