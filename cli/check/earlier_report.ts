// `--again` and `--since`: an earlier report, and what has changed since it.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { show } from "../../conformance/contract/values.ts";
import { v } from "../../conformance/packages/valibot.ts";
import { plural } from "../../conformance/reports/wording.ts";
import { CannotCheck, messageOf } from "../../conformance/runner/endings.ts";
import { missed } from "../../conformance/runner/judge.ts";
import type { Changes, Report, RuleResult } from "../../conformance/runner/report.ts";
import { cacheFolder, exists, readText, saveUnderOwnName } from "../io.ts";
import { tryWriting } from "./destinations.ts";
import type { Flags } from "./flags.ts";

/** As much of a report as is needed here. */
export type EarlierReport = Pick<Report, "format" | "version" | "seed" | "runs" | "results" | "findings">;

const schema = v.object({
  seed: v.pipe(v.number(), v.safeInteger()),
  runs: v.pipe(v.number(), v.integer(), v.minValue(1)),
  results: v.array(v.object({
    rule: v.string(),
    outcome: v.picklist(["pass", "fail", "unsupported", "crash", "timeout"]),
  })),
  findings: v.optional(v.array(v.object({ title: v.string(), rules: v.array(v.string()) }))),
});

function readReport(path: string): EarlierReport {
  const text = readText(path);
  let data;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new CannotCheck(
      `${path} is not JSON: ${messageOf(error)}. \`--reporter json=FILE\` writes a report that is.`,
    );
  }
  if (data?.format !== "gpr-report") throw new CannotCheck(`${path} is not a report: its "format" is not "gpr-report"`);
  if (data.version !== 1) {
    throw new CannotCheck(`${path} has version ${show(data.version)}, and this release reads version 1`);
  }
  const [issue] = v.safeParse(schema, data).issues ?? [];
  if (issue) throw new CannotCheck(`${path}: ${v.getDotPath(issue)}: ${issue.message}`);
  return data;
}

/** The kit keeps the last results of each implementation that is checked from each folder. */
export function lastRunFile(module: string | undefined, { exec, library }: Flags): string {
  const file = module ?? library;
  const target = JSON.stringify([Deno.cwd(), exec, file && join(".", file)]);
  return join(cacheFolder(), "last-runs", `${createHash("sha256").update(target).digest("hex").slice(0, 16)}.json`);
}

export function earlierReport({ since, again }: Flags, lastRun: string): EarlierReport | undefined {
  if (since !== undefined) return readReport(since);
  if (again === undefined) return undefined;
  if (exists(lastRun)) return readReport(lastRun);
  throw new CannotCheck(
    "--again needs an earlier run of this implementation from this folder, or a report named with --since",
  );
}

/** The ids of the rules that missed, or those of one finding. An id that has been retired stands for its heirs. */
export function rulesToRepeat({ results, findings = [] }: EarlierReport, finding: true | number): string[] {
  if (finding === true) return results.filter(missed).map(({ rule }) => rule);
  if (finding > findings.length) {
    throw new CannotCheck(`there is no finding ${finding}; the earlier run had ${plural(findings.length, "finding")}`);
  }
  return findings[finding - 1].rules;
}

export function changesSince(earlier: EarlierReport, { results, selection }: Report): Changes {
  const before = new Map(earlier.results.map((result) => [result.rule, result]));
  const idsOf = (isWanted: (now: RuleResult, then?: RuleResult) => boolean): string[] =>
    results.filter((now) => isWanted(now, before.get(now.rule))).map(({ rule }) => rule);
  const hadMissed = (then?: RuleResult): boolean => then !== undefined && missed(then);
  // A miss that needed an earlier session which was never found may just not have met it.
  const isShownMended = (now: RuleResult, then?: RuleResult): boolean =>
    now.outcome === "pass" && (then?.failure?.earlier !== null || selection?.selected === selection?.available);
  const mended = idsOf((now, then) => hadMissed(then) && isShownMended(now, then));
  return {
    mended,
    mendedFindings: (earlier.findings ?? []).filter(({ rules }) => rules.every((rule) => mended.includes(rule)))
      .map(({ title }) => title),
    remaining: idsOf((now, then) => hadMissed(then) && missed(now) && !now.known),
    added: idsOf((now, then) => !hadMissed(then) && missed(now) && !now.known),
    undecided: idsOf((now, then) => hadMissed(then) && !missed(now) && !isShownMended(now, then)),
  };
}

/**
 * Keeps the misses of a run, along with earlier ones that it did not try. The findings keep their numbers until a run
 * has tried all of those, so that a look at one rule or finding does not disturb the list that the author works from.
 */
export function keepAsLastRun(path: string, report: Report, isOneFinding: boolean): void {
  let earlier: EarlierReport | undefined;
  try {
    earlier = exists(path) ? readReport(path) : undefined;
  } catch {
    // It is the kit's own file, and is written anew.
  }
  const tried = new Set(report.results.map(({ rule }) => rule));
  const untried = earlier?.results.filter(({ rule }) => !tried.has(rule)) ?? [];
  const results = [...report.results.filter(missed), ...untried];
  if (results.length === 0 && !earlier && report.selection?.selected !== report.selection?.available) return;
  const { format, version, seed, runs } = untried.length > 0 ? earlier! : report;
  const keepsNumbers = earlier !== undefined && (isOneFinding || untried.length > 0);
  const findings = keepsNumbers ? earlier!.findings : report.findings;
  if (keepsNumbers && report.findings!.length > 1) {
    console.error("Note: --again still takes the numbers of the earlier run, and not those above.");
  }
  const text = JSON.stringify({ format, version, seed, runs, results, findings } satisfies EarlierReport);
  tryWriting(
    () => saveUnderOwnName(path, new TextEncoder().encode(text)),
    "warning: --again will not know of this run",
  );
}
