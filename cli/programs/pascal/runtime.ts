// The unit that every Pascal file uses, and the one object that holds it together with Free Pascal's own runtime.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Routine } from "../../../conformance/contract/routines.ts";
import { range } from "../../../conformance/runner/geometry.ts";
import { programCalls } from "../calls.ts";
import { binutil, cachedFolder, FPC, GCC, mustRun } from "../compile/subprocesses.ts";
import { FORMAT_COUNTS } from "../constants.ts";
import { parametersOf, type PascalParameter, resultTypeOf } from "./headings.ts";
import implementation from "./implementation.inc" with { type: "text" };
import { allDeclarations } from "./inserts.ts";
import ownInterface from "./interface.inc" with { type: "text" };
import { withNamesSpelt } from "./spelling.ts";
import start from "./start.c" with { type: "text" };

export const RUNTIME_UNIT = "gpr_kit";
/** The name of every translated unit begins with this, which its object keeps. */
export const PASCAL_MARK = "gpr_kit_unit_";
/** Apollo's sizes and alignment. */
export const LAYOUT = "{$packenum 2}{$packrecords 2}{$packset 2}";
/** Errors only, and no linking. */
export const FPC_OPTIONS = ["-l-", "-v0e", "-Cn", "-Cg"];

/** How a parameter is declared, and what is done with it before the library's routine, for it, and after. */
interface Passing {
  declared: string;
  local?: string;
  before?: string;
  passed: string;
  after?: string;
}

/** Numbers, pointers and arrays that come back are untyped, since Apollo's compiler took any type of their size. */
function passingOf({ name: plain, type, argument: { flow, extent, parameter } }: PascalParameter): Passing {
  const name = `${plain}_`;
  const as = (declared: string, more?: Partial<Passing>): Passing => ({ declared, passed: `@${name}`, ...more });
  const converted = (ownType: string, convert: string): Passing =>
    as(`constref ${name}: ${type}`, {
      local: `own: ${ownType};`,
      before: `own := ${convert}(${name});`,
      passed: "@own",
    });
  if (flow !== "in") {
    if (type === "boolean") return as(`var ${name}: boolean`, { after: `${name} := byte(${name}) <> 0;` });
    const isUntyped = extent || /integer|_desc_t$|ptr|mask_t|pixel_value/.test(type) && type !== "pad_$window_desc_t";
    return as(`var ${name}${isUntyped ? "" : `: ${type}`}`);
  }
  if (parameter.type === "keySet") return converted("library_keys", "keys_for_library");
  if (parameter.type === "clock") return converted("library_clock", "clock_for_library");
  if (parameter.type.endsWith("Procedure")) {
    return as(`constref ${name}: ${type}`, { before: `c_note_plain_procedure(${name});` });
  }
  // This takes a literal, an array of any bounds, or one character.
  if (extent && parameter.type === "string") return as(`const ${name}: array of char`);
  return as(extent && type.endsWith("_t") ? `const ${name}` : `constref ${name}: ${type}`);
}

/** A number may stand for a set of planes, and one colour for an array of them. */
const otherTypes: Record<string, string> = {
  gpr_$mask_t: "integer",
  gpr_$mask_32_t: "integer32",
  gpr_$color_vector_t: "integer32",
};

function overloadsOf(routine: Routine): PascalParameter[][] {
  const parameters = parametersOf(routine);
  const others = parameters.map((given) =>
    given.argument.flow === "in" && otherTypes[given.type] ? { ...given, type: otherTypes[given.type] } : given
  );
  return others.every((other, index) => other === parameters[index]) ? [parameters] : [parameters, others];
}

interface Wrapper {
  heading: string;
  body: string;
}

function wrapperOf(routine: Routine, parameters: PascalParameter[]): Wrapper {
  const passings = parameters.map(passingOf);
  const result = resultTypeOf(routine);
  const list = [...passings.map(({ declared }) => declared), "var status: status_$t"].join("; ");
  const call = `c_${routine.symbol}(${passings.map(({ passed }) => `${passed}, `).join("")}@status)`;
  const each = (part: keyof Passing): string[] => passings.flatMap((passing) => passing[part] ?? []);
  const returning = result === "boolean" ? `result := ${call} <> 0;` : `result := ${call};`;
  return {
    heading: result ? `function ${routine.symbol}(${list}): ${result};` : `procedure ${routine.symbol}(${list});`,
    body: [
      ...each("local").map((local) => `var ${local}`),
      "begin",
      ...each("before"),
      result ? returning : `${call};`,
      ...each("after"),
      "end;",
    ].join("\n"),
  };
}

function externalOf(routine: Routine): string {
  const names = range(parametersOf(routine).length + 1).map((index) => `address${index}`).join(", ");
  return `function c_${routine.symbol}(${names}: pointer): longint; cdecl; external name '${routine.symbol}';`;
}

function formatWrappers(count: number): Wrapper[] {
  const values = range(count).map((index) => `value${index}`).join(", ");
  const control = "const control: ansistring";
  return [{
    heading:
      `procedure vfmt_$encode${count}(${control}; var text; room: integer; var length; const ${values}: gpr_kit_value);`,
    body: `begin integer(length) := formatted(control, text, room, [${values}]) end;`,
  }, {
    heading: `procedure vfmt_$write${count}(${control}; const ${values}: gpr_kit_value);`,
    body: `begin write_formatted(control, [${values}]) end;`,
  }];
}

const wrappers: Wrapper[] = [
  ...programCalls.flatMap((routine) => overloadsOf(routine).map((parameters) => wrapperOf(routine, parameters))),
  ...FORMAT_COUNTS.flatMap(formatWrappers),
];

const headings = [ownInterface, ...wrappers.map(({ heading }) => heading)].join("\n");

/** Apollo's routines that the unit has. */
export const libraryNames: Set<string> = new Set(headings.match(/(?<=^(procedure|function) )\w+\$\w+/gm));

function unitSource(): string {
  return withNamesSpelt([
    `unit ${RUNTIME_UNIT};`,
    `{$mode objfpc}{$H+}${LAYOUT}`,
    "interface",
    allDeclarations,
    headings,
    "implementation",
    implementation,
    ...programCalls.map(externalOf),
    ...wrappers.map(({ heading, body }) => `${heading}\n${body}`),
    "end.\n",
  ].join("\n"));
}

/** Free Pascal lists what it would link into a library, and that goes into one object. */
async function build(folder: string): Promise<void> {
  await mustRun(FPC, [...FPC_OPTIONS, "gpr_kit_start.pas"], folder);
  await mustRun(GCC, ["-c", "-fPIC", "start.c"], folder);
  const script = readdirSync(folder).find((name) => /^link.*\.res$/.test(name))!;
  const listed = readFileSync(join(folder, script), "utf8").match(/^.*\.o$/gm)!;
  // gcc adds the C library's own start files.
  const objects = listed.filter((object) => !/\/crt\w*\.o$/.test(object));
  await mustRun(binutil("ld"), ["-r", ...objects, "start.o", "-o", "runtime.o"], folder);
  await mustRun(binutil("objcopy"), ["--localize-symbol=_start", "runtime.o"], folder);
}

/** The folder that has the compiled unit and `runtime.o`. */
export async function pascalRuntime(): Promise<string> {
  return await cachedFolder({
    version: await mustRun(FPC, ["-iW"]),
    [`${RUNTIME_UNIT}.pas`]: unitSource(),
    // cmem takes the heap from the C library, whose addresses are low.
    "gpr_kit_start.pas": `library gpr_kit_start;\nuses cmem, iso7185, ${RUNTIME_UNIT};\nbegin\nend.\n`,
    "start.c": start,
  }, build);
}
