// Warns of what depends on Apollo's byte order, or on the top bit of a word.
import { warn } from "../compile/messages.ts";
import { closing, itemsIn, opening, type Span } from "../compile/tokens.ts";
import { isDeclaration, namesFrom, startsWith, type Variable, type Variables } from "./declarations.ts";
import type { Statement } from "./statements.ts";

/** The types of a routine's parameters, by its name, for the routines of the same file. */
export type Parameters = Map<string, Variable[]>;

const AS_A_NUMBER = "which prints as it did, but as a number has its bytes in another order";
const isHollerith = (word = ""): boolean => /^\d+h/.test(word);
const isText = (word = ""): boolean => isHollerith(word) || /^['"]/.test(word);
const isNumber = (variable?: Variable): boolean => variable !== undefined && variable.type !== "character";

function warnOfEquivalence(statement: Statement, variables: Variables): void {
  const { words } = statement;
  for (let open = 1; words[open] === "("; open = closing(words, open) + 2) {
    const names = itemsIn(words, open).map(({ start }) => words[start]);
    if (new Set(names.map((name) => variables.typeOf(name).size)).size > 1) {
      const both = names.join(" and ");
      warn(statement, `${both} have elements of different sizes, whose bytes pair up otherwise than on an Apollo`);
    }
    if (closing(words, open) < 0) return;
  }
}

function warnOfInitialText(statement: Statement, variables: Variables): void {
  const { words } = statement;
  for (const at of namesFrom(words, 1)) {
    // In DATA several names may share one list, and in a type statement each has its own.
    const afterName = words[at + 1] === "(" ? closing(words, at + 1) + 1 : at + 1;
    const open = startsWith(statement, "data") ? words.indexOf("/", at) : afterName;
    const values = words[open] === "/" ? words.slice(open + 1, words.indexOf("/", open + 1)) : [];
    const hasPlainNumbers = values.some((word, index) => /^\d+$/.test(word) && values[index + 1] !== "*");
    if (values.some(isText) && !hasPlainNumbers && variables.typeOf(words[at]).type === "integer") {
      warn(statement, `${words[at]} holds text, ${AS_A_NUMBER}`);
    }
  }
}

/** What is assigned to, or compared with, the operand at `at`. */
function leftOperand(words: string[], at: number): Span | undefined {
  const isCompared = /^\.(eq|ne|[lg][te])\.$/.test(words.slice(Math.max(0, at - 3), at).join(""));
  if (!isCompared && words[at - 1] !== "=") return undefined;
  const end = isCompared ? at - 3 : at - 1;
  const start = words[end - 1] === ")" ? opening(words, end - 1) - 1 : end - 1;
  // Within brackets, as in OPEN, what stands before = is a keyword.
  const isKeyword = !isCompared && /^[(,]$/.test(words[start - 1]);
  return start < 0 || isKeyword ? undefined : { start, end };
}

function warnOfOperands(statement: Statement, variables: Variables): void {
  const { words, tokens } = statement;
  for (const [at, word] of words.entries()) {
    const isHalfWord = /^\d+\s*#/.test(word) && Number(tokens[at].text) >> 15 === 1 && words[at - 1] !== "=";
    const left = isText(word) || isHalfWord ? leftOperand(words, at) : undefined;
    const variable = left && variables.typeIn(words, left);
    if (isText(word) && isNumber(variable)) warn(tokens[at], `${words[left!.start]} holds text, ${AS_A_NUMBER}`);
    if (isHalfWord && variable?.size === 2) {
      warn(tokens[at], `${word} is positive here, so ${words[left!.start]}, of 16 bits, never equals it`);
    }
  }
}

/** Apollo's routines take text as text. `at` is the index of the routine's name. */
export function warnOfTextArguments({ words, tokens }: Statement, at: number, parameters: Parameters): void {
  if (words[at].includes("_$") || /^(if|data|[^a-z].*)$/.test(words[at])) return;
  for (const [index, { start, end }] of itemsIn(words, at + 1).entries()) {
    const parameter = parameters.get(words[at])?.[index];
    const isForNumber = parameter ? isNumber(parameter) : isHollerith(words[start]);
    if (end === start + 1 && isText(words[start]) && isForNumber) {
      warn(tokens[start], `argument ${index + 1} of ${words[at]} is text, ${AS_A_NUMBER}`);
    }
  }
}

export function warnOfByteOrder(statement: Statement, variables: Variables): void {
  if (startsWith(statement, "equivalence")) warnOfEquivalence(statement, variables);
  else if (startsWith(statement, "data") || isDeclaration(statement)) warnOfInitialText(statement, variables);
  else warnOfOperands(statement, variables);
}
