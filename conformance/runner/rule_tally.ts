// Runs one rule's cases through fast-check, and keeps the count of them and the smallest failure.
import type { Implementation } from "../contract/implementation.ts";
import type { Mode, Size, Window } from "../contract/types.ts";
import { fc } from "../packages/fast_check.ts";
import { CrashInSetUp, Excused, Miss, Unsupported } from "./endings.ts";
import type { FailingCase } from "./failure.ts";
import { Inputs } from "./inputs.ts";
import type { Setting } from "./report.ts";
import type { RunnableRule } from "./rule.ts";
import { type CaseResult, KitError, runCase } from "./run_case.ts";
import type { Scale } from "./stages.ts";

/** Plain data, since a rule may run in another process. */
export interface RunOptions {
  seed: number;
  runs: number;
  timeout?: number;
  /** Stop at the first failing case, as it is. */
  stopsAtFirstMiss?: boolean;
  /** A case that crashes is reported as it is. */
  leavesCrashesUnshrunk?: boolean;
  /** The worker may throw `Postponed`, and will then be given the rule again. */
  mayPostpone?: boolean;
}

/** What shrinking may spend, in small cases. */
const SHRINK_BUDGET = 4000;
const CALLS_PER_SMALL_CASE = 40;
const PIXELS_PER_SMALL_CASE = 20_000;
/** A crash may cost a new process. A large case needs more of them to find the size at which it begins. */
const crashBudgets = { small: 12, large: 48 };

/** FNV-1a, so that a rule's cases do not depend on which other rules run. */
export function seedFor(...parts: (string | number)[]): number {
  let hash = 0x811c9dc5;
  for (const character of parts.join(" ")) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return hash;
}

export function areaOf(size?: Size): number {
  return size ? size.width * size.height : 0;
}

interface Shrinking {
  fails(input: unknown): Promise<boolean>;
  hasBudget(): boolean;
}

export class RuleRun {
  cases = 0;
  demands = 0;
  served = new Set<Setting>();
  dropped = new Set<Setting>();
  lacking = new Set<Setting>();
  failedIn: Setting[] = [];
  situations = new Map<string, boolean>();
  largestBitmaps: Partial<Record<Mode, Size>> = {};
  called = new Set<string>();
  reason?: string;
  kitError?: string;
  crashInSetUp?: string;
  worst?: FailingCase;

  constructor(
    private readonly implementation: Implementation,
    private readonly rule: RunnableRule,
    private readonly options: RunOptions,
  ) {}

  get finished(): boolean {
    return this.kitError !== undefined || this.crashInSetUp !== undefined ||
      (this.worst !== undefined && (this.options.stopsAtFirstMiss || this.worst.miss.outcome !== "fail"));
  }

  get unreached(): string | undefined {
    return this.demands === 0 ? "a check" : [...this.situations].find(([, reached]) => !reached)?.[0];
  }

  get usable(): Setting[] {
    return [...this.served].filter((setting) => !this.dropped.has(setting));
  }

  /** Where a missing routine kept the rule from doing its job. */
  get unchecked(): Setting[] {
    const hasNone = (part: keyof Setting, setting: Setting): boolean =>
      !this.usable.some((served) => served[part] === setting[part]);
    // A rule that skips cases may have had bad luck in one setting, but hardly in a whole display or mode.
    const isVoid = (setting: Setting): boolean =>
      this.rule.share === undefined && (hasNone("display", setting) || hasNone("mode", setting));
    return [...this.lacking].filter((setting) => this.dropped.has(setting) || isVoid(setting));
  }

  #run(setting: Setting, input: unknown): Promise<CaseResult> {
    return runCase(this.implementation, this.rule, setting, input, this.options.timeout, this.situations);
  }

  #noteBitmap({ mode }: Setting, { calls }: CaseResult): void {
    const size = calls.find(({ routine }) => routine.key === "init")?.args[2] as Size | undefined;
    if (areaOf(size) > areaOf(this.largestBitmaps[mode])) this.largestBitmaps[mode] = size;
  }

  /** Whether the case holds, or says nothing. */
  async #holds(setting: Setting, input: unknown): Promise<boolean> {
    if (this.dropped.has(setting) || this.finished) return true;
    const result = await this.#run(setting, input);
    const { ending } = result;
    if (ending instanceof KitError) this.kitError = ending.message;
    else if (ending instanceof CrashInSetUp) this.crashInSetUp = ending.reason;
    else if (ending instanceof Unsupported) {
      this.reason ??= ending.reason;
      if (result.lacksRoutine) this.lacking.add(setting);
      if (!this.rule.skipsUnsupportedCases && !(ending instanceof Excused)) this.dropped.add(setting);
    } else {
      this.cases++;
      this.demands += result.demands;
      this.served.add(setting);
      for (const { routine } of result.calls) this.called.add(routine.name);
      // A rule that asks for what is promised may be given less.
      if (this.rule.isSized && this.rule.stage?.room !== "promised") this.#noteBitmap(setting, result);
    }
    if (!(ending instanceof Miss)) return true;
    this.failedIn.push(setting);
    if (!this.worst || ending.outcome !== "fail") this.worst = { setting, input, calls: result.calls, miss: ending };
    return false;
  }

  /** Judges the simpler inputs that are offered for the failure that has just been found. */
  #shrinking(failing: unknown, scale: Scale): Shrinking {
    const { setting, miss: { outcome } } = this.worst!;
    const { leavesCrashesUnshrunk } = this.options;
    const isLeftAsItIs = outcome === "timeout" || (outcome === "crash" && leavesCrashesUnshrunk);
    let budget = isLeftAsItIs ? 0 : SHRINK_BUDGET;
    let crashes = leavesCrashesUnshrunk ? 1 : crashBudgets[scale.form === "small" ? "small" : "large"];
    const fails = async (input: unknown): Promise<boolean> => {
      const result = await this.#run(setting, input);
      budget -= 1 + areaOf((input as { stage?: Window }).stage) / PIXELS_PER_SMALL_CASE;
      budget -= result.calls.length / CALLS_PER_SMALL_CASE;
      const miss = result.ending;
      if (miss instanceof CrashInSetUp) crashes--;
      if (!(miss instanceof Miss)) return false;
      if (miss.outcome === "crash") crashes--;
      // Each timeout costs its whole limit.
      if (miss.outcome === "timeout") budget = 0;
      if (miss.outcome !== outcome && miss.outcome === "fail") return false;
      this.worst = { setting, input, calls: result.calls, miss };
      return true;
    };
    // Different choices often make the same input.
    const verdicts = new Map([[JSON.stringify(failing), true]]);
    return {
      hasBudget: () => budget > 0 && crashes > 0,
      async fails(input): Promise<boolean> {
        const key = JSON.stringify(input);
        if (!verdicts.has(key)) verdicts.set(key, await fails(input));
        return verdicts.get(key)!;
      },
    };
  }

  async runFixed(setting: Setting): Promise<void> {
    for (const input of this.rule.fixed) if (!await this.#holds(setting, input)) return;
  }

  /** `round` tells apart the batches that have one setting. */
  async runRandom(setting: Setting, room: Size, scale: Scale, numRuns: number, round: string | number): Promise<void> {
    if (!this.rule.random || this.failedIn.includes(setting)) return;
    const mayShrink = this.worst === undefined && !this.options.stopsAtFirstMiss;
    let shrinking: Shrinking | undefined;
    let fatal: unknown;
    const holds = async (input: unknown): Promise<boolean> => {
      if (shrinking) return !await shrinking.fails(input);
      if (await this.#holds(setting, input)) return true;
      if (mayShrink) shrinking = this.#shrinking(input, scale);
      return false;
    };
    const inputs = new Inputs(this.rule.random(room, scale), scale.reach, () => !fatal && !!shrinking?.hasBudget());
    const property = fc.asyncProperty(inputs, ({ input }) =>
      holds(input).catch((error) => {
        // fast-check would take this for a failing case.
        fatal = error;
        return false;
      }));
    const seed = seedFor(this.options.seed, this.rule.id, setting.display, setting.mode, round);
    await fc.check(property, { seed, numRuns });
    if (fatal) throw fatal;
  }
}
