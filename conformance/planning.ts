// From a user's options to the plan of a run.
import { show } from "./contract/values.ts";
import type { CheckOptions } from "./options.ts";
import { closest } from "./packages/levenshtein.ts";
import { v } from "./packages/valibot.ts";
import { allRules } from "./rules/mod.ts";
import { CannotCheck } from "./runner/endings.ts";
import { isLibraryRule, libraryRules, NEEDS_LIBRARY } from "./runner/library_rules.ts";
import type { Plan } from "./runner/plan.ts";
import { DEFAULT_TIMEOUT } from "./runner/run_case.ts";
import { DEFAULT_RUNS } from "./runner/run_rule.ts";
import { matchPrefix, notesOnPrefixes, selectRules } from "./select.ts";

/** An option's schema, and what it wants in words. */
type Option = [schema: v.GenericSchema, wanted: string];

const flag: Option = [v.boolean(), "true or false"];
const array: Option = [v.array(v.unknown()), "an array"];
const strings: Option = [v.array(v.string()), "an array of strings"];
const positive: Option = [
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(2 ** 31 - 1)),
  "a whole number from 1 to 2147483647",
];

const knownOptions: Record<keyof CheckOptions, Option> = {
  rules: strings,
  chapters: array,
  levels: array,
  seed: [v.pipe(v.number(), v.safeInteger()), "a whole number"],
  runs: positive,
  strict: flag,
  bail: flag,
  require: strings,
  timeout: positive,
};

const optionsSchema = v.strictObject(
  Object.fromEntries(Object.entries(knownOptions).map(([name, [schema]]) => [name, v.optional(schema)])),
);

function validateOptions(options: CheckOptions): void {
  const [issue] = v.safeParse(optionsSchema, options).issues ?? [];
  if (!issue) return;
  if (!issue.path) throw new CannotCheck(`options must be an object, but is ${show(options)}`);
  const name = issue.path[0].key as keyof CheckOptions;
  if (!Object.hasOwn(knownOptions, name)) {
    throw new CannotCheck(`there is no option "${name}"; did you mean "${closest(name, Object.keys(knownOptions))}"?`);
  }
  const [, wanted] = knownOptions[name];
  throw new CannotCheck(`${name} must be ${wanted}, but is ${show(options[name])}`);
}

export function planRun(options: CheckOptions, isLibrary = false): Plan {
  validateOptions(options);
  const { seed = 1, runs = DEFAULT_RUNS, strict = false, bail = false, timeout = DEFAULT_TIMEOUT } = options;
  const everyRule = [...libraryRules, ...allRules];
  const required = new Set(options.require?.flatMap((prefix) => matchPrefix(everyRule, prefix)).map(({ id }) => id));
  const selected = new Set(selectRules(everyRule, options));
  const rules = allRules.filter((rule) => selected.has(rule));
  if (!isLibrary && (rules.length === 0 || [...required].some(isLibraryRule))) throw new CannotCheck(NEEDS_LIBRARY);
  return {
    rules,
    libraryRules: isLibrary ? libraryRules.filter((rule) => selected.has(rule)) : [],
    options: { seed, runs, timeout },
    strict,
    bail,
    required,
    known: new Set(),
    available: isLibrary ? everyRule.length : allRules.length,
    notes: notesOnPrefixes([...options.rules ?? [], ...options.require ?? []]),
  };
}
