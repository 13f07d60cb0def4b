// The commands that tell about rules without running an implementation.
import { Command } from "commander";
import type { Selection } from "../conformance/options.ts";
import { plural } from "../conformance/reports/wording.ts";
import { rules } from "../conformance/rule_list.ts";
import { allRules } from "../conformance/rules/mod.ts";
import { noteOn, retirementOf } from "../conformance/rules/retired_ids.ts";
import { formatCaseFile } from "../conformance/runner/case_files.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import { libraryRules } from "../conformance/runner/library_rules.ts";
import type { Level, Rule } from "../conformance/runner/report.ts";
import { chapterTitles, type RunnableRule } from "../conformance/runner/rule.ts";
import { runCase } from "../conformance/runner/run_case.ts";
import { settingsFor, someInputs } from "../conformance/runner/run_rule.ts";
import { saveCalls } from "../conformance/runner/saved_calls.ts";
import { asTypeScript } from "../conformance/runner/typescript_listing.ts";
import { makeVectors } from "../conformance/runner/vectors.ts";
import { matchPrefix, notesOnPrefixes, selectRules } from "../conformance/select.ts";
import { reference } from "../reference/mod.ts";
import { allDefinitions } from "./definitions.ts";
import { print, requireWritable, save, terminalColors } from "./io.ts";
import { selectionOf, wholeNumber, withSeed, withSelection, withSettings } from "./options.ts";
import { commandName, narrowed } from "./target.ts";

const meanings: Record<Level, string> = {
  guide: "the 1984 guide says it; a miss fails the run",
  manual: "Apollo's later pages, header or messages say it; a miss fails the run",
  inferred: "deduced, or relied on by real programs; a miss warns, and fails under --strict",
};

/** Notes go to standard error, since standard output may be JSON. */
function noted(selection: Selection): Selection {
  for (const note of notesOnPrefixes(selection.rules ?? [])) console.error(`Note: ${note}`);
  return selection;
}

function listing(selected: Rule[]): string {
  const { bold, dim } = terminalColors();
  return [...Map.groupBy(selected, ({ chapter }) => chapter)].map(([chapter, own]) =>
    [
      bold(`${chapter} ${chapterTitles[chapter]}`),
      ...own.map(({ id, level, statement }) => `  ${id} ${dim(`(${level})`)}\n      ${statement}`),
    ].join("\n")
  ).join("\n\n") + `\n\n${plural(selected.length, "rule")}`;
}

export function listCommand(): Command {
  const command = new Command("list").description("list the rules").argument("[prefix...]", "the same as --rules");
  return withSelection(command).option("--json", "print them as JSON").action((prefixes: string[], flags) => {
    const selected = selectRules(
      [...libraryRules, ...rules],
      noted(selectionOf({ ...flags, rules: prefixes.length > 0 ? [...prefixes, ...flags.rules ?? []] : flags.rules })),
    );
    print(flags.json ? JSON.stringify(selected, null, 2) : listing(selected));
  });
}

const MOST_LINES = 40;

function shortened(lines: string[]): string[] {
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES), `  ... and ${plural(lines.length - MOST_LINES, "more line")}`];
}

/** The shortest of a few cases that checks something. */
async function exampleOf(rule: RunnableRule): Promise<string> {
  const [setting] = settingsFor(reference, rule);
  const examples = [];
  for (const input of someInputs(rule, 1, 5, 20)) {
    const { calls, demands } = await runCase(reference, rule, setting, input);
    if (demands > 0) {
      examples.push(asTypeScript({ display: setting.display, calls: saveCalls(calls) }));
    }
  }
  return examples.sort((a, b) => a.length - b.length)[0].replace(/^/gm, "  ");
}

async function explain(id: string): Promise<string> {
  const found = matchPrefix<Rule | RunnableRule>([...libraryRules, ...allRules], id);
  if (found.length > 1) {
    throw new CannotCheck(
      `"${id}" begins ${found.length} rule ids, such as ${found[0].id}; \`gpr list ${id}\` shows them`,
    );
  }
  const [rule] = found;
  const retirement = retirementOf(rule.id);
  const notes = [...notesOnPrefixes([id]), ...retirement ? [noteOn(retirement)] : []];
  const lines = [
    ...notes.map((note) => `Note: ${note}\n`),
    terminalColors().bold(rule.id),
    rule.statement,
    "",
    `Level:     ${rule.level} (${meanings[rule.level]})`,
    `Source:    ${rule.source}`,
    `Code:      ${allDefinitions()[rule.id]}`,
  ];
  if (!("body" in rule)) {
    return [
      ...lines,
      "Routines:  all that a C or FORTRAN library has",
      `Run it:    ${commandName()} check --library FILE --rules ${rule.id}`,
      "",
      "It also watches the calls of whichever other rules are selected. docs/library.md says what a library may write.",
    ].join("\n");
  }
  return [
    ...lines,
    `Chapter:   ${rule.chapter} ${chapterTitles[rule.chapter]}, in spec-notes/`,
    `Routines:  ${rule.routines.join(", ")}`,
    `Modes:     ${rule.modes?.join(", ") ?? "all"}`,
    `Displays:  ${rule.displays?.join(", ") ?? "all"}`,
    `Run it:    ${commandName()} check --rules ${rule.id}`,
    "",
    "The calls of one case:",
    ...shortened((await exampleOf(rule)).split("\n")),
  ].join("\n");
}

export function explainCommand(): Command {
  return new Command("explain").description("show a rule, its evidence and one of its cases").argument(
    "<rule>",
    "a rule's id",
  )
    .action(async (id: string) => print(await explain(id)));
}

export function vectorsCommand(): Command {
  const command = new Command("vectors").description(
    "write the rules as fixed cases in JSON, for a build without Deno",
  );
  return withSeed(withSettings(withSelection(command)))
    .option("--runs <number>", "random cases for each rule in each mode on each display", wholeNumber(1, 100), 1)
    .option("-o, --output <file>", "write there, and not to standard output")
    .action(async (flags) => {
      if (flags.output) requireWritable(flags.output);
      const selected = selectRules(allRules, noted(selectionOf(flags)));
      const { cases, withoutVectors } = await makeVectors(narrowed(reference, flags), selected, flags);
      if (flags.output) save(flags.output, formatCaseFile(cases, withoutVectors));
      else print(formatCaseFile(cases, withoutVectors));
      console.error(
        `${plural(cases.length, "vector")} for ${
          plural(selected.length - withoutVectors.length, "rule")
        }; ${withoutVectors.length} more have none`,
      );
    });
}
