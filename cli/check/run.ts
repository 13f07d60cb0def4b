// One run of the rules on a target, in as many jobs as were asked for.
import { availableParallelism } from "node:os";
import { LibraryRun } from "../../conformance/adapters/library/run.ts";
import type { Implementation } from "../../conformance/contract/implementation.ts";
import type { Durations } from "../../conformance/reports/junit.ts";
import { Miss } from "../../conformance/runner/endings.ts";
import { failureOf } from "../../conformance/runner/failure.ts";
import { allRules } from "../../conformance/rules/mod.ts";
import { Lab, type Subject } from "../../conformance/runner/findings/experiments.ts";
import { missed } from "../../conformance/runner/judge.ts";
import { isLibraryRule } from "../../conformance/runner/library_rules.ts";
import type { Plan } from "../../conformance/runner/plan.ts";
import type { Observed, RuleResult } from "../../conformance/runner/report.ts";
import { settingsFor } from "../../conformance/runner/run_rule.ts";
import { Schedule, type Worker } from "../../conformance/runner/schedule.ts";
import { validateBoot } from "../../conformance/runner/validate.ts";
import { reference } from "../../reference/mod.ts";
import { shellQuote } from "../io.ts";
import { type Target, targetOf } from "../target.ts";
import type { Flags } from "./flags.ts";
import { Progress } from "./progress.ts";

/** By default, a run of fewer rules than this starts no second process. */
const RULES_WORTH_A_PROCESS = 12;

interface Started {
  target: Target;
  implementation: Implementation;
}

function workerOn({ target, implementation }: Started): Worker {
  return (rule, options) => target.process.runRule(implementation, rule, options);
}

export class Run {
  readonly target: Target;
  name = "the implementation";
  #implementation?: Implementation;
  #others: Target[] = [];
  #schedule: Schedule;
  #onLibrary?: LibraryRun;
  readonly progress = new Progress();

  constructor(private readonly module: string | undefined, private readonly flags: Flags, private readonly plan: Plan) {
    this.target = targetOf(module, flags);
    this.#schedule = new Schedule(plan);
  }

  get results(): Observed[] {
    return [...this.#onLibrary?.results() ?? [], ...this.#schedule.results];
  }

  get durations(): Durations {
    return this.#schedule.durations;
  }

  /** The options that select the same rules again. */
  get selectionWords(): string[] {
    const { rules, chapter, level, shard, jobs } = this.flags;
    const options = { rules, chapter, level, shard: shard?.join("/"), jobs };
    return Object.entries(options).flatMap(([name, value]) => value ? [`--${name}`, shellQuote(String(value))] : []);
  }

  get subject(): Subject {
    const implementation = this.#implementation ?? reference;
    return {
      implementation,
      rules: allRules,
      options: this.plan.options,
      renew: () => this.target.process.renew(),
      model: reference,
    };
  }

  /** One more process of the same target. */
  async #another(): Promise<Started> {
    const target = targetOf(this.module, this.flags);
    this.#others.push(target);
    return { target, implementation: await target.start() };
  }

  get #jobs(): number {
    const { flags, plan } = this;
    // Processes and libraries may share a display.
    const isForeign = flags.exec !== undefined || flags.library !== undefined;
    const worthwhile = Math.ceil(plan.rules.length / RULES_WORTH_A_PROCESS);
    const wanted = flags.jobs ?? (isForeign ? 1 : Math.min(availableParallelism(), worthwhile));
    return Math.max(1, Math.min(wanted, plan.rules.length));
  }

  /** A rule whose miss needed an earlier session may pass for want of one. So that session and case are played again. */
  async #repeatWithEarlierSessions(earlierResults: RuleResult[]): Promise<void> {
    const lab = new Lab(this.subject);
    for (const { rule: id, failure } of earlierResults) {
      const now = this.#schedule.results.find(({ rule }) => rule === id);
      if (!failure?.earlier || now?.outcome !== "pass" || !now.settings.some(({ mode }) => mode === failure.mode)) {
        continue;
      }
      await lab.startAfresh(failure.earlier);
      const { ending, calls = [] } = await lab.run(lab.rule(id)!, failure, failure.input) ?? {};
      if (!(ending instanceof Miss)) continue;
      const { display, mode, input } = failure;
      const again = failureOf({ setting: failure, input, calls, miss: ending }, "");
      this.#schedule.replace({
        ...now,
        outcome: ending.outcome,
        failedIn: [{ display, mode }],
        failure: { ...again, earlier: failure.earlier },
      });
    }
  }

  async execute(earlierResults: RuleResult[] = []): Promise<undefined> {
    const { plan, target } = this;
    this.progress.follow(() => {
      const { results } = this.#schedule;
      return { done: results.length, total: plan.rules.length, what: `rules, ${results.filter(missed).length} missed` };
    });
    const starting = Array.from({ length: this.#jobs - 1 }, () => this.#another());
    const [implementation, ...others] = await Promise.all([target.start(), ...starting]);
    this.#implementation = implementation;
    this.name = implementation.name;
    await validateBoot(implementation, plan.options.timeout);
    const started = [{ target, implementation }, ...others];
    if (target.library) {
      const processes = started.map(({ target, implementation }) => ({ library: target.library!, implementation }));
      this.#onLibrary = new LibraryRun(processes, plan);
      await this.#onLibrary.run(this.#schedule);
      await this.#onLibrary.confirm();
    } else await this.#schedule.run(started.map(workerOn));
    await this.#closeOthers();
    await this.#repeatWithEarlierSessions(earlierResults);
  }

  /** Whether a result would stand in a run with every mode, display and shard. Only then can it make an entry stale. */
  isConclusive = (result: RuleResult): boolean => {
    if (missed(result)) return true;
    const whole = this.target.process;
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
    await Promise.all(this.#others.splice(0).map((other) => other.process.close()));
  }

  async close(): Promise<void> {
    await Promise.all([this.target.process.close(), this.#closeOthers()]);
    this.progress.end();
  }
}
