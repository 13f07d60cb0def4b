// Renames a program's own identifiers where today's C or C library uses the same name.
import { isName, itemsIn } from "../compile/tokens.ts";
import { BASIC_TYPE, type Unit } from "./unit.ts";

/** A program that declares one of these means its own. gcc must not take it for the library's either. */
// deno-fmt-ignore
export const LATER_FUNCTIONS = [
  "cabs", "conj", "dprintf", "exp10", "exp2", "fdim", "fmax", "fmin", "getdelim", "getline", "log2", "nan", "pow10",
  "remainder", "round", "scalbn", "stpcpy", "strndup", "strnlen", "strsep", "trunc",
];

const LATER_KEYWORDS = /^(inline|restrict|typeof)$/;
const TAG = /^(struct|union|enum)$/;

/** The library's functions, with the number of their parameters unless that varies. */
function libraryFunctions({ words, texts }: Unit): Map<string, number | undefined> {
  const functions = new Map<string, number | undefined>();
  for (const [at, { text, isInHeader, mayBeDeclared }] of words.entries()) {
    if (!isInHeader || !mayBeDeclared || texts[at + 1] !== "(" || !/^[a-z]/i.test(text) || BASIC_TYPE.test(text)) {
      continue;
    }
    const parameters = itemsIn(texts, at + 1).map(({ start, end }) => texts.slice(start, end).join(""));
    functions.set(text, parameters.includes("...") ? undefined : parameters.filter((text) => text !== "void").length);
  }
  return functions;
}

/** Whether the program declares a variable or a type by this word. */
function declaresData({ words, texts }: Unit, at: number): boolean {
  if (TAG.test(texts[at - 1])) return words[at].isGlobal && texts[at + 1] === "{";
  return words[at].mayBeDeclared && /^[=,;[]$/.test(texts[at + 1]) && !BASIC_TYPE.test(texts[at]);
}

function isFunctionDeclared({ words, texts }: Unit, at: number, parameters?: number): boolean {
  // In a block, `char *malloc()` is told from a call by its lack of arguments.
  return words[at].mayBeDeclared || (texts[at + 2] === ")" && parameters !== 0 && !/^[.=(]|->/.test(texts[at - 1]));
}

/** The library's name gives way to the program's. A mere declaration, such as `char *malloc()`, gives way itself. */
export function settleNameClashes(unit: Unit): void {
  const { words, texts } = unit;
  const functions = libraryFunctions(unit);
  const taken = new Set<string>();
  const takenAsTypes = new Set<string>();
  const restated: number[] = [];
  for (const at of unit.own().filter((at) => isName(texts[at]))) {
    const name = texts[at];
    if (LATER_KEYWORDS.test(name) && /^([=;,).[\]+<>|&?:-]|->|\+\+|--)$/.test(texts[at + 1]) && texts[at - 1] !== "*") {
      words[at].written += "_of_the_program";
    }
    if (declaresData(unit, at)) {
      const isType = TAG.test(texts[at - 1]) || texts[words[at].start] === "typedef";
      (isType ? takenAsTypes : taken).add(name);
    }
    if (texts[at + 1] !== "(" || !functions.has(name) || /^(\.|->)$/.test(texts[at - 1])) continue;
    const parameters = functions.get(name);
    if (unit.isDefinition(at)) taken.add(name);
    else if (isFunctionDeclared(unit, at, parameters)) restated.push(at);
    else if (LATER_FUNCTIONS.includes(name) && itemsIn(texts, at + 1).length !== parameters) taken.add(name);
  }
  for (const at of restated) {
    if (LATER_FUNCTIONS.includes(texts[at])) taken.add(texts[at]);
    if (!taken.has(texts[at])) words[at].written += "_as_declared";
  }
  for (const [at, word] of words.entries()) {
    const isTaken = takenAsTypes.has(word.text) || (taken.has(word.text) && word.isGlobal && !TAG.test(texts[at - 1]));
    if (word.isInHeader && isTaken) word.written += "_of_the_library";
  }
}
