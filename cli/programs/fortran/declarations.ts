// What one program unit declares, and what of that depends on Apollo's byte order.
import { warn } from "../compile/messages.ts";
import { closing, isName, itemsIn } from "../compile/tokens.ts";
import type { Statement } from "./statements.ts";

export interface Variable {
  type: string;
  /** Of one element, in bytes. */
  size: number;
}

const sizes: Record<string, number | undefined> = {
  integer: 4,
  real: 4,
  logical: 4,
  complex: 8,
  double: 8,
  character: 1,
  byte: 1,
};

export function isAssignment({ words }: Statement): boolean {
  return words[words[1] === "(" ? closing(words, 1) + 1 : 1] === "=";
}

export function startsWith(statement: Statement, keyword: string): boolean {
  return statement.words[0] === keyword && !isAssignment(statement);
}

export function isDeclaration(statement: Statement): boolean {
  return [...Object.keys(sizes), "dimension", "common", "pointer"].some((keyword) => startsWith(statement, keyword));
}

/** The name of the routine that a statement begins, if it does; that of a program or of block data is empty. */
export function headingOf(statement: Statement): string | undefined {
  const { words } = statement;
  if (isAssignment(statement)) return undefined;
  if (/^(program|block(data)?)$/.test(words[0])) return "";
  const keyword = words[0] === "subroutine" ? 0 : words.indexOf("function");
  return keyword >= 0 && keyword <= 5 && isName(words[keyword + 1] ?? "") ? words[keyword + 1] : undefined;
}

/** The names outside brackets and slashes, with their indices. */
function namesFrom(words: string[], start: number): number[] {
  const names: number[] = [];
  let isInValues = false;
  for (let at = start; at < words.length; at++) {
    if (words[at] === "(") at = Math.max(at, closing(words, at));
    else if (words[at] === "/") isInValues = !isInValues;
    else if (!isInValues && isName(words[at])) names.push(at);
  }
  return names;
}

export function variablesOf(unit: Statement[]): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const statement of unit) {
    const { words } = statement;
    const [type] = words;
    if (startsWith(statement, "parameter")) {
      for (const { start } of itemsIn(words, 1)) {
        variables.set(words[start], variables.get(words[start]) ?? { type, size: 0 });
      }
    }
    if (!Object.hasOwn(sizes, type) || isAssignment(statement)) continue;
    const size = words[1] === "*" && type !== "character" ? Number(words[2]) : sizes[type]!;
    for (const at of namesFrom(words, 1)) variables.set(words[at], { type, size });
  }
  return variables;
}

function warnOfEquivalence(statement: Statement, variables: Map<string, Variable>): void {
  const { words } = statement;
  for (let open = 1; words[open] === "("; open = closing(words, open) + 2) {
    const names = itemsIn(words, open).map(({ start }) => words[start]);
    const known = names.flatMap((name) => variables.get(name)?.size ?? []);
    if (new Set(known).size > 1) {
      const both = names.join(" and ");
      warn(statement, `${both} have elements of different sizes, whose bytes pair up otherwise than on an Apollo`);
    }
    if (closing(words, open) < 0) return;
  }
}

function warnOfTextAsNumbers(statement: Statement, variables: Map<string, Variable>): void {
  const { words } = statement;
  for (const at of namesFrom(words, 1)) {
    const isText = /^(['"]|\d+h)/.test(words[words.indexOf("/", at) + 1] ?? "");
    if (isText && variables.get(words[at])?.type === "integer") {
      warn(
        statement,
        `${words[at]} holds text, which prints as it did, but as a number has its bytes in another order`,
      );
    }
  }
}

export function warnOfByteOrder(statement: Statement, variables: Map<string, Variable>): void {
  if (startsWith(statement, "equivalence")) warnOfEquivalence(statement, variables);
  if (startsWith(statement, "data")) warnOfTextAsNumbers(statement, variables);
}
