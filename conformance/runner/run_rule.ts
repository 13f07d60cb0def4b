// Spreads a rule's cases over the settings that can serve, and shrinks the first failure.
import fc from "fast-check";
import type { Implementation } from "../contract/implementation.ts";
import { CannotCheck, Miss, Unsupported } from "./endings.ts";
import type { Failure, RuleResult, Setting } from "./report.ts";
import { describeRule, type RunnableRule } from "./rule.ts";
import { type CaseResult, KitError, runCase } from "./run_case.ts";
import { callsAsCode, saveCalls } from "./saved_calls.ts";

export interface RunOptions {
  seed: number;
  runs: number;
  timeout?: number;
  /** Stop at the first failing case, as it is. */
  hasty?: boolean;
}

/** Cases to spend on shrinking. A crash may cost a new process each, and a timeout its whole limit. */
const shrinkBudgets = { fail: 500, crash: 12, timeout: 0 };
/** Random cases beyond `runs` that a rule may use to reach its situations. */
const EXTRA_CASES = 2000;

export function settingsFor(implementation: Implementation, rule: RunnableRule): Setting[] {
  // The rule's order, or else the implementation's, decides where a failure is shown.
  const modes = (rule.modes ?? implementation.modes).filter((mode) => implementation.modes.includes(mode));
  const displays = implementation.displays.filter((display) => rule.displays?.includes(display) ?? true);
  return modes.flatMap((mode) => displays.map((display) => ({ display, mode })));
}

/** FNV-1a, so that a rule's cases do not depend on which other rules run. */
export function seedFor(...parts: (string | number)[]): number {
  let hash = 0x811c9dc5;
  for (const character of parts.join(" ")) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return hash;
}

function failureOf(
  setting: Setting,
  input: unknown,
  { calls }: CaseResult,
  miss: Miss,
  repeat: string,
): Failure {
  const saved = saveCalls(calls);
  const code = callsAsCode(setting.display, saved);
  return { message: miss.message, ...setting, input, calls: saved, code, ...miss.evidence, repeat };
}

class RuleRun {
  cases = 0;
  demands = 0;
  served = new Set<Setting>();
  dropped = new Set<Setting>();
  failedIn: Setting[] = [];
  situations = new Map<string, boolean>();
  reason?: string;
  kitError?: string;
  worst?: { setting: Setting; input: unknown; result: CaseResult; miss: Miss };
  #fatal?: CannotCheck;

  constructor(
    private readonly implementation: Implementation,
    private readonly rule: RunnableRule,
    private readonly options: RunOptions,
  ) {}

  get finished(): boolean {
    return this.kitError !== undefined ||
      (this.worst !== undefined && (this.options.hasty || this.worst.miss.outcome !== "fail"));
  }

  get unreached(): string | undefined {
    return this.demands === 0 ? "a check" : [...this.situations].find(([, reached]) => !reached)?.[0];
  }

  /** Whether the case holds, or says nothing. */
  async #holds(setting: Setting, input: unknown): Promise<boolean> {
    const shrinking = this.failedIn.includes(setting);
    const result = await runCase(this.implementation, this.rule, setting, input, this.options.timeout, this.situations);
    const { ending } = result;
    if (ending instanceof Miss) {
      if (!shrinking) this.failedIn.push(setting);
      const isSmaller = this.worst?.setting === setting && this.worst.miss.outcome === ending.outcome;
      if (!this.worst || isSmaller || ending.outcome !== "fail") this.worst = { setting, input, result, miss: ending };
    }
    if (shrinking) return !(ending instanceof Miss);
    if (ending instanceof KitError) this.kitError = ending.message;
    else if (ending instanceof Unsupported) {
      this.reason ??= ending.reason;
      if (!this.rule.skipsUnsupportedCases) this.dropped.add(setting);
    } else {
      this.cases++;
      this.demands += result.demands;
      this.served.add(setting);
    }
    return !(ending instanceof Miss);
  }

  #isClosed(setting: Setting): boolean {
    return this.dropped.has(setting) || this.kitError !== undefined;
  }

  async runFixed(setting: Setting): Promise<void> {
    for (const input of this.rule.fixed) if (this.#isClosed(setting) || !await this.#holds(setting, input)) return;
  }

  async runRandom(setting: Setting, numRuns: number, round: number): Promise<void> {
    if (!this.rule.random || this.failedIn.includes(setting)) return;
    let shrinks = 0;
    const property = fc.asyncProperty(this.rule.random, async (input) => {
      if (this.#isClosed(setting) || this.#fatal) return true;
      if (this.failedIn.includes(setting) && shrinks++ >= shrinkBudgets[this.worst!.miss.outcome]) return true;
      try {
        return await this.#holds(setting, input);
      } catch (error) {
        // fast-check would take this for a failing case and shrink it.
        this.#fatal = error as CannotCheck;
        return true;
      }
    });
    const seed = seedFor(this.options.seed, this.rule.id, setting.display, setting.mode, round);
    await fc.check(property, { seed, numRuns, endOnFailure: this.options.hasty || this.worst !== undefined });
    if (this.#fatal) throw this.#fatal;
  }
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
): Promise<RuleResult> {
  const run = new RuleRun(implementation, rule, options);
  const settings = settingsFor(implementation, rule);
  for (const setting of settings) {
    if (run.finished || (rule.once && run.served.size > 0)) break;
    await run.runFixed(setting);
    await run.runRandom(setting, Math.ceil(options.runs / settings.length), 0);
  }
  // Make up for the settings that could not serve, and for situations not yet reached.
  const usable = [...run.served].filter((setting) => !run.dropped.has(setting));
  const batch = Math.max(5, Math.ceil((options.runs - run.cases) / usable.length));
  for (let round = 1; rule.random && usable.length > 0 && round * batch <= options.runs + EXTRA_CASES; round++) {
    if (run.worst || run.finished || (run.cases >= options.runs && !run.unreached)) break;
    await run.runRandom(usable[round % usable.length], batch, round);
  }

  const { id, ...description } = describeRule(rule);
  const { cases, failedIn, worst, unreached } = run;
  const result = { rule: id, ...description, cases, settings: [...run.served], failedIn, blocking: false };
  if (worst) {
    const repeat = `check(implementation, { rules: ["${id}"], seed: ${options.seed}, runs: ${options.runs} })`;
    const failure = failureOf(worst.setting, worst.input, worst.result, worst.miss, repeat);
    return { ...result, outcome: worst.miss.outcome, failure };
  }
  if (run.kitError) {
    return { ...result, outcome: "unsupported", kitError: true, reason: `the rule broke: ${run.kitError}` };
  }
  if (usable.length === 0 || (unreached && run.reason)) {
    return { ...result, outcome: "unsupported", reason: run.reason ?? missingSetting(implementation, rule) };
  }
  if (unreached) return { ...result, outcome: "unsupported", kitError: true, reason: `no case reached ${unreached}` };
  return { ...result, outcome: "pass" };
}

export function sampleInputs({ random }: RunnableRule, seed: number, count: number): unknown[] {
  return random ? fc.sample(random, { seed, numRuns: count }) : [];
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
