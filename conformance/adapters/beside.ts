// What holds wherever whole rules run beside an implementation, in its process, with the kit's as a watchdog.
import type { Routine } from "../contract/routines.ts";
import type { Display, Mode } from "../contract/types.ts";
import { messageOf } from "../runner/endings.ts";
import type { Observed } from "../runner/report.ts";
import { describeRule, type RunnableRule } from "../runner/rule.ts";
import type { RunOptions } from "../runner/rule_run.ts";

/** Loading the rules in another process is repaid only over this many. */
export const RULES_FOR_A_PROCESS = 12;
/** After this many milliseconds of silence the rule is tried call by call, which gives each call its whole limit. */
export const MOST_SILENCE = 5000;
/** The notification that is a sign of life. */
export const ALIVE_METHOD = "alive";

export interface Terms {
  displays: Display[];
  modes: Mode[];
  /** Their `timeout` is how long the process may be silent. */
  options: RunOptions & { timeout: number };
}

export function termsFor(
  { displays, modes }: Pick<Terms, "displays" | "modes">,
  { seed, runs, timeout }: Terms["options"],
): Terms {
  return { displays, modes, options: { seed, runs, timeout: Math.min(timeout, MOST_SILENCE) } };
}

/** Null if the rule cannot be judged there. */
export type Answer = Observed | null;

/** Only a run call by call can say in which call a process died or hung. */
export function stands(answer: Answer): boolean {
  return answer !== null && answer.outcome !== "crash" && answer.outcome !== "timeout";
}

let lastSign = 0;

/** The rule, with a sign of life before a case whenever one is due. */
export function withPulse(rule: RunnableRule, { options }: Terms, sign: () => void): RunnableRule {
  return {
    ...rule,
    body(trial, input): Promise<void> {
      if (performance.now() - lastSign > options.timeout / 20) {
        sign();
        lastSign = performance.now();
      }
      return rule.body(trial, input);
    },
  };
}

/** A death that the calls do not repeat is still a crash. `told` is the result call by call. */
export function countingDeath(rule: RunnableRule, told: Observed, error: unknown, latestCall?: Routine): Observed {
  const hasDied = error instanceof Error && /^the process (exited|was killed)/.test(error.message);
  if (!hasDied || told.outcome !== "pass") return told;
  const { cases, settings } = told;
  const { id, ...description } = describeRule(rule);
  const when = latestCall ? `during or just after ${latestCall.name}` : "once";
  const message = `${when}, but not when the rule ran again call by call, ${messageOf(error)}`;
  const failure = { message, ...settings[0], input: {}, calls: [], code: "", repeat: "" };
  return { rule: id, ...description, outcome: "crash", cases, settings, failedIn: [], blocking: false, failure };
}
