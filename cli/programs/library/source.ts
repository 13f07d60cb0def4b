// The source of libgpr: a function for each routine, which only says how many bytes each argument has.
import { linkName } from "../../../conformance/adapters/c/codec.ts";
import type { CArgument } from "../../../conformance/adapters/c/layout.ts";
import type { Routine } from "../../../conformance/contract/routines.ts";
import { range } from "../../../conformance/runner/geometry.ts";
import {
  argumentsOf,
  eventCountHook,
  forwardedCalls,
  programCalls,
  SHARED_BASE,
  SHARED_SIZE,
  STORAGE_MARK,
  storageHook,
  WIRE_VERSION,
} from "../calls.ts";
import { FORMAT_COUNTS, inserts, namedStatuses, shortsOf } from "../constants.ts";
import cHabits from "./c_habits.c" with { type: "text" };
import common from "./common.h" with { type: "text" };
import eventCounts from "./event_counts.c" with { type: "text" };
import faults from "./faults.c" with { type: "text" };
import fortran from "./fortran.c" with { type: "text" };
import { fortranEntryOf } from "./fortran_entries.ts";
import forward from "./forward.c" with { type: "text" };
import polling from "./polling.c" with { type: "text" };
import program from "./program.c" with { type: "text" };
import start from "./start.c" with { type: "text" };
import system from "./system.c" with { type: "text" };
import unixFortran from "./unix_fortran.c" with { type: "text" };
import vfmt from "./vfmt.c" with { type: "text" };

function countInC({ extent }: CArgument, all: CArgument[]): string {
  if (!extent) return "1";
  if ("fixed" in extent) return `${extent.fixed}`;
  if ("bitsIn" in extent) return `(SHORT(${extent.bitsIn}) > 64 ? 4 : (SHORT(${extent.bitsIn}) + 15) / 16)`;
  if ("areaOf" in extent) return `SHORT((short *)${extent.areaOf} + 2) * SHORT((short *)${extent.areaOf} + 3)`;
  const isLong = all.find(({ name }) => name === extent.argument)!.element.size === 4;
  return isLong ? `*(uint32_t *)${extent.argument}` : `SHORT(${extent.argument})`;
}

function definitionOf(routine: Routine): string {
  const all = argumentsOf(routine);
  const hasResult = all.some(({ flow }) => flow === "result");
  const givesAddress = routine.outputs.some(({ type }) => ["pointer", "eventCount", "groups"].includes(type));
  const parameters = all.filter(({ flow }) => flow !== "result").map(({ name }) => `void *${name}, `).join("");
  const pieces = all.map((argument) =>
    argument.flow === "result"
      ? "{&result, 0}"
      : `{${argument.name}, ${argument.flow === "out" ? 0 : `${argument.element.size} * ${countInC(argument, all)}`}}`
  );
  const definition = [
    `ROUTINE ${hasResult ? "uint32_t" : "void"} ${linkName(routine)}(${parameters}void *status) {`,
    ...hasResult ? ["  uint32_t result = 0;"] : [],
    ...routine.key === "openBitmapFile"
      ? [`  if (FOLLOWS_STORAGE) gpr_kit_forward("${storageHook.symbol}", NULL, 0, status);`]
      : [],
    `  present_call = "${routine.symbol}";`,
    `  gpr_kit_forward("${routine.symbol}", (argument[]){${pieces.join(", ")}}, ${all.length}, status);`,
    ...givesAddress ? ["  map_shared_memory();"] : [],
    ...hasResult ? ["  return result;"] : [],
    "}",
  ].join("\n");
  return routine.group === "host" ? `#ifdef GPR_KIT_HOOKS\n${definition}\n#endif` : definition;
}

function formatCallsOf(count: number): string {
  const values = range(count).map((index) => `value${index}`);
  const parameters = values.map((name) => `void *${name}`).join(", ");
  const list = `(void *[]){${values.join(", ")}}, ${count}`;
  return `ROUTINE void vfmt_$encode${count}(char *control, char *text, short *room, short *length, ${parameters}) {
  *length = gpr_kit_format(control, text, *room, ${list}, 0);
}
ROUTINE void vfmt_$write${count}(char *control, ${parameters}) {
  write_formatted(control, ${list});
}
ALSO_FOR_FORTRAN(vfmt_$encode${count});
ALSO_FOR_FORTRAN(vfmt_$write${count});`;
}

function statusNames(): string {
  const cases = namedStatuses().map(([name, code]) => `  case ${code}: return "${name}";`);
  return [
    "static const char *status_name(uint32_t code) {",
    "  switch (code) {",
    ...cases,
    "  }",
    '  return code ? "unknown" : "ok";',
    "}",
  ].join("\n");
}

function defines(values: Record<string, number | string>): string {
  return Object.entries(values).map(([name, value]) => `#define ${name} ${value}`).join("\n");
}

/** By file name. With GPR_KIT_HOOKS the library also forwards the host, so that the kit's rules can run through it. */
export function librarySources(): Record<string, string> {
  const settings = defines({ SHARED_BASE, SHARED_SIZE, STORAGE_MARK, WIRE_VERSION });
  const parts = [
    settings,
    defines({ ...shortsOf(inserts.base), ...inserts.base.longs, ...inserts.pgm.longs }),
    defines({ EVENT_COUNT_HOOK: `"${eventCountHook.symbol}"` }),
    common,
    polling,
    forward,
    system,
    program,
    faults,
    eventCounts,
    vfmt,
    cHabits,
    fortran,
    statusNames(),
    ...FORMAT_COUNTS.map(formatCallsOf),
    ...forwardedCalls.map(definitionOf),
    ...programCalls.map(fortranEntryOf),
  ];
  return { "libgpr.c": parts.join("\n\n"), "start.c": `${settings}\n${start}`, "unix_fortran.c": unixFortran };
}
