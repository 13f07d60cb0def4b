// Domain Pascal fills an array of characters with blanks, where Free Pascal would use NULs.
import { isName, itemsIn, partsOf, type Span } from "../compile/tokens.ts";
import { typeEndingAt } from "./designators.ts";
import { isCharArray, parametersOf, type Scope } from "./scope.ts";
import type { Source } from "./source.ts";

const COMPARISON = /^(=|<>|<|>|<=|>=)$/;

function stringAt({ words }: Source, scope: Scope, at: number): string | undefined {
  const isSelected = words[at - 1] === "." || /^[.[(^]$/.test(words[at + 1]);
  const value = isSelected ? undefined : scope.valueOf(words[at]);
  return typeof value === "string" ? value : undefined;
}

function isOneString(source: Source, scope: Scope, { start, end }: Span): boolean {
  return end === start + 1 && stringAt(source, scope, start) !== undefined;
}

/** A string of one character may be meant as just that. */
function padString(source: Source, scope: Scope, at: number): void {
  const { words } = source;
  const text = stringAt(source, scope, at);
  if (text === undefined || words[at + 1] === "+") return;
  const span = { start: at, end: at + 1 };
  const meetsArray = text.length !== 1 || isCharArray(typeEndingAt(source, scope, at - 2));
  if (words[at - 1] === ":=" && !COMPARISON.test(words[at + 1]) && meetsArray) {
    source.surround(span, "gpr_kit_padded(", ")");
  }
  const isCompared = (COMPARISON.test(words[at - 1]) && meetsArray) ||
    (COMPARISON.test(words[at + 1]) && text.length !== 1);
  if (isCompared) source.surround(span, "gpr_kit_compared(", ")");
}

function padArguments(source: Source, scope: Scope, at: number): void {
  const meaning = scope.find(source.words[at]);
  if (meaning?.kind !== "routine") return;
  const parameters = parametersOf(meaning.routine);
  for (const [index, argument] of itemsIn(source.words, at + 1).entries()) {
    const { type, isUniversal } = parameters[index] ?? {};
    const isText = isOneString(source, scope, argument) || source.words[argument.start] === "chr";
    if (isText && isCharArray(type)) source.surround(argument, "gpr_kit_padded(", isUniversal ? ")[1]" : ")");
  }
}

function padWhatIsRead(source: Source, scope: Scope, at: number, args: Span[]): void {
  const arrays = args.filter(({ end }) => isCharArray(typeEndingAt(source, scope, end - 1)));
  const padding = arrays.map((array) => `; gpr_kit_pad(${source.textOf(array)})`).join("");
  if (padding) source.surround({ start: at, end: source.close(at + 1) + 1 }, "begin", `${padding} end`);
}

/** A negative width leaves out the blanks around a value, and the width 0 leaves out nothing of a literal or a number. */
function adaptWidth(source: Source, scope: Scope, argument: Span): void {
  const [value, width] = partsOf(source.words, argument, ":");
  if (!width) return;
  const isString = isOneString(source, scope, value);
  const isArray = isCharArray(typeEndingAt(source, scope, value.end - 1));
  const given = source.textOf(width);
  // The value is written out twice below, so it must call no routine.
  const hasCall = source.words.slice(value.start, value.end).some((word) => scope.find(word)?.kind === "routine");
  if (given === "0" && isString) source.replace({ start: value.end, end: width.end });
  else if (isString || isArray || (given.startsWith("-") && !hasCall)) {
    source.surround(width, `gpr_kit_width(${source.textOf(value)},`, ")");
  } else source.surround(width, "gpr_kit_number_width(", ")");
}

/** For one word of a statement. */
export function fillWithBlanks(source: Source, scope: Scope, at: number): void {
  const { words } = source;
  padString(source, scope, at);
  if (!isName(words[at]) || words[at + 1] !== "(") return;
  if (scope.find(words[at])) padArguments(source, scope, at);
  else if (/^read(ln)?$/.test(words[at])) padWhatIsRead(source, scope, at, itemsIn(words, at + 1));
  else if (/^write(ln)?$/.test(words[at])) {
    for (const argument of itemsIn(words, at + 1)) adaptWidth(source, scope, argument);
  }
}
