// Experiments on an implementation and on the reference, after the rules have run. They change no outcome.
import type { Implementation } from "../../contract/implementation.ts";
import type { Display } from "../../contract/types.ts";
import { Miss } from "../endings.ts";
import { missingCalls } from "../missing_calls.ts";
import { Player } from "../player.ts";
import { probedOf } from "../probe_results.ts";
import type { Omissions } from "../recorder.ts";
import type { EarlierSession, Observed, SavedCall, Setting } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import { type CaseResult, runCase, type Script } from "../run_case.ts";
import { type RunOptions, runRule } from "../run_rule.ts";

export interface Subject {
  implementation: Implementation;
  /** The reference, which passes every rule. */
  model: Implementation;
  rules: readonly RunnableRule[];
  /** As in the run. */
  options: RunOptions;
  /** Ends the implementation's process, so that the next case has a new one. Gives what the last case printed. */
  renew?(): Promise<string>;
  /** Called about twice for each miss, as the experiments go on. */
  onStep?(): void;
  /** The run was cut short, so there are no experiments on the implementation. */
  isStopped?: boolean;
}

/** A call, and the number by which later ones name it. */
export type Step = [index: number, call: SavedCall];

/** Each costs the whole limit, so there are no more experiments after this many. */
const MOST_TIMEOUTS = 5;
/** The reference answers at once, unless it waits for what will never come. In milliseconds. */
const MODEL_TIMEOUT = 1;

/** Makes the calls, and goes on after a refusal. */
export function playing(steps: Step[]): Script {
  return {
    about: [],
    async body(t): Promise<void> {
      const player = new Player(t);
      for (const [index, call] of steps) await t.tolerate(() => player.play(call, index));
    },
  };
}

/** Whether the calls can be made one after another, with no rule to steer them. */
export function isPlayable(calls: SavedCall[]): boolean {
  return calls.length > 0 && calls.every(({ pending, within }) => !pending && !within);
}

export class Lab {
  #rules: Map<string, RunnableRule>;
  #timeouts = 0;
  #lacking = new Map<Display, Omissions>();
  #model: Implementation;

  constructor(readonly subject: Subject) {
    const { implementation, model, rules } = subject;
    this.#rules = new Map(rules.map((rule) => [rule.id, rule]));
    this.#model = { ...model, modes: implementation.modes };
    Object.assign(probedOf(this.#model), structuredClone(probedOf(implementation)));
  }

  /** None for the rules under library/, which have no cases of their own to run again. */
  rule(id: string): RunnableRule | undefined {
    return this.#rules.get(id);
  }

  /** Gives nothing once the implementation has hung too often. */
  async run(script: Script, setting: Setting, input: unknown = {}): Promise<CaseResult | undefined> {
    const { implementation, options, isStopped } = this.subject;
    if (this.#timeouts >= MOST_TIMEOUTS || isStopped) return undefined;
    const result = await runCase(implementation, script, setting, input, options.timeout);
    if (result.ending instanceof Miss && result.ending.outcome === "timeout") this.#timeouts++;
    return result;
  }

  /** Runs a rule's cases until one misses. */
  async runRule(rule: RunnableRule & Script, runs = this.subject.options.runs): Promise<Observed | undefined> {
    const { implementation, options, isStopped } = this.subject;
    if (this.#timeouts >= MOST_TIMEOUTS || isStopped) return undefined;
    const result = await runRule(implementation, rule, { ...options, runs, stopsAtFirstMiss: true });
    if (result.outcome === "timeout") this.#timeouts++;
    return result;
  }

  /** Has the next case run in a new process, if there can be one, after an earlier session if it needs that. */
  async startAfresh(earlier?: EarlierSession | null): Promise<void> {
    if (!this.subject.isStopped) await this.subject.renew?.();
    for (let turn = 0; earlier && turn < earlier.times; turn++) {
      await this.run(playing([...earlier.calls.entries()]), earlier);
    }
  }

  /** The calls that the implementation does not have. */
  async lacking(setting: Setting): Promise<Omissions> {
    if (!this.#lacking.has(setting.display)) {
      this.#lacking.set(setting.display, await missingCalls((script) => this.run(script, setting)));
    }
    return this.#lacking.get(setting.display)!;
  }

  /** On the whole reference. */
  runOnModel(script: Script, setting: Setting, input: unknown = {}): Promise<CaseResult> {
    return runCase(this.#model, script, setting, input, MODEL_TIMEOUT);
  }

  /** On the reference, less what the implementation lacks, so that a rule makes the same calls on both. */
  async runAlike(script: Script, setting: Setting, input: unknown): Promise<CaseResult> {
    const omissions = new Map([...await this.lacking(setting), ...script.omissions ?? []]);
    return await this.runOnModel({ ...script, omissions }, setting, input);
  }
}
