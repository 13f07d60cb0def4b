// The options of `check` and `describeConformance`. They are public, so their types depend on no package.
import type { Level } from "./runner/report.ts";

/** Which rules to run. A rule must meet every condition that is given. */
export interface Selection {
  /** Rule ids, or beginnings of ids such as `"attributes/"`. */
  rules?: string[];
  /** Chapters of the guide. */
  chapters?: number[];
  /** Levels of evidence. */
  levels?: Level[];
}

/** How to run the rules. */
export interface CheckOptions extends Selection {
  /** Chooses the random cases. Default 1. */
  seed?: number;
  /** Cases for each rule with random input, spread over displays and modes. Default 100. */
  runs?: number;
  /** Lets `inferred` rules fail the run. */
  strict?: boolean;
  /** Stops at the first rule that fails the run. */
  bail?: boolean;
  /** Id prefixes of rules that fail the run if they are unsupported. */
  require?: string[];
  /** Milliseconds that one call may take to answer its promise. Default 10000. */
  timeout?: number;
}
