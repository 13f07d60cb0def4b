import type { Rule } from "./report.ts";
import type { RunnableRule } from "./rule.ts";
import type { RunOptions } from "./rule_tally.ts";

export interface Policy {
  strict: boolean;
  /** Rules that must not be unsupported. */
  required: ReadonlySet<string>;
  known: ReadonlySet<string>;
}

/** What to run, and how to judge it. */
export interface Plan extends Policy {
  /** Handed on whole, to whichever process runs a rule. */
  options: RunOptions & { timeout: number };
  rules: RunnableRule[];
  /** The selected rules under `library/`, if the implementation is a library. */
  libraryRules: Rule[];
  bail: boolean;
  /** How many rules there are to choose from. */
  available: number;
  /** On the retired ids among the options. */
  notes: string[];
}
