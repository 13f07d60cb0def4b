// Domain Pascal fills an array of characters with blanks, where Free Pascal would use NULs.
import { isName, itemsIn, opening, partsOf, type Span } from "../compile/tokens.ts";
import { isCharArray, parametersOf, type Scope, type Type } from "./scope.ts";
import type { Source } from "./source.ts";

const COMPARISON = /^(=|<>|<|>|<=|>=)$/;

/** Of the variable whose last word is at `last`, if that can be told. Within WITH, a field is known by its name. */
function typeEndingAt(source: Source, scope: Scope, last: number): Type | undefined {
  const { words } = source;
  if (words[last] === "^") {
    const pointer = typeEndingAt(source, scope, last - 1);
    return pointer?.kind === "pointer" ? pointer.target() : undefined;
  }
  if (words[last] === "]") {
    const open = opening(words, last);
    let type = typeEndingAt(source, scope, open - 1);
    for (const _index of itemsIn(words, open)) type = type?.kind === "array" ? type.element : undefined;
    return type;
  }
  if (words[last - 1] === ".") {
    const record = typeEndingAt(source, scope, last - 2);
    if (record?.kind === "record") return record.fields.find(({ name }) => name === words[last])?.type;
  }
  const meaning = words[last - 1] === "." ? undefined : scope.find(words[last] ?? "");
  if (meaning?.kind === "routine") return meaning.result;
  return meaning?.kind === "variable" ? meaning.type : scope.fields.get(words[last]);
}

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

/** A negative width leaves out the blanks at the end, and the width 0 leaves out nothing of a literal or a number. */
function adaptWidth(source: Source, scope: Scope, argument: Span): void {
  const [value, width, decimals] = partsOf(source.words, argument, ":");
  if (!width || decimals) return;
  const isString = isOneString(source, scope, value);
  const isArray = isCharArray(typeEndingAt(source, scope, value.end - 1));
  const given = source.textOf(width);
  if (given === "0" && isString) source.replace({ start: value.end, end: width.end });
  else if (given === "0" && !isArray) source.replace(width, "1");
  else if (isString || isArray || given === "- 1") {
    source.surround(width, `gpr_kit_width(${source.textOf(value)},`, ")");
  }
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
