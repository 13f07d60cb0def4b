// The agent's tables, made from the routine table and from the layouts that `gpr check --library` uses.
import { linkName } from "../../conformance/adapters/c/codec.ts";
import { type CArgument, type Field, layoutOf } from "../../conformance/adapters/c/layout.ts";
import { allCalls, type Routine } from "../../conformance/contract/routines.ts";
import { enumerations } from "../../conformance/contract/types.ts";
import type { TypeName } from "../../conformance/contract/values.ts";
import { range } from "../../conformance/runner/geometry.ts";

/** calls.c passes this many: the status and the lengths of FORTRAN's strings count too. */
export const MOST_ARGUMENTS = 12;
/** How many refresh procedures one case can hand over. */
const MOST_PROCEDURES = 32;

/** The host calls that host.c has. */
const OWN_CALLS = ["host.read_words", "host.write_words", "host.event_count", "host.write_file", "host.delete_file"];
export const KIT_HOOKS = ["gpr_kit_declare", "gpr_kit_boot"];

/** The kinds that an element's C type does not tell. */
const specialKinds: Partial<Record<TypeName, string>> = {
  font: "ID",
  file: "ID",
  bytes: "BYTE",
  boolean: "BOOLEAN",
  string: "CHARACTER",
  char: "CHARACTER",
  eventData: "EVENT_DATA",
  keySet: "KEY_SET",
  clock: "CLOCK",
  windowProcedure: "WINDOW_PROCEDURE",
  hiddenMemoryProcedure: "MEMORY_PROCEDURE",
};
const kindsBySize: Record<number, string> = { 2: "SHORT", 4: "LONG", 8: "POINTER" };

/** Gives each type its definition once, before its first use. */
class Types {
  readonly definitions = new Map<string, string>();

  #define(name: string, kind: string, fields?: string[]): string {
    const list = fields ? `static struct field ${name}_fields[] = {${[...fields, "{0, 0}"].join(", ")}};\n` : "";
    const definition = `${list}static struct type ${name}_type = {${kind}, ${fields ? `${name}_fields` : 0}};`;
    if (!this.definitions.has(name)) this.definitions.set(name, definition);
    return `&${name}_type`;
  }

  #plain(kind: string): string {
    return this.#define(kind.toLowerCase(), kind);
  }

  enumeration(name: keyof typeof enumerations): string {
    return this.#define(name, "ENUMERATION", enumerations[name].map((member) => `{"${member}", 0}`));
  }

  /** `fields` have paths such as `.top.left`. */
  #record(name: string, fields: Field[]): string {
    const byName = Map.groupBy(fields, ({ path }) => path.split(".")[1]);
    const rows = [...byName].map(([field, parts]) => {
      const inner = parts.map((part) => ({ ...part, path: part.path.slice(1 + field.length) }));
      const type = inner[0].path ? this.#record(`${name}_${field}`, inner) : this.#plain(kindsBySize[inner[0].size]);
      return `{"${field}", ${type}}`;
    });
    return this.#define(name, "RECORD", rows);
  }

  of({ element, part, parameter: { type } }: CArgument): string {
    const special = part === "length" ? undefined : specialKinds[type];
    if (special) return this.#plain(special);
    if (type in enumerations) return this.enumeration(type as keyof typeof enumerations);
    if (element.fields) return this.#record(element.cType.replace(/^gpr_\$|_t$/g, ""), element.fields);
    return this.#plain(element.cType === "unsigned short" ? "WORD" : kindsBySize[element.size]);
  }
}

function partOf({ part, name, flow }: CArgument, routine: Routine): string {
  if (part) return { length: "LENGTH", x: "XS", y: "YS" }[part];
  if (name !== "path" || flow !== "in" || routine.key === "setTextPath") return "WHOLE";
  return routine.key === "loadFontFile" ? "FONT_PATH" : "PATH";
}

/** The columns `extent`, `by` and `filled`. */
function extentOf({ extent, name, flow, parameter }: CArgument, all: CArgument[]): [string, number, number] {
  const numberOf = (name?: string): number => all.findIndex((argument) => argument.name === name);
  if (!extent) return ["ONE", 0, -1];
  if ("areaOf" in extent) return ["AREA", numberOf(extent.areaOf), -1];
  if ("bitsIn" in extent) return ["BITS", numberOf(extent.bitsIn), -1];
  if ("argument" in extent) return ["COUNTED", numberOf(extent.argument), numberOf(extent.atMost)];
  return ["FIXED", extent.fixed, flow === "out" && parameter.type === "string" ? numberOf(`${name}Length`) : -1];
}

function argumentsName({ symbol }: Routine): string {
  return `${symbol.replace("gpr_$", "").replace(/_\$|\./, "_")}_arguments`;
}

function argumentRows(routine: Routine, types: Types): string {
  const all = layoutOf(routine);
  const rows = all.map((argument) => {
    const flow = { in: "IN", out: "OUT", inout: "IN_OUT", result: "RESULT" }[argument.flow];
    const columns = [`"${argument.parameter.name}"`, flow, types.of(argument), partOf(argument, routine)];
    return `  {${[...columns, ...extentOf(argument, all)].join(", ")}},\n`;
  });
  return `static struct argument ${argumentsName(routine)}[] = {\n${rows.join("")}  {0}};`;
}

/** Says of a routine's or hook's name whether to leave it out, to use it only if it turns out to be linked, or to use it. */
export type Linking = (name: string) => "never" | "if linked" | "always";

function referenceTo(name: string, linking: Linking, macro: string, suffix = ""): string {
  const wrapper = { never: undefined, "if linked": "IF_LINKED", always: macro }[linking(name)];
  return wrapper === undefined ? "0" : `${wrapper}(${name}${suffix})`;
}

function routineRow(routine: Routine, linking: Linking): string {
  const name = linkName(routine);
  const functions = [referenceTo(name, linking, "IN_C"), referenceTo(name, linking, "IN_FORTRAN", "_")];
  const own = OWN_CALLS.includes(routine.symbol) ? routine.symbol.replace("host.", "") : 0;
  return `  {"${routine.symbol}", ${argumentsName(routine)}, ${functions.join(", ")}, ${own}},`;
}

export function tables(linking: Linking): string {
  const types = new Types();
  types.enumeration("display");
  types.enumeration("mode");
  const calls = allCalls.filter((call) => linking(linkName(call)) !== "never" || OWN_CALLS.includes(call.symbol));
  const argumentLists = calls.map((routine) => argumentRows(routine, types));
  const places = range(MOST_PROCEDURES);
  return [
    "/* The tables. The rest of the agent follows them. */",
    `#define MOST_ARGUMENTS ${MOST_ARGUMENTS}`,
    `#define MOST_PROCEDURES ${MOST_PROCEDURES}`,
    ...types.definitions.values(),
    ...argumentLists,
    ...calls.map(linkName).map((name) => `extern long ${name}() WEAK, ${name}_() WEAK;`),
    "static struct routine routines[] = {",
    ...calls.map((routine) => routineRow(routine, linking)),
    "  {0}};",
    ...KIT_HOOKS.flatMap((name) => [
      `extern long ${name}() WEAK;`,
      `static function ${name.replace("gpr_kit_", "")}_hook = ${referenceTo(name, linking, "")};`,
    ]),
    ...places.map((place) => `static long refresh_${place}(a, b) char *a, *b; { return refresh(${place}, a, b); }`),
    `static function refreshers[] = {\n${places.map((place) => `  refresh_${place}`).join(",\n")}};\n`,
  ].join("\n");
}
