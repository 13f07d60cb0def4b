import { Command, InvalidArgumentError, Option } from "commander";
import { type KnownFailures, knownIds, notesOnEntries, staleEntries } from "../../conformance/known_failures.ts";
import { planRun } from "../../conformance/planning.ts";
import { plural } from "../../conformance/reports/wording.ts";
import { CannotCheck } from "../../conformance/runner/endings.ts";
import { diagnose, type Diagnosis } from "../../conformance/runner/findings/mod.ts";
import { nextSteps } from "../../conformance/runner/findings/next_steps.ts";
import { judgeResult, judgeRun, missed } from "../../conformance/runner/judge.ts";
import type { Plan } from "../../conformance/runner/plan.ts";
import type { NextStep, Observed } from "../../conformance/runner/report.ts";
import { interruption, requireDistinct } from "../io.ts";
import { listOption, selectionOf, wholeNumber, withSeed, withSelection } from "../options.ts";
import { withTarget } from "../target.ts";
import { inAuthorsTerms } from "./authors_terms.ts";
import { destinationsOf, parseReporter, tryWriting, warnOfUnwritable, writeReports } from "./destinations.ts";
import {
  changesSince,
  type EarlierReport,
  earlierReport,
  keepAsLastRun,
  lastRunFile,
  rulesToRepeat,
} from "./earlier_report.ts";
import type { Flags } from "./flags.ts";
import { readKnownFailures, ruleIds, updateKnownFailures } from "./known_list.ts";
import { repeatCommand } from "./repeat_command.ts";
import { Run } from "./run.ts";

/** The exit status that a signal calls for, or why the implementation could not go on. */
type Stop = number | CannotCheck | undefined;

function parseShard(text: string): Flags["shard"] {
  const [index, count] = text.match(/^(\d+)\/(\d+)$/)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Give I/N with I from 1 to N, such as 2/4.");
  return [index, count];
}

function planOf(flags: Flags, known: KnownFailures | undefined): Plan {
  const { seed, runs, strict, bail, require, timeout, shard: [index, count] = [1, 1] } = flags;
  const isLibrary = flags.library !== undefined;
  const plan = planRun({ ...selectionOf(flags), seed, runs, strict, bail, require, timeout }, isLibrary);
  const selected = [...plan.rules, ...plan.libraryRules];
  const share = new Set(selected.filter((_, position) => position % count === index - 1));
  if (share.size === 0) throw new CannotCheck(`shard ${index}/${count} of ${plural(selected.length, "rule")} is empty`);
  return {
    ...plan,
    rules: plan.rules.filter((rule) => share.has(rule)),
    libraryRules: plan.libraryRules.filter((rule) => share.has(rule)),
    known: known ? knownIds(known) : plan.known,
  };
}

/** A run that is cut short, by a signal or by a process that breaks the protocol, still reports what it has. */
function until<T>(signal: Promise<number>, work: Promise<T>): Promise<T | Stop> {
  return Promise.race([work, signal]).catch((error) => error instanceof CannotCheck ? error : Promise.reject(error));
}

async function explain(
  results: Observed[],
  run: Run,
  isStopped: boolean,
): Promise<Diagnosis & { nextSteps: NextStep[] }> {
  const misses = results.filter(missed).length;
  let steps = 0;
  if (!isStopped) run.progress.follow(() => ({ done: Math.floor(steps / 2), total: misses, what: "misses examined" }));
  const subject = { ...run.subject, isStopped, onStep: () => steps++ };
  return { ...await diagnose(results, subject), nextSteps: await nextSteps(results, subject) };
}

interface Context {
  flags: Flags;
  plan: Plan;
  listed?: KnownFailures;
  earlier?: EarlierReport;
  lastRun: string;
}

async function check(run: Run, { flags, plan, listed, earlier, lastRun }: Context): Promise<number> {
  const signal = interruption();
  let stop = await until(signal, run.execute(earlier?.results));
  const { results } = run;
  if (stop instanceof CannotCheck && results.length === 0) throw stop;

  const conclusive = results.filter(run.isConclusive);
  let known = listed;
  const mustUpdate = flags.updateKnownFailures && stop === undefined;
  const isUpdated = !mustUpdate || tryWriting(() => known = updateKnownFailures(listed!.path, conclusive));
  const judged = results.map((result) => judgeResult(result, { ...plan, known: known ? knownIds(known) : plan.known }));

  const explained = stop ?? await until(signal, explain(judged, run, false));
  await run.close();
  const isExplained = typeof explained === "object" && "findings" in explained;
  if (!isExplained) stop = explained;
  const diagnosis = isExplained ? explained : await explain(judged, run, true);

  const notRun = [...plan.libraryRules, ...plan.rules].filter(({ id }) => !results.some(({ rule }) => rule === id));
  const notes = [...plan.notes, ...known ? notesOnEntries(known, conclusive) : []];
  const stale = known ? staleEntries(known, conclusive, ruleIds) : [];
  const verdict = judgeRun({ ...plan, implementation: run.name, notes }, diagnosis, notRun.length, stale);
  const report = inAuthorsTerms(
    { ...verdict, nextSteps: diagnosis.nextSteps, ...earlier && { changes: changesSince(earlier, verdict) } },
    run.target,
    (rule, failure) => repeatCommand(rule, failure, run, plan),
  );
  const isWritten = writeReports(
    report,
    destinationsOf(flags.reporter, flags.output),
    { verbose: flags.verbose === true, durations: run.durations },
    flags.saveCases,
  );
  if (stop === undefined) keepAsLastRun(lastRun, report, typeof flags.again === "number");
  if (stop instanceof CannotCheck) throw stop;
  if (stop !== undefined) return stop;
  if (!isWritten || !isUpdated || report.verdict === "could not be checked") return 2;
  return report.ok ? 0 : 1;
}

/** Under --again the rules are those that missed, and the cases the same as then, unless the user says otherwise. */
function forRepeating(given: Flags, earlier: EarlierReport, command: Command): Flags {
  const missedRules = rulesToRepeat(earlier, given.again!);
  const rules = given.rules
    ? missedRules.filter((id) => given.rules!.some((prefix) => id.startsWith(prefix)))
    : missedRules;
  const isGiven = (name: string): boolean => command.getOptionValueSource(name) !== "default";
  return {
    ...given,
    rules,
    seed: (isGiven("seed") ? given : earlier).seed,
    runs: (isGiven("runs") ? given : earlier).runs,
  };
}

async function prepareAndCheck(module: string | undefined, given: Flags, command: Command): Promise<number> {
  const lastRun = lastRunFile(module, given);
  const earlier = earlierReport(given, lastRun);
  const flags = given.again ? forRepeating(given, earlier!, command) : given;
  if (flags.rules?.length === 0) {
    throw new CannotCheck(
      "no such rule missed in the earlier run, so there is nothing to run again. Leave out --again for a verdict.",
    );
  }
  const destinations = destinationsOf(flags.reporter, flags.output);
  requireDistinct(destinations.map(({ file }) => file), [module, flags.library, flags.knownFailures]);
  const known = readKnownFailures(flags);
  const plan = planOf(flags, known);
  warnOfUnwritable(destinations, flags.saveCases);
  const run = new Run(module, flags, plan);
  try {
    return await check(run, { flags, plan, listed: known, earlier, lastRun });
  } finally {
    await run.close();
  }
}

export function checkCommand(finish: (status: number) => void): Command {
  const command = new Command("check").description("run the rules on an implementation, and give a verdict");
  withSeed(withSelection(withTarget(command)))
    .option("--runs <number>", "cases for each rule with random input", wholeNumber(1, 2 ** 31 - 1), 100)
    .option("--shard <I/N>", "run only the I-th of N equal shares of the rules", parseShard)
    .option(
      "-j, --jobs <number>",
      "rules to run at once (default: every core, but 1 with --exec or --library)",
      wholeNumber(1, 256),
    )
    .option("--bail", "stop at the first rule that fails the run")
    .optionsGroup("After a change:")
    .addOption(
      new Option(
        "--again [finding]",
        "run only the rules that missed last time, or those of the finding with this number",
      )
        .argParser(wholeNumber(1, 9999)),
    )
    .option("--since <report>", "say what has changed since this JSON report; --again then takes its rules from it")
    .optionsGroup("The verdict:")
    .option("--strict", "let inferred rules fail the run, and not just warn")
    .addOption(listOption("--require <prefix>", "fail the run if one of these rules is unsupported"))
    .option("--known-failures <file>", "rules that may fail, one id a line; an entry that passes fails the run")
    .option("--update-known-failures", "write that file from this run, keeping its comments")
    .optionsGroup("Reports:")
    .addOption(
      new Option("--reporter <name[=file]>", "terminal, json, junit or html; may be repeated").argParser(parseReporter),
    )
    .option("-o, --output <file>", "where the report that has no file of its own goes")
    .option("--save-cases <folder>", "save each failing case there, for `gpr replay`")
    .option("-v, --verbose", "list every rule, and explain every failure in full")
    .addHelpText("after", "\nExit status: 0 conforms (perhaps in part), 1 does not conform, 2 could not be checked.");
  return command.action(async (module, flags) => finish(await prepareAndCheck(module, flags, command)));
}
