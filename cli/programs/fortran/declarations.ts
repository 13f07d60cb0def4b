// What one program unit declares.
import { closing, isName, itemsIn, opening, partsOf, type Span } from "../compile/tokens.ts";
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
export function namesFrom(words: string[], start: number): number[] {
  const names: number[] = [];
  let isInValues = false;
  for (let at = start; at < words.length; at++) {
    if (words[at] === "(") at = Math.max(at, closing(words, at));
    else if (words[at] === "/") isInValues = !isInValues;
    else if (!isInValues && isName(words[at])) names.push(at);
  }
  return names;
}

/** The type that a statement begins with at `at`. A plain INTEGER has `integerSize` bytes. */
function typeAt(words: string[], at: number, integerSize: number): Variable {
  const type = words[at];
  if (words[at + 1] === "*" && type !== "character") return { type, size: Number(words[at + 2]) };
  return { type, size: type === "integer" ? integerSize : sizes[type] ?? 4 };
}

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

/** The types that IMPLICIT statements give, by first letter. */
export function implicitTypesOf(unit: Statement[], integerSize: number): Map<string, Variable> {
  const types = new Map<string, Variable>();
  for (const { words } of unit.filter((statement) => startsWith(statement, "implicit"))) {
    if (words[1] === "none") return new Map(LETTERS.map((letter) => [letter, { type: "none", size: 0 }]));
    for (const { start, end } of partsOf(words, { start: 1, end: words.length })) {
      for (const range of itemsIn(words, opening(words, end - 1))) {
        const letters = LETTERS.filter((letter) => letter >= words[range.start] && letter <= words[range.end - 1]);
        for (const letter of letters) types.set(letter, typeAt(words, start, integerSize));
      }
    }
  }
  return types;
}

export class Variables {
  /** Those with a type statement or a PARAMETER statement. */
  readonly declared = new Map<string, Variable>();
  /** The lower bound of each dimension, by array. */
  readonly lowerBounds = new Map<string, string[]>();
  #implicit: Map<string, Variable>;

  constructor(unit: Statement[], private readonly integerSize: number) {
    this.#implicit = implicitTypesOf(unit, integerSize);
    for (const statement of unit) {
      if (isDeclaration(statement)) this.#readDeclaration(statement);
      if (!startsWith(statement, "parameter")) continue;
      const { words } = statement;
      for (const { start } of itemsIn(words, 1)) this.declared.set(words[start], this.typeOf(words[start]));
    }
  }

  #readDeclaration({ words }: Statement): void {
    for (const at of namesFrom(words, 1)) {
      if (Object.hasOwn(sizes, words[0])) this.declared.set(words[at], typeAt(words, 0, this.integerSize));
      if (words[at + 1] !== "(") continue;
      const lowerBound = ({ start, end }: Span): string => words.slice(start, end).join("").match(/^(.*):/)?.[1] ?? "1";
      this.lowerBounds.set(words[at], itemsIn(words, at + 1).map(lowerBound));
    }
  }

  typeOf(name: string): Variable {
    const usual = /^[i-n]/.test(name) ? { type: "integer", size: this.integerSize } : { type: "real", size: 4 };
    return this.declared.get(name) ?? this.#implicit.get(name[0]) ?? usual;
  }

  /** Of a variable or an array's element, if that is all that the words are. */
  typeIn(words: string[], { start, end }: Span): Variable | undefined {
    const name = words[start];
    const isKnown = this.declared.has(name) || this.lowerBounds.has(name);
    if (end === start + 1) return isKnown || /^[a-z]\w*$/.test(name) ? this.typeOf(name) : undefined;
    return isKnown && words[start + 1] === "(" && closing(words, start + 1) === end - 1 ? this.typeOf(name) : undefined;
  }
}
