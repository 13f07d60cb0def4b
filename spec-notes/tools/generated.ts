// The parts of the notes that come from the rules, the routine table and the reference.
import { openQuestions } from "../../conformance/calibration/open/mod.ts";
import { keys } from "../../conformance/contract/keys.ts";
import { statusCodes } from "../../conformance/contract/statuses.ts";
import { enumerations } from "../../conformance/contract/types.ts";
import { rules } from "../../conformance/rule_list.ts";
import { families, rulesOf } from "./families.ts";
import { table } from "./markdown.ts";
import { routineIndex } from "./routine_index.ts";

function openQuestionsOf(chapter: number): string {
  const rows = openQuestions[chapter].map(({ asks, reference, variant }) => [
    asks,
    reference,
    typeof variant === "string" ? `Not tried: ${variant}` : variant.chooses,
  ]);
  return table(["Question", "What the reference does", "Another answer that passes"], rows);
}

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

const sections: Record<string, (argument: number) => string> = {
  rules: rulesOf,
  open: openQuestionsOf,
  routines: routineIndex,
  count: () => `The ${rules.length} rules make ${families.length} distinct statements.`,
  enumerations: () =>
    table(
      ["Type", "Members, numbered from 0"],
      Object.entries(enumerations).map(([name, members]) => [name, members.join(", ")]),
    ),
  statuses: () =>
    table(
      ["Number", "Status", "Demanded by"],
      Object.entries(statusCodes).map(([name, code]) => [
        `0x${hex(code, 8)}`,
        name,
        rules.filter(({ statement }) => statement.endsWith(` gives ${name}.`)).map(({ id }) => `\`${id}\``).join(", "),
      ]),
    ),
  keys: () =>
    [...Map.groupBy(Object.keys(keys), (name) => keys[name].charCodeAt(0))].sort(([a], [b]) => a - b)
      .map(([code, names]) => `\`${hex(code, 2)}\` ${names.join(" = ")}`).join(", "),
};

/** Fills in each `<!-- generated: NAME ARGUMENT -->` of a page. */
export function withGeneratedSections(page: string): string {
  return page.replace(
    /(<!-- generated: (\w+) ?(\d*) -->\n)(?:\n?<!-- deno-fmt-ignore-start -->[^]*?<!-- deno-fmt-ignore-end -->\n)?/g,
    (_, marker, name, argument) =>
      `${marker}<!-- deno-fmt-ignore-start -->\n\n${
        sections[name](Number(argument))
      }\n\n<!-- deno-fmt-ignore-end -->\n`,
  );
}
