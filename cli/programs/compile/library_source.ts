// The source of libgpr: a function for each routine, which only says how many bytes each argument has.
import { linkName } from "../../../conformance/adapters/c_codec.ts";
import type { CArgument } from "../../../conformance/adapters/c_layout.ts";
import type { Routine } from "../../../conformance/contract/routines.ts";
import forward from "../c/forward.c" with { type: "text" };
import system from "../c/system.c" with { type: "text" };
import { argumentsOf, forwardedCalls, POINTER_BASE, WIRE_VERSION } from "../calls.ts";
import { statusesOf } from "./headers.ts";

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
  const parameters = all.filter(({ flow }) => flow !== "result").map(({ name }) => `void *${name}, `).join("");
  const pieces = all.map((argument) =>
    argument.flow === "result"
      ? "{&result, 0}"
      : `{${argument.name}, ${argument.flow === "out" ? 0 : `${argument.element.size} * ${countInC(argument, all)}`}}`
  );
  const definition = [
    `ROUTINE ${hasResult ? "uint32_t" : "void"} ${linkName(routine)}(${parameters}void *status) {`,
    ...hasResult ? ["  uint32_t result = 0;"] : [],
    `  gpr_kit_forward("${routine.symbol}", (argument[]){${pieces.join(", ")}}, ${all.length}, status);`,
    ...hasResult ? ["  return result;"] : [],
    "}",
  ].join("\n");
  return routine.group === "host" ? `#ifdef GPR_KIT_HOOKS\n${definition}\n#endif` : definition;
}

/** With GPR_KIT_HOOKS it also forwards the host, so that the kit's rules can run through it. */
export function librarySource(): string {
  const names = (["gpr", "gmf"] as const).flatMap((module) =>
    statusesOf(module).map(([name, code]) => `  case ${code}: return "${module}_$${name}";`)
  );
  return [
    `#define POINTER_BASE ${POINTER_BASE}ul\n#define WIRE_VERSION ${WIRE_VERSION}`,
    forward,
    system,
    `static const char *status_name(uint32_t code) {\n  switch (code) {\n${
      names.join("\n")
    }\n  }\n  return code ? "unknown" : "ok";\n}`,
    ...forwardedCalls.map(definitionOf),
  ].join("\n\n");
}
