// The parts of the notes that come from the rules, the routine table and the reference.
import { layoutOf } from "../../conformance/adapters/c_layout.ts";
import { openQuestions } from "../../conformance/calibration/open/mod.ts";
import { effects } from "../../conformance/contract/effects.ts";
import { keys } from "../../conformance/contract/keys.ts";
import { type Routine, routines } from "../../conformance/contract/routines.ts";
import { sampleOf } from "../../conformance/contract/samples.ts";
import { isRefusal, statusCodes } from "../../conformance/contract/statuses.ts";
import { type Display, enumerations, type Mode } from "../../conformance/contract/types.ts";
import { rules } from "../../conformance/rule_list.ts";
import { reference } from "../../reference/mod.ts";

function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Between two dollar signs, some viewers would see mathematics. */
function prose(text: string): string {
  return text.replaceAll("$", "\\$");
}

function rulesOf(chapter: number): string {
  const rows = rules.filter((rule) => rule.chapter === chapter)
    .map(({ id, statement, level, source }) => [`\`${id}\``, prose(statement), level, prose(source)]);
  return table(["Rule", "Statement", "Level", "Source"], rows);
}

function openQuestionsOf(chapter: number): string {
  const rows = openQuestions[chapter].map(({ asks, reference, variant }) => [
    asks,
    reference,
    typeof variant === "string" ? `Not tried: ${variant}` : variant.chooses,
  ]);
  return table(["Question", "The reference", "Also passes"], rows);
}

interface Situation {
  name: string;
  mode: Mode;
  display?: Display;
  isHeld?: boolean;
  isImaging?: boolean;
}

const situations: Situation[] = [
  { name: "on a borrowed display", mode: "borrow" },
  { name: "in direct mode", mode: "direct", isHeld: true },
  { name: "on a frame", mode: "frame" },
  { name: "with no display", mode: "no_display" },
  { name: "in a window that is not acquired", mode: "direct" },
  { name: "while imaging", mode: "borrow", isImaging: true },
  { name: "on monochrome", mode: "borrow", display: "bw_1024x800" },
];

function statusIn(
  { mode, display = "color_1024x1024x8", isHeld, isImaging }: Situation,
  routine: Routine,
): string | undefined {
  const { gpr } = reference.boot(display);
  const bitmap = gpr.init(mode, 1, { width: 32, height: 32 }, 0);
  if (isHeld) gpr.acquireDisplay();
  if (isImaging) gpr.setImagingFormat("imaging_512x512x24");
  gpr.startPgon(1, 1);
  const given: Record<string, unknown> = { bitmap, attributes: gpr.attributeBlock(bitmap), boolean: true };
  try {
    const result = (gpr[routine.key as "init"] as (...args: unknown[]) => unknown)(
      ...routine.inputs.map(({ type }) => given[type] ?? sampleOf(type)),
    );
    if (result instanceof Promise) result.catch(() => {});
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return /frame|borrow|direct_mode|hardware|not_acq|imaging/.test(error.status) ? error.status : undefined;
  }
}

/** Found by trying the routine on the reference. */
function restrictionsOf(routine: Routine): string {
  const found = routine.group === "gmf"
    ? []
    : situations.map((situation) => ({ ...situation, status: statusIn(situation, routine) }));
  const refused = found.filter(({ status, mode }, index) =>
    status && found.findIndex((other) => other.mode === mode && other.status === status) === index
  );
  return refused.length === 0
    ? "No mode restrictions."
    : `Refused ${refused.map(({ name, status }) => `${name} (\`${status}\`)`).join(", ")}.`;
}

function effectOf({ group, key }: Routine): string {
  if (group !== "gpr") return "";
  const { changes, open } = effects[key as keyof typeof effects];
  return `Changes: ${changes.join(", ") || "nothing"}.${open.length > 0 ? ` Open: ${open.join(", ")}.` : ""}`;
}

function cSignature(routine: Routine): string {
  const layout = layoutOf(routine);
  const passed = layout.filter(({ flow }) => flow !== "result").map(({ name, flow, element, extent }) =>
    `${flow === "in" ? "const " : ""}${element.cType} ${extent ? `${name}[]` : `*${name}`}`.replace("* *", "**")
  );
  return `${layout.find(({ flow }) => flow === "result")?.element.cType ?? "void"} ${routine.symbol}(${
    [...passed, "status_$t *status"].join(", ")
  });`;
}

function routineIndex(): string {
  const source = Deno.readTextFileSync(new URL("../../conformance/contract/gpr.ts", import.meta.url));
  return routines.toSorted((a, b) => b.group.localeCompare(a.group) || (a.name < b.name ? -1 : 1)).map((routine) => {
    const [, purpose, signature] = source.match(new RegExp(`/\\*\\* (.*) \\*/\\n  (${routine.key}\\([^]*?;)\\n`))!;
    const own = rules.filter((rule) => rule.routines.includes(routine.name));
    return [
      `## ${prose(routine.name)}`,
      `${purpose} Chapter ${routine.chapter}. ${restrictionsOf(routine)}${
        routine.outputs.length === 1 ? ` Its output is named \`${routine.outputs[0].name}\`.` : ""
      }`,
      [
        "```",
        `${routine.group}.${signature.replace(/,\n +\)/, ")").replace(/\(\n +/, "(").replace(/\n +/g, " ")}`,
        cSignature(routine),
        "```",
      ].join("\n"),
      effectOf(routine),
      `Rules: ${own.map(({ id }) => `\`${id}\``).join(", ")}`,
    ].filter(Boolean).join("\n\n");
  }).join("\n\n");
}

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

const sections: Record<string, (argument: number) => string> = {
  rules: rulesOf,
  open: openQuestionsOf,
  routines: routineIndex,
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
