// Chapter 11.
import { pascalHeading } from "../../cli/programs/pascal/headings.ts";
import { layoutOf } from "../../conformance/adapters/c/layout.ts";
import { effects } from "../../conformance/contract/effects.ts";
import { keyOf, type Routine, routines } from "../../conformance/contract/routines.ts";
import { code, prose } from "./markdown.ts";
import { refusalsOf } from "./refusals.ts";
import { routineNotes, usualMeanings } from "./routine_notes.ts";

const interfaces = Deno.readTextFileSync(new URL("../../conformance/contract/gpr.ts", import.meta.url));

function effectOf({ group, key }: Routine): string[] {
  if (group !== "gpr") return [];
  const { changes, open } = effects[key as keyof typeof effects];
  const perhaps = open.length > 0 ? ` May change: ${open.join(", ")}.` : "";
  return [`Changes: ${changes.join(", ") || "nothing"}.${perhaps}`];
}

function cSignature(routine: Routine): string {
  const layout = layoutOf(routine);
  const passed = layout.filter(({ flow }) => flow !== "result").map(({ name, flow, element, extent }) =>
    `${flow === "in" ? "const " : ""}${element.cType} ${extent ? `${name}[]` : `*${name}`}`.replace("* *", "**")
  );
  const result = layout.find(({ flow }) => flow === "result")?.element.cType ?? "void";
  return `${result} ${routine.symbol}(${[...passed, "status_$t *status"].join(", ")});`;
}

function parametersOf(routine: Routine): string[] {
  const lines = routine.parameters.map(({ name, type, flow }) => {
    const meaning = routineNotes[keyOf(routine)].parameters?.[name] ?? usualMeanings[`${name}: ${type}`];
    if (!meaning) throw new Error(`routine_notes.ts gives no meaning for ${name} of ${routine.name}`);
    const direction = { in: "", out: " (out)", result: " (out)", inout: " (in and out)" }[flow];
    return `- ${code(name)}${direction}: ${meaning}`;
  });
  return lines.length > 0 ? [lines.join("\n")] : [];
}

function entryOf(routine: Routine): string {
  const [, purpose, signature] = interfaces.match(new RegExp(`/\\*\\* (.*) \\*/\\n  (${routine.key}\\([^]*?;)\\n`))!;
  const inOneLine = signature.replace(/,\n +\)/, ")").replace(/\(\n +/, "(").replace(/\n +/g, " ");
  const { see, refuses } = routineNotes[keyOf(routine)];
  return [
    `## ${prose(routine.name)}`,
    `${purpose} See [chapter ${parseInt(see)}](${see}).`,
    ["```", `${routine.group}.${inOneLine}`, cSignature(routine), pascalHeading(routine), "```"].join("\n"),
    ...parametersOf(routine),
    ...effectOf(routine),
    ...refusalsOf(routine, refuses),
  ].join("\n\n");
}

export function routineIndex(): string {
  const sorted = routines.toSorted((a, b) => b.group.localeCompare(a.group) || (a.name < b.name ? -1 : 1));
  return sorted.map(entryOf).join("\n\n");
}
