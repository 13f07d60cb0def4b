// One run of the rules on a target, in as many jobs as were asked for.
import { availableParallelism } from "node:os";
import { RULES_FOR_A_PROCESS } from "../../conformance/adapters/beside.ts";
import { LibraryRun } from "../../conformance/adapters/library/run.ts";
import type { Implementation } from "../../conformance/contract/implementation.ts";
import { allRules } from "../../conformance/rules/mod.ts";
import type { Subject } from "../../conformance/runner/findings/lab.ts";
import { missed } from "../../conformance/runner/judge.ts";
import { type Lane, Schedule } from "../../conformance/runner/lanes.ts";
import { isLibraryRule } from "../../conformance/runner/library_rules.ts";
import type { Plan } from "../../conformance/runner/plan.ts";
import type { Observed, RuleResult } from "../../conformance/runner/report.ts";
import { runRule, settingsFor } from "../../conformance/runner/run_rule.ts";
import { validateBoot } from "../../conformance/runner/validate.ts";
import { reference } from "../../reference/mod.ts";
import { showProgress } from "../io.ts";
import { type Target, targetOf } from "../target.ts";
import type { Flags } from "./flags.ts";
import { Workers } from "./workers.ts";

export class Run {
  readonly target: Target;
  name = "the implementation";
  #implementation?: Implementation;
  #others: Target[] = [];
  #workers: Workers;
  #schedule: Schedule;
  #onLibrary?: LibraryRun;
  #lastPause = 0;

  constructor(private readonly module: string | undefined, private readonly flags: Flags, private readonly plan: Plan) {
    this.target = targetOf(module, flags);
    this.#workers = new Workers(module, plan);
    this.#schedule = new Schedule(plan);
  }

  get results(): Observed[] {
    return [...this.#onLibrary?.results() ?? [], ...this.#schedule.results];
  }

  get subject(): Subject & { model: Implementation } {
    const { seed, runs, timeout } = this.plan;
    const implementation = this.#implementation ?? reference;
    return { implementation, rules: allRules, seed, runs, timeout, renew: this.target.renew, model: reference };
  }

  #another(): Target {
    this.#others.push(targetOf(this.module, this.flags));
    return this.#others.at(-1)!;
  }

  /** Each but the first starts its own process, when it is first needed. */
  #callByCall(count: number): Lane[] {
    return Array.from({ length: count }, (_, index) => {
      let started = index === 0 ? Promise.resolve(this.#implementation!) : undefined;
      return async (rule) => await runRule(await (started ??= this.#another().start()), rule, this.plan);
    });
  }

  #showProgress = async ({ rule }: RuleResult): Promise<void> => {
    if (performance.now() - this.#lastPause < 100) return;
    const { results } = this.#schedule;
    showProgress(`${results.length}/${this.plan.rules.length} rules, ${results.filter(missed).length} missed  ${rule}`);
    // The reference never waits, and a signal is only seen between tasks.
    await new Promise((resolve) => setTimeout(resolve));
    this.#lastPause = performance.now();
  };

  async #runOnLibrary(jobs: number): Promise<void> {
    const lanes = [{ library: this.target.library!, implementation: this.#implementation! }];
    while (lanes.length < jobs) {
      const other = this.#another();
      lanes.push({ library: other.library!, implementation: await other.start() });
    }
    this.#onLibrary = new LibraryRun(lanes, this.plan);
    await this.#onLibrary.run(this.#schedule, this.#showProgress);
  }

  async execute(): Promise<undefined> {
    const { plan, flags } = this;
    const implementation = this.#implementation = await this.target.start();
    this.name = implementation.name;
    await validateBoot(implementation, plan.timeout);
    // Processes and libraries may share a display.
    const isForeign = flags.exec !== undefined || flags.library !== undefined;
    const jobs = Math.min(flags.jobs ?? (isForeign ? 1 : availableParallelism()), Math.max(1, plan.rules.length));
    const workers = isForeign ? 0 : Math.min(jobs, Math.floor(plan.rules.length / RULES_FOR_A_PROCESS));
    if (this.target.library) await this.#runOnLibrary(jobs);
    else if (workers === 0) await this.#schedule.run(this.#callByCall(isForeign ? jobs : 1), this.#showProgress);
    else {
      const lanes = await this.#workers.lanes(implementation, this.#callByCall(workers));
      await this.#schedule.run(lanes, this.#showProgress);
    }
    await this.#closeOthers();
  }

  /** Whether a result would stand in a run with every mode, display and shard. Only then can it make an entry stale. */
  isConclusive = (result: RuleResult): boolean => {
    if (missed(result)) return true;
    const { whole } = this.target;
    const { displays, modes } = this.#implementation!;
    if (isLibraryRule(result.rule)) {
      const isNarrowed = displays.length < whole.displays.length || modes.length < whole.modes.length;
      return !isNarrowed && (this.flags.shard?.[1] ?? 1) === 1;
    }
    const rule = allRules.find(({ id }) => id === result.rule)!;
    return !result.uncheckedIn && settingsFor(this.#implementation!, rule).length === settingsFor(whole, rule).length;
  };

  /** The rules to select, so that a rule's miss is seen again. */
  selectionFor(rule: string): string[] {
    return this.#onLibrary?.selectionFor(rule) ?? [rule];
  }

  async #closeOthers(): Promise<void> {
    await Promise.all([this.#workers.close(), ...this.#others.splice(0).map((other) => other.close())]);
  }

  async close(): Promise<void> {
    await Promise.all([this.target.close(), this.#closeOthers()]);
    showProgress("");
  }
}
