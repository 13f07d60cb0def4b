// gfortran has many intrinsic routines that FORTRAN 77 lacks, such as RAND and SCALE, and would call those in place of
// a program's own.
import { itemsIn } from "../compile/tokens.ts";
import { isAssignment, isDeclaration, startsWith } from "./declarations.ts";
import { isGfortranIntrinsic } from "./intrinsics.ts";
import { added, type Statement } from "./statements.ts";

function isCalledIn(unit: Statement[], name: string): boolean {
  const places = unit.filter((statement) => !startsWith(statement, "format")).flatMap((statement) =>
    statement.words.flatMap((word, at) => word === name ? [{ statement, at }] : [])
  );
  const meansOther = places.some(({ statement, at }) => {
    const { words } = statement;
    if (startsWith(statement, "external") || startsWith(statement, "intrinsic")) return true;
    if (isDeclaration(statement)) return words[at + 1] === "(";
    if (at === 0 && isAssignment(statement)) return true;
    const isSubstring = words[at + 1] === "(" && (itemsIn(words, at + 1, ":").length > 1 || words[at + 2] === ":");
    if (isSubstring) return true;
    return words[at - 1] !== "call" && words[at + 1] !== "(" || /^(subroutine|function|entry)$/.test(words[at - 1]);
  });
  return !meansOther && places.some(({ statement }) => !isDeclaration(statement));
}

/** An EXTERNAL statement for each routine that a unit calls, if the file has it or gfortran would take it for its own. */
export function externalsFor(unit: Statement[], own: Set<string>): Statement[] {
  const names = new Set([...own, ...unit.flatMap(({ words }) => words).filter(isGfortranIntrinsic)]);
  return [...names].filter((name) => isCalledIn(unit, name)).map((name) => added(unit[0], `EXTERNAL ${name}`));
}
