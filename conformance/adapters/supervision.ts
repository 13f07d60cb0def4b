// What the supervisor and its child say to each other, beyond the process protocol.
import type { Implementation } from "../contract/implementation.ts";
import type { Display, Mode } from "../contract/types.ts";
import type { Probed } from "../runner/probe_results.ts";
import type { Observed } from "../runner/report.ts";
import type { RunOptions } from "../runner/rule_tally.ts";

/** What the child is started with. */
export interface ChildSettings {
  /** The module or library. */
  file: string;
  /** A folder of the kit's own, for this child alone. */
  folder: string;
}

export const ACTIVITY_FILE = "activity";

/** The request to run a whole rule. */
export const RUN_METHOD = "run_rule";

export interface RuleRequest {
  rule: string;
  options: RunOptions;
  /** The implementation's, less any that the user left out. */
  displays: Display[];
  modes: Mode[];
  probed: Probed;
  /** The child stops before it calls one of these routines. */
  avoided: string[];
  /** Where the child finds whole_rule.ts. It loads that, and with it the rules, only when it is asked for one. */
  runnerUrl: string;
  /** The milliseconds between signs of life. */
  pulse: number;
}

export interface RuleAnswer {
  /** None if the rule can only be judged call by call. */
  result?: Observed;
  probed?: Probed;
  /** It stopped before a routine that was to be avoided. */
  hasAvoided?: boolean;
}

/** The notification that is a sign of life. */
export const ALIVE_METHOD = "alive";

/** An implementation as its route has loaded it. */
export interface Loaded {
  implementation: Implementation;
  /** Its waits and refresh procedures hold up the whole process, as a C library's do. */
  isBlocking: boolean;
  /** Sees the parameters of each request to boot, or to run a whole rule. */
  prepare?(params: Record<string, unknown>, isWholeRule: boolean): void;
  /** False once something has happened that a rule in this process could not judge. Asked before each case. */
  canGoOn?(): boolean;
  /** The same, but asked only before and after a rule, since it may be costly. */
  canJudge?(): boolean;
}
