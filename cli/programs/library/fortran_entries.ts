// The library's entries for FORTRAN: each routine under its name with an underscore, with what needs converting.
import type { CArgument } from "../../../conformance/adapters/c/layout.ts";
import type { Routine } from "../../../conformance/contract/routines.ts";
import { passedTo, resultOf } from "../calls.ts";

/** The C before a call, for its argument, and after it has succeeded. */
interface Conversion {
  before?: string;
  passed: string;
  after?: string;
}

function conversionOf({ name, flow, part, parameter: { type } }: CArgument): Conversion | undefined {
  const own = `own_${name}`;
  const through = (before: string, after?: string): Conversion => ({ before, passed: `&${own}`, after });
  if (part === "length") return undefined;
  switch (type) {
    case "boolean":
      // The first byte of a LOGICAL says all, so an input needs nothing.
      return flow === "in" ? undefined : through(`unsigned char ${own};`, `*(int32_t *)${name} = ${own} != 0;`);
    case "keySet":
      return { passed: `gpr_kit_keys(${name}, 2)` };
    case "clock":
      return { passed: `gpr_kit_clock(${name}, 2)` };
    case "pointer":
    case "eventCount":
      if (flow === "in") return through(`void *${own} = address_from_fortran(${name});`);
      return through(`void *${own};`, `*(uint32_t *)${name} = (uintptr_t)${own};`);
    case "windowProcedure":
    case "hiddenMemoryProcedure":
      return through(`void *${own} = procedure_from_fortran(${name});`);
    case "groups":
      return through(`group_header ${own} = header_from_fortran(${name});`, `header_to_fortran(${name}, ${own});`);
  }
}

/** FORTRAN cannot CALL a name that has a type, so `gpr ftn` adds this where a function is called that way. */
export const AS_SUBROUTINE = "_as_subroutine";

export function fortranEntryOf(routine: Routine): string {
  const { symbol } = routine;
  const result = resultOf(routine);
  const given = passedTo(routine);
  const conversions = given.map(conversionOf);
  if (!result && conversions.every((conversion) => !conversion)) return `ALSO_FOR_FORTRAN(${symbol});`;
  const parameters = given.map(({ name }) => `void *${name}, `).join("");
  const call = `${symbol}(${given.map(({ name }, index) => `${conversions[index]?.passed ?? name}, `).join("")}status)`;
  return [
    `ROUTINE ${result ? "int32_t" : "void"} ${symbol}_(${parameters}int32_t *status) {`,
    ...conversions.flatMap((conversion) => conversion?.before ?? []),
    result ? `uint32_t result = ${call};` : `${call};`,
    ...conversions.flatMap((conversion) => conversion?.after ? `if (*status == 0) ${conversion.after}` : []),
    ...result ? [result.parameter.type === "boolean" ? "return result != 0;" : "return result;"] : [],
    "}",
    ...result
      ? [`extern __typeof__(${symbol}_) ${symbol}${AS_SUBROUTINE}_ __attribute__((weak, alias("${symbol}_")));`]
      : [],
  ].join("\n");
}
