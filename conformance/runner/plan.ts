import type { Policy } from "./judge.ts";
import type { Rule } from "./report.ts";
import type { RunnableRule } from "./rule.ts";
import type { RunOptions } from "./rule_run.ts";

/** What to run, and how to judge it. */
export interface Plan extends RunOptions, Policy {
  rules: RunnableRule[];
  /** The selected rules under `library/`, if the implementation is a library. */
  libraryRules: Rule[];
  timeout: number;
  bail: boolean;
  /** How many rules there are to choose from. */
  available: number;
  /** On the retired ids among the options. */
  notes: string[];
}
