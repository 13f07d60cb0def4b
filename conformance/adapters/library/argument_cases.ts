// The cases that the rules under library/ run, so as to see every routine's arguments. Whether a case passes is
// ignored.
import type { Implementation } from "../../contract/implementation.ts";
import { findRoutine, keyOf, type Routine, routines } from "../../contract/routines.ts";
import type { Mode } from "../../contract/types.ts";
import { Miss, Unsupported } from "../../runner/endings.ts";
import type { Setting } from "../../runner/report.ts";
import type { RunnableRule } from "../../runner/rule.ts";
import { type CaseResult, runCase } from "../../runner/run_case.ts";
import { settingsFor, someInputs } from "../../runner/run_rule.ts";
import type { ArgumentWatch } from "./argument_watch.ts";
import { callPlainly, type Situation } from "./plain_call.ts";

const FIXED_CASES = 3;
const RANDOM_CASES = 2;

export class OwnCases {
  count = 0;
  #settings = new Map<string, Setting>();
  /** Routines that did not answer. They are left out from then on, since each further call would cost the limit. */
  #stuck: Routine[] = [];
  #implementation: Implementation;

  constructor(
    implementation: Implementation,
    private readonly watch: ArgumentWatch,
    private readonly timeout: number,
  ) {
    const boot: Implementation["boot"] = async (display) => {
      const machine = { ...await implementation.boot(display) };
      for (const { group, key } of this.#stuck) machine[group] = { ...machine[group], [key]: undefined };
      return machine;
    };
    this.#implementation = { ...implementation, boot };
  }

  get settings(): Setting[] {
    return [...this.#settings.values()];
  }

  async #run(rule: Parameters<typeof runCase>[1], setting: Setting, input: unknown): Promise<CaseResult> {
    const run = (): Promise<CaseResult> => runCase(this.#implementation, rule, setting, input, this.timeout);
    const result = await this.watch.observeCase({ setting, input, run });
    const { ending, calls } = result;
    if (calls.length > 0) {
      this.count++;
      this.#settings.set(`${setting.display} ${setting.mode}`, setting);
    }
    if (ending instanceof Miss && ending.outcome === "timeout") {
      const stuck = findRoutine(ending.message.split(" ")[0]);
      if (stuck) this.#stuck.push(stuck);
    }
    return result;
  }

  /** Calls each routine in every mode, then with its corners reversed, and then outside a session, where most are refused. */
  async callEveryRoutine(abandon: () => void): Promise<void> {
    const { displays, modes } = this.#implementation;
    const display = displays.at(-1)!;
    const situations: [Mode, Situation][] = [
      ...modes.map((mode): [Mode, Situation] => [mode, "in a session"]),
      [modes[0], "with untidy arguments"],
      [modes[0], "outside a session"],
    ];
    for (const routine of routines) {
      for (const [mode, situation] of situations) {
        const { ending } = await this.#run(
          { about: [keyOf(routine)], body: (t) => callPlainly(t, routine, situation, abandon) },
          { display, mode },
          { call: routine.name, inSession: situation !== "outside a session" },
        );
        if (ending instanceof Unsupported || (ending && routine.key === "eventWait")) break;
      }
    }
  }

  /** Runs a few of a rule's cases. `turn` chooses the settings, so that the rules between them try all. */
  async borrow(rule: RunnableRule, seed: number, turn: number): Promise<void> {
    const settings = settingsFor(this.#implementation, rule);
    for (const input of someInputs(rule, seed, FIXED_CASES, RANDOM_CASES)) {
      for (let tries = 0; tries < settings.length; tries++) {
        const { ending, calls } = await this.#run(rule, settings[turn++ % settings.length], input);
        if (!(ending instanceof Unsupported) || calls.length === 0) break;
      }
    }
  }
}
