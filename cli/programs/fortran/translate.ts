// Domain FORTRAN, as gfortran can read it.
import { STORAGE_MARK } from "../calls.ts";
import type { Reading } from "../compile/directives.ts";
import { SourceError, warn } from "../compile/messages.ts";
import { closing, inDecimal, itemsIn } from "../compile/tokens.ts";
import { AS_SUBROUTINE } from "../library/fortran_entries.ts";
import { declarationsFor } from "./apollo_names.ts";
import { warnOfArguments } from "./arguments.ts";
import { type Parameters, warnOfByteOrder, warnOfTextArguments } from "./byte_order.ts";
import { headingOf, isDeclaration, startsWith, Variables } from "./declarations.ts";
import { externalsFor } from "./externals.ts";
import { fortranInserts } from "./inserts.ts";
import { shortenIntegers } from "./short_integers.ts";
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
  variables: Variables;
  /** The routines that the file defines itself. */
  own: Parameters;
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
  if (closing(words, at + 1) < 0) return;
  warnOfTextArguments(statement, at, own);
  if (own.has(name)) return;
  const args = itemsIn(words, at + 1);
  warnOfArguments(statement, at, variables);
  tokens[at].text = intrinsics.get(name) ?? tokens[at].text;
  // Programs lie at low addresses.
  if (name === "iaddr") {
    tokens[at].text = "LOC";
    wrap(statement, at, closing(words, at + 1) + 1, "INT");
  }
  const needsLongs = TAKES_LONGS.test(name) && !variables.declared.has(name) && !variables.lowerBounds.has(name);
  if (needsLongs) args.forEach(({ start, end }) => wrap(statement, start, end, "INT"));
  const set = args[setArguments.get(name) ?? -1];
  if (set && variables.typeOf(words[set.start]).size === 4) tokens[at].text += "_long";
  const isFunction = fortranInserts.get("gpr")!.has(name) || name === "ec2_$wait";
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

/** FORTRAN 66 let one subscript count through an array of any rank. */
function completeSubscripts({ tokens, words }: Statement, { lowerBounds }: Variables): void {
  for (const [at, name] of words.entries()) {
    if (words[at + 1] !== "(" || itemsIn(words, at + 1).length !== 1) continue;
    const missing = lowerBounds.get(name)?.slice(1) ?? [];
    tokens[closing(words, at + 1) - 1].text += missing.map((bound) => `,${bound}`).join("");
  }
}

/** UNIX's FORTRAN let these be called with no argument. The kit's versions read one. */
function completeArguments({ tokens, words }: Statement, own: Parameters): void {
  for (const [at, name] of words.entries()) {
    if (!/^(exit|i?rand)$/.test(name) || own.has(name)) continue;
    if (words[at + 1] === "(" && words[at + 2] === ")") tokens[at + 1].text = "(0";
    else if (words[at - 1] === "call" && at === words.length - 1) tokens[at].text += "(0)";
  }
}

/** With its top bit set it is negative. A list of initial values takes no brackets, but wraps a number round. */
function translateBasedConstants(statement: Statement): void {
  const takesBrackets = !startsWith(statement, "data") && !isDeclaration(statement);
  for (const token of statement.tokens.filter(({ word }) => /^\d+\s*#/.test(word))) {
    const decimal = inDecimal(token.word.replace(/\s/g, ""));
    if (decimal === undefined) throw new SourceError(token, `${token.text} is no number of 32 bits`);
    const value = Number(decimal);
    token.text = value < 0 && takesBrackets ? `(${value + 1}-1)` : String(value >>> 0);
  }
}

function translateOpen({ tokens, words }: Statement): void {
  const stream = tokens.find(({ word }) => /^'-(std(in|out|err)|err(in|out))'$/.test(word));
  if (stream) warn(stream, `${stream.text} was a standard stream, but here is a file; use unit 5, 6 or 0`);
  const value = words.findIndex((word, at) => fileStatuses.has(word) && words[at - 2] === "status");
  if (value >= 0) tokens[value].text = fileStatuses.get(words[value])!;
}

function translateStatement(statement: Statement, context: Context): void {
  const { tokens, words } = statement;
  if (startsWith(statement, "format")) return;
  translateBasedConstants(statement);
  warnOfByteOrder(statement, context.variables);
  completeArguments(statement, context.own);
  if (startsWith(statement, "equivalence")) completeSubscripts(statement, context.variables);
  // From the last, so that an inner call is done before the one around it.
  for (let at = words.length - 2; at >= 0; at--) {
    if (words[at + 1] === "(") translateCall(statement, at, context);
  }
  if (startsWith(statement, "pointer") && words[1] === "/") translatePointer(statement);
  if (startsWith(statement, "intrinsic")) {
    for (const token of tokens) token.text = intrinsics.get(token.word) ?? token.text;
  }
  if (words.includes("open")) translateOpen(statement);
}

/** The inserts' declarations go after the heading and any IMPLICIT, where alone gfortran always takes them. */
function translateUnit(unit: Statement[], own: Parameters, integerSize: number): Statement[] {
  const variables = new Variables(unit, integerSize);
  const statements = unit.filter(({ insert }) => insert === undefined);
  for (const statement of statements) translateStatement(statement, { variables, own });
  const last = statements.findLastIndex((statement, index) =>
    startsWith(statement, "implicit") || (index === 0 && headingOf(statement) !== undefined)
  );
  const additions = [
    ...integerSize === 2 ? shortenIntegers(statements) : [],
    ...declarationsFor(unit, variables),
    ...externalsFor(statements, new Set(own.keys())),
  ];
  // It takes a POINTER to follow that of a bitmap file. gfortran adds the mark's underscore.
  if (statements.some((statement) => startsWith(statement, "pointer"))) {
    additions.push(
      added(unit[0], "INTEGER gpr_kit_mark"),
      added(unit[0], `COMMON /${STORAGE_MARK.slice(0, -1)}/ gpr_kit_mark`),
    );
  }
  return statements.toSpliced(last + 1, 0, ...additions);
}

function routinesIn(units: Statement[][], integerSize: number): Parameters {
  const routines: Parameters = new Map();
  for (const unit of units) {
    const heading = unit.find((statement) => headingOf(statement));
    if (!heading) continue;
    const { words } = heading;
    const name = headingOf(heading)!;
    const open = words.indexOf(name) + 1;
    const variables = new Variables(unit, integerSize);
    routines.set(
      name,
      words[open] === "(" ? itemsIn(words, open).map(({ start }) => variables.typeOf(words[start])) : [],
    );
  }
  return routines;
}

/** A plain INTEGER has `integerSize` bytes. */
export function translateFortran(file: string, reading: Reading, integerSize: number): string {
  const units = unitsOf(readStatements(file, reading));
  const own = routinesIn(units, integerSize);
  return units.flatMap((unit) => translateUnit(unit, own, integerSize)).map(written).join("");
}
