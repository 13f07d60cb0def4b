// Initial values. Domain Pascal gives arrays and records in square brackets, and Free Pascal wants round ones and names.
import { warn } from "../compile/messages.ts";
import { itemsIn, type Span } from "../compile/tokens.ts";
import { ALL_BITS } from "./packed_records.ts";
import { type Field, isCharArray, type RecordType, type Scope, type Type } from "./scope.ts";
import type { Source } from "./source.ts";
import { evaluate } from "./types.ts";

type ArrayType = Extract<Type, { kind: "array" }>;

function zeroOf(type: Type): string {
  switch (type.kind) {
    case "array":
      return `(${Array(type.length ?? 1).fill(zeroOf(type.element)).join(", ")})`;
    case "other":
      return type.name === undefined || /^(real|single|double)$/i.test(type.name) ? "0" : `${type.name}(0)`;
    default:
      return { record: "()", set: "[]", char: "#0", pointer: "nil" }[type.kind];
  }
}

/** `3 of 0` repeats a value, and `* of 0` does so up to the end. What is left out is zero. */
function arrayValue(source: Source, scope: Scope, open: number, { length, element }: ArrayType): string {
  const values: string[] = [];
  for (const { start, end } of itemsIn(source.words, open)) {
    const of = source.find(start, "of", ",", "]");
    const isRepeated = of < end;
    const value = valueText(source, scope, { start: isRepeated ? of + 1 : start, end }, element);
    let count: number | undefined = 1;
    if (isRepeated) {
      count = source.words[start] === "*"
        ? length && length - values.length
        : evaluate(source, scope, { start, end: of });
    }
    if (count === undefined || count < 0) source.complain(start, "cannot work out how often this value is repeated");
    for (let made = 0; made < count; made++) values.push(value);
  }
  while (values.length < (length ?? 0)) values.push(zeroOf(element));
  return `(${values.join(", ")})`;
}

/** By position, or as `name := value`. */
function recordValue(source: Source, scope: Scope, open: number, type: RecordType): string {
  const { words } = source;
  const { fields, packing } = type;
  // A clock's fields lie the other way round here.
  const positions = type === scope.typeNamed("time_$clock_t") ? [fields[1], fields[0]] : fields;
  const values = new Map<Field, string>();
  for (const [index, { start, end }] of itemsIn(words, open).entries()) {
    const isNamed = words[start + 1] === ":=";
    const field = isNamed ? fields.find(({ name }) => name === words[start]) : positions[index];
    if (!field) source.complain(start, "the record has no field for this value");
    values.set(field, valueText(source, scope, { start: isNamed ? start + 2 : start, end }, field.type));
  }
  if (packing) {
    const parts = [...values].map(([field, value]) => {
      const { shift, bits } = packing.get(field)!;
      return `(ord(${value}) and ${2 ** bits - 1}) shl ${shift}`;
    });
    return `(${ALL_BITS}: ${["0", ...parts].join(" or ")})`;
  }
  const last = fields.findLastIndex((field) => values.has(field));
  const isVariant = type === scope.typeNamed("time_$clock_t") || type === scope.typeNamed("status_$t");
  const given = fields.slice(0, last + 1).filter((field) => values.has(field) || !isVariant);
  return `(${given.map((field) => `${field.text}: ${values.get(field) ?? zeroOf(field.type)}`).join("; ")})`;
}

/** A string that is too short for its array is filled with blanks. */
function paddedText(source: Source, scope: Scope, span: Span, { length }: ArrayType): string {
  const value = scope.valueOf(source.words[span.start]);
  const text = source.textOf(span);
  if (typeof value !== "string" || length === undefined) {
    warn(
      source.tokens[span.start],
      "cannot work out the lengths here; a string that is too short is filled with NULs, not blanks",
    );
    return text;
  }
  return length > value.length ? `${text} + '${" ".repeat(length - value.length)}'` : text;
}

export function valueText(source: Source, scope: Scope, span: Span, type: Type): string {
  const isBracketed = source.words[span.start] === "[";
  if (!isBracketed) return isCharArray(type) ? paddedText(source, scope, span, type as ArrayType) : source.textOf(span);
  if (type.kind === "array") return arrayValue(source, scope, span.start, type);
  if (type.kind === "record") return recordValue(source, scope, span.start, type);
  if (type.kind === "set") return source.textOf(span);
  return source.complain(
    span.start,
    "a value in square brackets needs an array, a record or a set, and this type is not known as one",
  );
}
