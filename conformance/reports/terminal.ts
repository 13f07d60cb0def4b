import { groupBy } from "../runner/collections.ts";
import { missed } from "../runner/judge.ts";
import { indented } from "../runner/listing.ts";
import type { Failure, Finding, Report, RuleResult } from "../runner/report.ts";
import { chapterTitles } from "../runner/rule.ts";
import { pixelsAsText } from "./pixels.ts";
import {
  caveatsOn,
  changeLines,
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
import { wrapCode, wrapCommand, wrapProse } from "./wrapping.ts";

export type Colors = Record<"red" | "yellow" | "green" | "dim" | "bold", (text: string) => string>;

export interface Style {
  colors?: Colors;
  verbose?: boolean;
  /** The columns of the terminal, if the report goes to one. */
  width?: number;
}

const noColors: Colors = { red: String, yellow: String, green: String, dim: String, bold: String };
/** Findings are shown in full until they have taken this many lines. The rest get two or three each. */
const LINES_IN_FULL = 45;
const listingLines = { usual: 60, verbose: 300 };
const OTHER_RULES = 4;

function filled({ colors = noColors, verbose = false, width = Infinity }: Style): Required<Style> {
  return { colors, verbose, width };
}

function headline(result: RuleResult, colors: Colors): string {
  const paint = result.blocking || result.kitError ? colors.red : colors.yellow;
  return `${paint(labelOf(result))} ${colors.bold(result.rule)}`;
}

function evidenceLines(result: RuleResult, failure: Failure, { verbose, width }: Required<Style>): string[] {
  const { message, pixels, calls, listing, code, output, repeat } = failure;
  const lines = [printable(message), ...pixels ? pixelsAsText(pixels) : [], ...caveatsOn(failure)];
  if (output && !message.includes(output.split("\n").at(-1)!)) {
    lines.push("It printed:", indented([printable(output)]));
  }
  const prose = wrapProse(lines.join("\n"), width);
  const command = wrapCommand(`Repeat:  ${oneLine(repeat)}`, width);
  if (calls.length === 0) return [prose, command];
  const shown = shortened(printable(listing ?? code), listingLines[verbose ? "verbose" : "usual"]);
  return [
    prose,
    "",
    indented([wrapCode(shown, width - 2)]),
    "",
    wrapProse(`Seen in: ${whereItFailed(result)}`, width),
    command,
  ];
}

/** All that is known about a rule that did not pass. */
export function explainResult(result: RuleResult, given: Style = {}): string {
  const { failure, statement, level, source, reason } = result;
  const style = filled({ ...given, width: (given.width ?? Infinity) - 2 });
  const { colors, width } = style;
  const detail = failure ? evidenceLines(result, failure, style) : [wrapProse(printable(reason ?? ""), width)];
  const lines = [wrapProse(statement, width), colors.dim(wrapProse(`${level}: ${source}`, width)), "", ...detail];
  return `${headline(result, colors)}\n${indented(lines)}\n`;
}

function briefly(result: RuleResult, colors: Colors): string {
  const [message] = (result.failure?.message ?? result.reason ?? "").split("\n");
  return `${headline(result, colors)}: ${
    oneLine(message).replace(/^(.{1,110}) .{5,}/, (whole, start) => whole.length > 115 ? `${start} ...` : whole)
  }`;
}

function afterword({ rules: [_lead, ...others], notes, advice }: Finding, { verbose, width }: Required<Style>): string {
  const shown = verbose ? others : others.slice(0, OTHER_RULES);
  const rest = others.length > shown.length ? [`and ${others.length - shown.length} more`] : [];
  const lines = [
    ...notes ? [wrapProse(`Notes:   ${notes}`, width - 2)] : [],
    ...advice ? [wrapProse(`Advice:  ${printable(advice)}`, width - 2)] : [],
    ...others.length > 0
      ? [wrapProse(`Also explains: ${[...shown, ...rest].join(", ")}`, Math.min(width, 110) - 2)]
      : [],
  ];
  return lines.length > 0 ? `${indented(lines)}\n` : "";
}

function findingLines(
  findings: Finding[],
  { results, findings: all = [], changes }: Report,
  style: Required<Style>,
): string[] {
  const { colors, verbose, width } = style;
  const lines: string[] = [];
  let used = 0;
  let isAnyBrief = false;
  for (const finding of findings) {
    const { title, rules, example } = finding;
    const lead = { ...results.find(({ rule }) => rule === rules[0])!, failure: example };
    const isNew = rules.every((rule) => changes?.added.includes(rule));
    const count = `(${plural(rules.length, "rule")}${isNew ? ", new" : ""})`;
    lines.push(wrapProse(`${colors.bold(`${all.indexOf(finding) + 1}. ${oneLine(title)}`)} ${count}`, width));
    if (verbose || used < LINES_IN_FULL) {
      lines.push(explainResult(lead, style) + afterword(finding, style));
      used += lines.at(-1)!.split("\n").length;
    } else {
      lines.push(wrapProse(`   ${briefly(lead, colors)}`, width));
      isAnyBrief = true;
    }
  }
  const hint = isAnyBrief
    ? [colors.dim("Add --again NUMBER to see one of these in full, or --verbose to see all."), ""]
    : [];
  return findings.length === 0 ? [] : [
    findings.length === 1 ? "1 finding:" : `${findings.length} findings, in the order to fix them:`,
    "",
    ...lines,
    ...hint,
  ];
}

/** The findings, and then what none of them shows. Known failures are left out, unless all is asked for. */
function missLines(report: Report, style: Required<Style>): string[] {
  const { findings = [], results } = report;
  const { verbose } = style;
  const known = new Set(results.filter(({ known }) => known).map(({ rule }) => rule));
  const shown = findings.filter(({ rules }) => verbose || !rules.every((rule) => known.has(rule)));
  const leads = new Set(shown.map(({ rules }) => rules[0]));
  const explained = results.filter((result) => verbose && missed(result) && !result.known && !leads.has(result.rule));
  const unchecked = results.filter((result) => !missed(result) && (result.blocking || result.kitError));
  const listed = verbose ? unchecked : unchecked.slice(0, OTHER_RULES);
  return [
    ...findingLines(shown, report, style),
    ...[...explained, ...listed].map((result) => explainResult(result, style)),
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

export function terminalReport(report: Report, given: Style = {}): string {
  const style = filled(given);
  const { colors, verbose, width } = style;
  const { results } = report;
  const settings = new Map(results.flatMap(({ settings }) => settings).map((s) => [`${s.mode} ${s.display}`, s]));
  const cases = results.reduce((sum, { cases }) => sum + cases, 0);
  const sizes = sizesLine(report);
  const paint = { fail: colors.red, warn: colors.yellow, pass: colors.green }[toneOfVerdict(report)];
  const ruleLines = verbose ? [...results.map((result) => wrapProse(ruleLine(result), width)), ""] : [];
  const summary = [
    ...nextStepLines(report),
    ...chapterTable(results),
    "",
    ...report.changes ? [...changeLines(report.changes, verbose ? Infinity : OTHER_RULES), ""] : [],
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
  ];
  return [...ruleLines, ...missLines(report, style), wrapProse(summary.join("\n"), width)].join("\n");
}
