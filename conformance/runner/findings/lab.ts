// Further experiments on an implementation, after the rules have run. They change no outcome.
import type { Implementation } from "../../contract/implementation.ts";
import { Miss } from "../endings.ts";
import { Player } from "../player.ts";
import type { Omissions } from "../recorder.ts";
import type { RuleResult, SavedCall, Setting } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import { type CaseResult, runCase, type Script } from "../run_case.ts";
import { type RunOptions, runRule } from "../run_rule.ts";

export interface Subject {
  implementation: Implementation;
  rules: readonly RunnableRule[];
  /** As in the run. */
  options: RunOptions;
  /** Ends the implementation's process, so that the next case has a new one. Gives what the last case printed. */
  renew?(): Promise<string>;
  /** One that passes every rule. With it, calls that do not matter can be dropped from a case. */
  model?: Implementation;
  /** The run was cut short, so there are no experiments, and the blame is rougher. */
  isStopped?: boolean;
}

/** A call, and the number by which later ones name it. */
export type Step = [index: number, call: SavedCall];

/** Each costs the whole limit, so there are no more experiments after this many. */
const MOST_TIMEOUTS = 5;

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

  constructor(readonly subject: Subject) {
    this.#rules = new Map(subject.rules.map((rule) => [rule.id, rule]));
  }

  /** None for the rules under library/, which have no cases of their own to run again. */
  rule(id: string): RunnableRule | undefined {
    return this.#rules.get(id);
  }

  get #isSpent(): boolean {
    return this.#timeouts >= MOST_TIMEOUTS || this.subject.isStopped === true;
  }

  /** Runs a rule's cases until one misses. Like `run`, it gives nothing once the implementation has hung too often. */
  async runRule(rule: RunnableRule, omissions: Omissions): Promise<RuleResult | undefined> {
    if (this.#isSpent) return undefined;
    const { implementation, options } = this.subject;
    const lacking: RunnableRule & Script = { ...rule, omissions };
    const result = await runRule(implementation, lacking, { ...options, hasty: true });
    if (result.outcome === "timeout") this.#timeouts++;
    return result;
  }

  async run(
    script: Script,
    setting: Setting,
    input: unknown = {},
    omissions?: Omissions,
  ): Promise<CaseResult | undefined> {
    if (this.#isSpent) return undefined;
    const { implementation, options: { timeout } } = this.subject;
    const result = await runCase(implementation, { ...script, omissions }, setting, input, timeout);
    if (result.ending instanceof Miss && result.ending.outcome === "timeout") this.#timeouts++;
    return result;
  }
}
