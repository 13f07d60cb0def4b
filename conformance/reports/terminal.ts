import { groupBy } from "../runner/collections.ts";
import { missed } from "../runner/judge.ts";
import { indented } from "../runner/listing.ts";
import type { Failure, Finding, Report, RuleResult } from "../runner/report.ts";
import { chapterTitles } from "../runner/rule.ts";
import { pixelsAsText } from "./pixels.ts";
import {
  earlierLine,
  labelOf,
  nameSettings,
  oneLine,
  plural,
  printable,
  shortened,
  sizesLine,
  stepLine,
  toneOfVerdict,
  verdictLine,
  whereItFailed,
} from "./wording.ts";

export type Colors = Record<"red" | "yellow" | "green" | "dim" | "bold", (text: string) => string>;

const noColors: Colors = { red: String, yellow: String, green: String, dim: String, bold: String };
/** Findings are shown in full until they have taken this many lines. The rest get two or three each. */
const LINES_IN_FULL = 45;
const listingLines = { usual: 60, verbose: 300 };
const OTHER_RULES = 4;

function headline(result: RuleResult, colors: Colors): string {
  const paint = result.blocking || result.kitError ? colors.red : colors.yellow;
  return `${paint(labelOf(result))} ${colors.bold(result.rule)}`;
}

function evidenceLines(result: RuleResult, failure: Failure, verbose: boolean): string[] {
  const { message, pixels, calls, listing, code, output, repeat } = failure;
  const lines = [printable(message), ...pixels ? pixelsAsText(pixels) : [], ...earlierLine(failure) ?? []];
  if (output && !message.includes(output.split("\n").at(-1)!)) {
    lines.push("It printed:", indented([printable(output)]));
  }
  if (calls.length > 0) {
    const shown = shortened(printable(listing ?? code), listingLines[verbose ? "verbose" : "usual"]);
    lines.push("", indented([shown]), "", `Seen in: ${whereItFailed(result)}`);
  }
  return [...lines, `Repeat:  ${oneLine(repeat)}`];
}

/** All that is known about a rule that did not pass. */
export function explainResult(result: RuleResult, colors: Colors = noColors, verbose = false): string {
  const { failure, statement, level, source, reason } = result;
  const detail = failure ? evidenceLines(result, failure, verbose) : [printable(reason ?? "")];
  const lines = [statement, colors.dim(`${level}: ${source}`), "", ...detail];
  return `${headline(result, colors)}\n${indented(lines)}\n`;
}

function briefly(result: RuleResult, colors: Colors): string {
  const [message] = (result.failure?.message ?? result.reason ?? "").split("\n");
  return `${headline(result, colors)}: ${oneLine(message).replace(/^(.{110}).{5,}/, "$1...")}`;
}

function otherRules([_lead, ...others]: string[], most: number): string {
  const rest = others.length > most ? [`and ${others.length - most} more`] : [];
  const text = `Also explains: ${[...others.slice(0, most), ...rest].join(", ")}`;
  return others.length === 0 ? "" : `${indented([text.replace(/(.{1,110})(?: |$)/g, "$1\n  ").trimEnd()])}\n`;
}

function findingLines(findings: Finding[], results: RuleResult[], colors: Colors, verbose: boolean): string[] {
  const lines: string[] = [];
  let used = 0;
  let isAnyBrief = false;
  for (const [index, { title, rules, example }] of findings.entries()) {
    const lead = { ...results.find(({ rule }) => rule === rules[0])!, failure: example };
    const heading = `${colors.bold(`${index + 1}. ${oneLine(title)}`)} (${plural(rules.length, "rule")})`;
    if (verbose || used < LINES_IN_FULL) {
      lines.push(heading, explainResult(lead, colors, verbose) + otherRules(rules, verbose ? Infinity : OTHER_RULES));
      used += lines.at(-1)!.split("\n").length;
    } else {
      lines.push(heading, `   ${briefly(lead, colors)}`);
      isAnyBrief = true;
    }
  }
  const hint = isAnyBrief
    ? [colors.dim("Add --rules ID to see one of these in full, or --verbose to see all."), ""]
    : [];
  return findings.length === 0
    ? []
    : [`${plural(findings.length, "finding")}, in the order to fix them:`, "", ...lines, ...hint];
}

/** The findings, and then what none of them shows. Known failures are left out, unless all is asked for. */
function missLines({ findings = [], results }: Report, colors: Colors, verbose: boolean): string[] {
  const known = new Set(results.filter(({ known }) => known).map(({ rule }) => rule));
  const shown = findings.filter(({ rules }) => verbose || !rules.every((rule) => known.has(rule)));
  const leads = new Set(shown.map(({ rules }) => rules[0]));
  const explained = results.filter((result) => verbose && missed(result) && !result.known && !leads.has(result.rule));
  const unchecked = results.filter((result) => !missed(result) && (result.blocking || result.kitError));
  const listed = verbose ? unchecked : unchecked.slice(0, OTHER_RULES);
  return [
    ...findingLines(shown, results, colors, verbose),
    ...[...explained, ...listed].map((result) => explainResult(result, colors, verbose)),
    ...unchecked.length > listed.length
      ? [`and ${unchecked.length - listed.length} more like these; --verbose lists them`, ""]
      : [],
  ];
}

function chapterTable(results: RuleResult[]): string[] {
  return [...groupBy(results, ({ chapter }) => chapter)].map(([chapter, own]) => {
    const passed = own.filter(({ outcome }) => outcome === "pass").length;
    const others = [...groupBy(own.filter(({ outcome }) => outcome !== "pass"), labelOf)]
      .map(([label, same]) => `, ${same.length} ${label.toLowerCase()}`);
    return `${String(chapter).padStart(2)} ${chapterTitles[chapter].padEnd(24)} ${String(passed).padStart(3)} pass${
      others.join("")
    }`;
  });
}

function nextStepLines({ nextSteps = [], counts }: Report): string[] {
  if (nextSteps.length === 0) return [];
  const heading = `Next steps for the ${
    plural(counts.unsupported, "unsupported rule")
  } (--verbose says what each lacks):`;
  return [heading, ...nextSteps.map((step) => `  ${oneLine(stepLine(step))}`), ""];
}

function ruleLine(result: RuleResult): string {
  const detail = result.reason ?? `${plural(result.cases, "case")}: ${nameSettings(result.settings)}`;
  return `${labelOf(result).padEnd(11)} ${result.rule} (${oneLine(detail)})`;
}

export function terminalReport(report: Report, colors: Colors = noColors, verbose = false): string {
  const { results } = report;

  const settings = new Map(results.flatMap(({ settings }) => settings).map((s) => [`${s.mode} ${s.display}`, s]));
  const cases = results.reduce((sum, { cases }) => sum + cases, 0);
  const sizes = sizesLine(report);
  const paint = { fail: colors.red, warn: colors.yellow, pass: colors.green }[toneOfVerdict(report)];
  return [
    ...verbose ? [...results.map(ruleLine), ""] : [],
    ...missLines(report, colors, verbose),
    ...nextStepLines(report),
    ...chapterTable(results),
    "",
    ...(report.notes ?? []).map((note) => `Note: ${oneLine(note)}`),
    ...report.problems.map((problem) => colors.red(oneLine(problem))),
    colors.dim(
      `${plural(cases, "case")} with seed ${report.seed}${
        cases > 0 ? `: ${nameSettings([...settings.values()])}` : ""
      }`,
    ),
    ...sizes ? [colors.dim(sizes)] : [],
    ...report.counts.warnings > 0
      ? [colors.dim("Warnings are misses of inferred rules; --strict makes them fail.")]
      : [],
    ...report.verdict === "could not be checked" && report.counts.pass === 0
      ? ["No rule passed, so nothing was shown to conform."]
      : [],
    paint(colors.bold(verdictLine(report))),
  ].join("\n");
}
