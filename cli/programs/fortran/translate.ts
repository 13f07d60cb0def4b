// Domain FORTRAN, as gfortran can read it.
import { STORAGE_MARK } from "../calls.ts";
import type { Reading } from "../compile/directives.ts";
import { SourceError } from "../compile/messages.ts";
import { closing, inDecimal, itemsIn } from "../compile/tokens.ts";
import { AS_SUBROUTINE } from "../library/fortran_entries.ts";
import { warnOfArguments } from "./arguments.ts";
import { headingOf, startsWith, type Variable, variablesOf, warnOfByteOrder } from "./declarations.ts";
import { externalsFor } from "./externals.ts";
import { fortranInserts } from "./inserts.ts";
import { added, readStatements, type Statement, written } from "./statements.ts";

/** Apollo's intrinsic functions that gfortran has under other names. */
const intrinsics = new Map([["int4", "INT"], ["lshft", "LSHIFT"], ["rshft", "SHIFTR"]]);
/** Those to which gfortran will not give an INTEGER*2, or two sizes at once. */
const TAKES_LONGS = /^(i?and|i?or|xor|ieor|iabs|isign|idim|a?max0|a?min0)$/;
const fileStatuses = new Map([
  ["'readonly'", "'OLD', ACTION='READ'"],
  ["'write'", "'UNKNOWN'"],
  ["'append'", "'UNKNOWN', POSITION='APPEND'"],
]);
/** The calls that take a set, and where. */
const setArguments = new Map([
  ["gpr_$enable_input", 1],
  ...["init_set", "add_to_set", "clr_from_set", "member_of_set"].map((name) => [`lib_$${name}`, 0] as const),
]);

interface Context {
  variables: Map<string, Variable>;
  /** The routines that the file defines itself. */
  own: Set<string>;
}

function unitsOf(statements: Statement[]): Statement[][] {
  const units: Statement[][] = [[]];
  for (const statement of statements) {
    units.at(-1)!.push(statement);
    if (statement.words.join("") === "end") units.push([]);
  }
  return units;
}

function wrap({ tokens }: Statement, start: number, end: number, name: string): void {
  tokens[start].text = `${name}(${tokens[start].text}`;
  tokens[end - 1].text += ")";
}

function translateCall(statement: Statement, at: number, { variables, own }: Context): void {
  const { tokens, words } = statement;
  const name = words[at];
  if (own.has(name) || closing(words, at + 1) < 0) return;
  const args = itemsIn(words, at + 1);
  warnOfArguments(statement, at, variables);
  tokens[at].text = intrinsics.get(name) ?? tokens[at].text;
  // Programs lie at low addresses.
  if (name === "iaddr") {
    tokens[at].text = "LOC";
    wrap(statement, at, closing(words, at + 1) + 1, "INT");
  }
  const needsLongs = TAKES_LONGS.test(name) && !variables.has(name);
  if (needsLongs) args.forEach(({ start, end }) => wrap(statement, start, end, "INT"));
  const set = args[setArguments.get(name) ?? -1];
  if (set && variables.get(words[set.start])?.size === 4) tokens[at].text += "_long";
  const isFunction = fortranInserts.get("gpr")!.has(name);
  if (isFunction && words[at - 1] === "call") tokens[at].text += AS_SUBROUTINE;
}

/** `POINTER /p/ v` becomes `POINTER (p, v)`. */
function translatePointer(statement: Statement): void {
  const { tokens, words } = statement;
  const end = words[5] === "(" ? closing(words, 5) + 1 : 5;
  if (words[3] !== "/" || end !== words.length) {
    throw new SourceError(statement, "a POINTER statement can have only one pointer and one variable here");
  }
  tokens[1].text = "(";
  tokens[3].text = ",";
  tokens[end - 1].text += ")";
}

function translateFileStatus({ tokens, words }: Statement): void {
  const value = words.findIndex((word, at) => fileStatuses.has(word) && words[at - 2] === "status");
  if (value >= 0) tokens[value].text = fileStatuses.get(words[value])!;
}

function translateStatement(statement: Statement, context: Context): void {
  const { tokens, words } = statement;
  if (startsWith(statement, "format")) return;
  for (const token of tokens.filter(({ word }) => /^\d+\s*#/.test(word))) {
    const decimal = inDecimal(token.word.replace(/\s/g, ""));
    if (decimal === undefined) throw new SourceError(token, `${token.text} is no number of 32 bits`);
    // A DATA statement takes no brackets, and an expression no second sign.
    token.text = String(Number(decimal) >>> 0);
  }
  // From the last, so that an inner call is done before the one around it.
  for (let at = words.length - 2; at >= 0; at--) {
    if (words[at + 1] === "(") translateCall(statement, at, context);
  }
  if (startsWith(statement, "pointer") && words[1] === "/") translatePointer(statement);
  if (startsWith(statement, "intrinsic")) {
    for (const token of tokens) token.text = intrinsics.get(token.word) ?? token.text;
  }
  if (words.includes("open")) translateFileStatus(statement);
  warnOfByteOrder(statement, context.variables);
}

/** Of the inserts that a unit includes, the names that it uses and does not declare itself. Every insert brings `base`. */
function declarationsFor(unit: Statement[], variables: Map<string, Variable>): Statement[] {
  const included = unit.filter(({ insert }) => insert !== undefined);
  if (included.length === 0) return [];
  // Blanks mean nothing, even within a name.
  const text = unit.map(({ words }) => words.join("")).join("\n");
  const names = new Set(["base", ...included.map(({ insert }) => insert!)]);
  const wanted = [...names].flatMap((name) => [...fortranInserts.get(name) ?? []])
    .filter(([name]) =>
      text.includes(name) && !variables.has(name) && !unit.some((statement) => headingOf(statement) === name)
    );
  return wanted.flatMap(([, statements]) => statements.map((statement) => added(included[0], statement)));
}

/** The inserts' declarations go after the heading and any IMPLICIT, where alone gfortran always takes them. */
function translateUnit(unit: Statement[], own: Set<string>): Statement[] {
  const variables = variablesOf(unit);
  const statements = unit.filter(({ insert }) => insert === undefined);
  for (const statement of statements) translateStatement(statement, { variables, own });
  const last = statements.findLastIndex((statement, index) =>
    startsWith(statement, "implicit") || (index === 0 && headingOf(statement) !== undefined)
  );
  const additions = [...declarationsFor(unit, variables), ...externalsFor(statements, own)];
  // It takes a POINTER to follow that of a bitmap file. gfortran adds the mark's underscore.
  if (statements.some((statement) => startsWith(statement, "pointer"))) {
    additions.push(
      added(unit[0], "INTEGER gpr_kit_mark"),
      added(unit[0], `COMMON /${STORAGE_MARK.slice(0, -1)}/ gpr_kit_mark`),
    );
  }
  return statements.toSpliced(last + 1, 0, ...additions);
}

export function translateFortran(file: string, reading: Reading): string {
  const statements = readStatements(file, reading);
  const own = new Set(statements.flatMap((statement) => headingOf(statement) ?? []));
  return unitsOf(statements).flatMap((unit) => translateUnit(unit, own)).map(written).join("");
}
