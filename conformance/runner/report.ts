import type { Display, Mode, Size } from "../contract/types.ts";

/** How good a rule's evidence is. A miss of an `inferred` rule only warns, unless the run is strict. */
export type Level = "guide" | "manual" | "inferred";

/** One testable statement about GPR. */
export interface Rule {
  /** A stable name, such as `attributes/raster-op/truth-table`. */
  id: string;
  /** What must hold, in one sentence. */
  statement: string;
  /** How good the evidence is. */
  level: Level;
  /** Where the evidence is. */
  source: string;
  /** The routines that the rule is about, by Apollo's names. */
  routines: string[];
  /** The chapter of the guide. */
  chapter: number;
}

/** How a rule ended. */
export type Outcome = "pass" | "fail" | "unsupported" | "crash" | "timeout";

/** A display and a mode in which cases run. */
export interface Setting {
  /** The hardware that was booted. */
  display: Display;
  /** The mode that was given to `init`. */
  mode: Mode;
}

/** A call as plain data. A descriptor is `{ call, output }`: an output of the call with that index. */
export interface SavedCall {
  /** Such as `gpr_$line` or `host.pixels`. */
  call: string;
  /** The inputs by name. */
  inputs: Record<string, unknown>;
  /** The outputs by name, if the call gave any, and no more than 4096 pixels. */
  outputs?: Record<string, unknown>;
  /** The status with which the call was refused. */
  status?: string;
  /** For a picture that is too large to keep: `sum = sum * 31 + pixel` over its pixels, in 32 bits. */
  checksum?: number;
  /** What an input means, such as a font's glyphs. */
  note?: string;
  /** The call was left waiting while the next ones were made. */
  pending?: true;
  /** For set_refresh_entry, the arguments with which its procedures were run, in order. */
  refreshes?: unknown[][];
  /** For a call that a refresh procedure made: the parameter that held it, and which of those runs it was, from 0. */
  within?: { procedure: string; run: number };
  /** What the rule demanded of the call, where that is a fixed value. Other calls must just not be refused. */
  expect?: { outputs?: Record<string, unknown>; refused?: true | string; anyStatus?: true };
}

/** Two pictures that should have been the same, row by row. Of large ones, it is the part where they first differ. */
export interface PixelDifference {
  /** The x of their first column, if it is not 0. */
  x?: number;
  /** The y of their first row, if it is not 0. */
  y?: number;
  /** How many pixels differ in all, if the pictures are only a part. */
  differing?: number;
  /** The width of both. */
  width: number;
  /** The height of both. */
  height: number;
  /** What the rule wanted. */
  expected: number[];
  /** What the implementation gave. */
  actual: number[];
}

/** A session that has to come first, in the same process. */
export interface EarlierSession extends Setting {
  /** Its calls. */
  calls: SavedCall[];
  /** How many times. */
  times: number;
}

/** The smallest failing case that was found. */
export interface Failure extends Setting {
  /** What went wrong. */
  message: string;
  /** The rule's input. */
  input: unknown;
  /** The calls that were made. */
  calls: SavedCall[];
  /** The same calls as TypeScript, which throws for as long as `implementation` has the fault. */
  code: string;
  /** The same calls as a C program for a library, or as protocol lines for a process. */
  listing?: string;
  /** The routine that crashed, hung, returned nonsense or had the wrong status, if that is what went wrong. */
  routine?: string;
  /** The last lines that the implementation printed during the case, if it ran in a process of its own. */
  output?: string;
  /** The case passes in a new process. This is what must come before it, or null if that was not found. */
  earlier?: EarlierSession | null;
  /**
   * Only in a finding: why its calls could not be shown to fail in a new process and to pass on the reference. They are
   * then just as the rule made them.
   */
  unproved?: string;
  /** Only in a finding: how many of the rule's calls were dropped, since they make no difference. */
  dropped?: number;
  /** The value that was wanted, where the failure is about a value. */
  expected?: unknown;
  /** The value that was given. */
  actual?: unknown;
  /** The pictures, where the failure is about pixels. */
  pixels?: PixelDifference;
  /** How to run the case again. */
  repeat: string;
}

/** What became of one rule. */
export interface RuleResult extends Omit<Rule, "id"> {
  /** The rule's id. */
  rule: string;
  /** How it ended. */
  outcome: Outcome;
  /** How many cases ran, not counting shrinking. */
  cases: number;
  /** Where cases ran. */
  settings: Setting[];
  /** Where a case failed. After a crash or a timeout no further setting is tried. */
  failedIn: Setting[];
  /** For a rule that passed, where it could not run because a routine was missing. */
  uncheckedIn?: Setting[];
  /** For a rule whose cases vary in size, the largest initial bitmap that was tried in each mode. */
  largestBitmaps?: Partial<Record<Mode, Size>>;
  /** Whether this result fails the run. */
  blocking: boolean;
  /** Why the rule is unsupported. */
  reason?: string;
  /** The rule could not do its job, which is the kit's fault and not the implementation's. */
  kitError?: boolean;
  /** The rule missed, and is on the list of known failures. */
  known?: boolean;
  /** The evidence, for a fail, crash or timeout. */
  failure?: Failure;
}

/** A result as the runner has it. */
export interface Observed extends RuleResult {
  /** The routines that the rule's cases called. */
  called?: string[];
  /** It crashed, and another rule that met the same crash was shrunk in its place. */
  isUnshrunk?: boolean;
}

/** The misses that have one cause. */
export interface Finding {
  /** The routine at fault, what it does, and when. */
  title: string;
  /** The routines that are blamed, by Apollo's names, the likeliest culprit first. */
  routines: string[];
  /** The ids of the rules that missed, the clearest first. */
  rules: string[];
  /** Whether one of them fails the run. */
  blocking: boolean;
  /** The smallest case of the first rule. */
  example: Failure;
  /** The page and section of the spec-notes that explain the first rule. Reports of earlier releases lack this. */
  notes?: string;
  /** What else would help, such as a hook. */
  advice?: string;
}

/** Something to add, which would let unsupported rules run. */
export interface NextStep {
  /** Routines, host calls, `the mode ...` or `the display ...`. */
  add: string[];
  /** How many more rules would run, once the steps before it have been taken. */
  rules: number;
}

/** How a run differs from an earlier one. Each list but `mendedFindings` has rule ids. */
export interface Changes {
  /** They missed then, and pass now. */
  mended: string[];
  /** The titles of the earlier findings all of whose rules are mended. */
  mendedFindings: string[];
  /** They missed then, and still do. Known failures are left out of this and the next. */
  remaining: string[];
  /** They miss now, and did not then. */
  added: string[];
  /** They missed then, and this run cannot tell: they are unsupported, or may need a session that it did not make. */
  undecided: string[];
}

/** The result of a run. */
export interface Report {
  /** Always `"gpr-report"`. */
  format: "gpr-report";
  /** The version of this format. */
  version: 1;
  /** The implementation's name. */
  implementation: string;
  /** The seed of the random cases. */
  seed: number;
  /** The number of cases for each rule with random input. */
  runs: number;
  /** Whether inferred rules could fail the run. */
  strict: boolean;
  /** A rule passed, and nothing failed. */
  ok: boolean;
  /** Also, every selected rule ran, on every display and in every mode that it is for. */
  complete: boolean;
  /** The result in words. */
  verdict: "conforms" | "conforms in part" | "does not conform" | "could not be checked";
  /** How many rules had each outcome; how many of the misses only warn or are known; how many rules were not run. */
  counts: Record<Outcome | "warnings" | "known" | "notRun", number>;
  /** How many rules were selected, and how many there are. Reports of the first release lack this. */
  selection?: { selected: number; available: number };
  /** What else fails the run, such as a stale entry in the list of known failures. */
  problems: string[];
  /** What became of the retired ids that the run was given. Reports of the first release lack this. */
  notes?: string[];
  /** The misses grouped by cause, in the order to fix them. Reports of the first release lack this. */
  findings?: Finding[];
  /** What would let most of the unsupported rules run. Only the command works this out. */
  nextSteps?: NextStep[];
  /** What has changed since an earlier run, under `--again` or `--since`. */
  changes?: Changes;
  /** One for each rule that ran, in chapter order. */
  results: RuleResult[];
}
