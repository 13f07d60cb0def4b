// The rules about arguments in memory. Only a C or FORTRAN library can miss them, so they have no body: the library
// adapter watches for them during every call.
import { noteDefinition } from "./definitions.ts";
import type { Rule } from "./report.ts";

function libraryRule(id: string, statement: string, source: string): Rule {
  noteDefinition(id);
  return { id, statement, level: "manual", source, routines: [], chapter: 1 };
}

export const statusWritten: Rule = libraryRule(
  "library/status-written",
  "Every routine writes its status: 0 for success.",
  "Header (summary only); every routine's page",
);

export const outputsWritten: Rule = libraryRule(
  "library/outputs-written",
  "A call that succeeds writes the whole of each output that has a meaning for that call.",
  "Types in the header (summary only); every routine's page, under its output parameters",
);

export const outputsInBounds: Rule = libraryRule(
  "library/outputs-in-bounds",
  "No call writes before the start or past the end of an output, or of its status.",
  "Types in the header (summary only); inq_vis_list page (SR10.4); close_return_pgon page (SR10.3.5)",
);

export const inputsUnaltered: Rule = libraryRule(
  "library/inputs-unaltered",
  "No call alters an input, even if the call is refused.",
  "Every routine's page, under its input parameters",
);

export const libraryRules: readonly Rule[] = [statusWritten, outputsWritten, outputsInBounds, inputsUnaltered];

export function isLibraryRule(id: string | undefined): boolean {
  return libraryRules.some((rule) => rule.id === id);
}

export const NEEDS_LIBRARY =
  "the rules under library/ apply only to a C or FORTRAN library, named with `--library FILE`";
