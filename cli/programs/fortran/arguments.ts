// Holds the arguments of Apollo's calls against what the library reads, as far as declarations show their sizes.
import type { CArgument } from "../../../conformance/adapters/c/layout.ts";
import { passedTo, programCalls } from "../calls.ts";
import { warn } from "../compile/messages.ts";
import { closing, itemsIn, type Span } from "../compile/tokens.ts";
import type { Variables } from "./declarations.ts";
import type { Statement } from "./statements.ts";

const parameterLists = new Map(
  programCalls.map((routine) => [routine.symbol, passedTo(routine)]),
);

/** In bytes, if the argument is a whole number or a logical, or an array of them. */
function sizeOf(words: string[], argument: Span, variables: Variables): number | undefined {
  if (words[argument.start] === "int2" && closing(words, argument.start + 1) === argument.end - 1) return 2;
  const variable = variables.typeIn(words, argument);
  return variable?.type === "integer" || variable?.type === "logical" ? variable.size : undefined;
}

/** One number of 16 bits may come from a larger variable, since its low half lies first here. */
function wantedInstead(size: number, { element, extent, flow, parameter: { type } }: CArgument): string | undefined {
  if (type === "boolean") return flow !== "in" && size < 4 ? "a LOGICAL of 4 bytes" : undefined;
  if (type === "keySet" || type === "groups") return undefined;
  const elementSize = element.fields?.[0].size ?? element.size;
  if (elementSize >= 4 && size < 4) return "INTEGER*4";
  if (elementSize !== 2 || size <= 2) return undefined;
  const hint = "; if the program was written for -i*2, give that option";
  if (extent || element.fields) return `an array of INTEGER*2${hint}`;
  return flow === "in" ? undefined : `INTEGER*2${hint}`;
}

/** `at` is the index of the routine's name. */
export function warnOfArguments(statement: Statement, at: number, variables: Variables): void {
  const { words, tokens } = statement;
  const parameters = parameterLists.get(words[at]);
  if (!parameters) return;
  const args = itemsIn(words, at + 1);
  const count = parameters.length + 1;
  if (args.length !== count) {
    return warn(tokens[at], `${words[at]} takes ${count} arguments, but is given ${args.length}`);
  }
  for (const [index, parameter] of parameters.entries()) {
    const size = sizeOf(words, args[index], variables);
    const wanted = size && wantedInstead(size, parameter);
    if (wanted) warn(tokens[at], `argument ${index + 1} of ${words[at]} has ${size} bytes, but must be ${wanted}`);
  }
}
