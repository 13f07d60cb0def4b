// Apollo's names in a program unit. FORTRAN would take one that nothing declares for a variable, which holds 0.
import { isApollosName, SourceError, undeclared } from "../compile/messages.ts";
import { headingOf, isDeclaration, startsWith, type Variables } from "./declarations.ts";
import { fortranInserts } from "./inserts.ts";
import { added, type Statement } from "./statements.ts";

const NAMING_STATEMENTS = ["external", "entry", "data", "read", "equivalence", "namelist", "save"];

/** The names that a unit makes its own, by declaring them or giving them a value. */
function ownNames(unit: Statement[], variables: Variables): Set<string> {
  const named = unit.flatMap((statement) => {
    const { words } = statement;
    if (headingOf(statement) !== undefined) return words;
    const isNaming = isDeclaration(statement) || NAMING_STATEMENTS.some((keyword) => startsWith(statement, keyword));
    const isValue = (at: number): boolean => isInBrackets(words, at) || isAmongValues(statement, at);
    return words.filter((_, at) => words[at + 1] === "=" || (isNaming && !isValue(at)));
  });
  return new Set([...variables.declared.keys(), ...named]);
}

function isInBrackets(words: string[], at: number): boolean {
  const count = (bracket: string): number => words.slice(0, at).filter((word) => word === bracket).length;
  return count("(") - count(")") > Number(words[0] === "equivalence" || words[0] === "entry");
}

/** A COMMON statement has the names of blocks between its slashes. */
function isAmongValues({ words }: Statement, at: number): boolean {
  return words[0] !== "common" && words.slice(0, at).filter((word) => word === "/").length % 2 === 1;
}

/** Blanks mean nothing, even within a name. */
function wholeNameAt(words: string[], at: number): { name: string; next?: string } {
  let end = at + 1;
  while (/^[\w$]+$/.test(words[end] ?? "")) end++;
  return { name: words.slice(at, end).join(""), next: words[end] };
}

function requireDeclared(unit: Statement[], known: Set<string>): void {
  for (const statement of unit.filter((statement) => !startsWith(statement, "format"))) {
    const { words, tokens } = statement;
    for (const at of words.keys().filter((at) => /^\w+_\$/.test(words[at]) && !known.has(words[at]))) {
      const { name, next } = wholeNameAt(words, at);
      const isRoutine = next === "(" || words[at - 1] === "call" || name.startsWith("call");
      if (isRoutine || known.has(name) || !isApollosName(name)) continue;
      const insert = [...fortranInserts].find(([, declarations]) => declarations.has(name))?.[0];
      throw new SourceError(tokens[at], undeclared(name, insert));
    }
  }
}

/**
 * The declarations of the names that a unit uses and does not declare itself. Any insert brings them all, since it is
 * not known just which of Apollo's had which.
 */
export function declarationsFor(unit: Statement[], variables: Variables): Statement[] {
  const own = ownNames(unit, variables);
  const included = unit.find(({ insert }) => insert !== undefined);
  const text = unit.map(({ words }) => words.join("")).join("\n");
  const offered = included ? [...fortranInserts.values()].flatMap((declarations) => [...declarations]) : [];
  const isExternal = (name: string): boolean =>
    !variables.declared.has(name) &&
    unit.some((statement) => startsWith(statement, "external") && statement.words.includes(name));
  const wanted = offered.filter(([name]) => text.includes(name) && (!own.has(name) || isExternal(name)));
  requireDeclared(unit, new Set([...own, ...wanted.map(([name]) => name)]));
  return wanted.flatMap(([, statements]) => statements.map((statement) => added(included!, statement)));
}
