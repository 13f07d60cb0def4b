// Parses a type, to learn its fields and bounds. It rewrites what would not have Apollo's size.
import { warn } from "../compile/messages.ts";
import { isName, itemsIn, partsOf, type Span } from "../compile/tokens.ts";
import { packRecord } from "./packed_records.ts";
import { type Field, OTHER, type RecordType, type Scope, type Type } from "./scope.ts";
import { INSERTS, type Source } from "./source.ts";

/** Of a sum of products of whole numbers, if that is all that it is. */
export function evaluate(source: Source, scope: Scope, { start, end }: Span): number | undefined {
  const { words } = source;
  const outermost = (operators: string[]): number | undefined => {
    let last: number | undefined;
    for (let at = source.find(start, ...operators); at < end; at = source.find(at + 1, ...operators)) last = at;
    return last;
  };
  const at = outermost(["+", "-"]) ?? outermost(["*", "div"]);
  if (at === undefined) {
    if (words[start] === "(") return evaluate(source, scope, { start: start + 1, end: end - 1 });
    const value = end === start + 1 ? scope.valueOf(words[start]) : undefined;
    return typeof value === "number" ? value : undefined;
  }
  const left = at === start ? 0 : evaluate(source, scope, { start, end: at });
  const right = evaluate(source, scope, { start: at + 1, end });
  if (left === undefined || right === undefined) return undefined;
  return { "+": left + right, "-": left - right, "*": left * right }[words[at]] ?? Math.trunc(left / right);
}

/** A name, an enumeration or a subrange, with the number of its values if that is known. */
function simpleType(source: Source, scope: Scope, span: Span): Type {
  const { words } = source;
  const bounds = partsOf(words, span, "..").map((bound) => evaluate(source, scope, bound));
  if (bounds.length === 2) {
    const [low, high] = bounds;
    return low === undefined || high === undefined
      ? OTHER
      : { kind: "other", count: high - low + 1, bounds: [low, high] };
  }
  if (words[span.start] === "(") return { kind: "other", count: itemsIn(words, span.start).length };
  const type = scope.typeNamed(words[span.start]);
  return type.kind === "other" ? { ...type, name: source.textOf(span) } : type;
}

/** A variable of a small subrange is given 16 bits below. So where the values matter, its name will not do. */
function readOrdinal(source: Source, scope: Scope, span: Span): Type {
  const type = simpleType(source, scope, span);
  if (type.kind === "other" && type.bounds) source.replace(span, type.bounds.join(".."));
  return type;
}

const sizeAttributes: Record<string, string | undefined> = { word: "system.smallint", long: "system.longint" };

/** A subrange of integer has at least 16 bits, where Free Pascal would give it 8. `size` is an attribute's word. */
function readStored(source: Source, scope: Scope, span: Span, size?: string): Type {
  const type = simpleType(source, scope, span);
  const evaluated = partsOf(source.words, span, "..").map((bound) => evaluate(source, scope, bound));
  if (evaluated.length === 2 && evaluated.filter((bound) => bound === undefined).length === 1) {
    warn(
      source.tokens[span.start],
      "cannot work out these bounds; if they are small, the type has 8 bits here and not 16",
    );
  }
  if (type.kind !== "other" || !type.bounds) return type;
  const [low, high] = type.bounds;
  const isSmall = (low >= 0 && high <= 255) || (low >= -128 && high <= 127);
  if (size === "byte") return readOrdinal(source, scope, span);
  const isWritten = span.end > span.start + 1;
  if (size === "long" || (isSmall && isWritten)) source.replace(span, sizeAttributes[size ?? "word"]);
  return type;
}

function readFields(source: Source, scope: Scope, start: number, fields: Field[], before?: Field): number {
  const { words } = source;
  let follows = before;
  const add = (name: Span, type: Type): void => {
    follows = { name: words[name.start], text: source.textOf(name), type, follows };
    fields.push(follows);
    scope.fields.set(follows.name, type);
  };
  let at = start;
  while (!/^(end|\)|case|)$/.test(words[at])) {
    if (words[at] === ";") {
      at++;
      continue;
    }
    const colon = source.find(at, ":");
    const { type, end } = readType(source, scope, source.expect(colon, ":"));
    for (const name of partsOf(words, { start: at, end: colon })) add(name, type);
    at = end;
  }
  if (words[at] !== "case") return at;
  const of = source.find(at, "of");
  if (words[at + 2] === ":") add({ start: at + 1, end: at + 2 }, readStored(source, scope, { start: at + 3, end: of }));
  at = source.expect(of, "of");
  while (!/^(end|\)|)$/.test(words[at])) {
    const open = source.expect(source.find(at, ":"), ":");
    at = source.expect(readFields(source, scope, source.expect(open, "("), fields, follows), ")");
    if (words[at] === ";") at++;
  }
  return at;
}

function elementBitsOf(type: Type): number | undefined {
  if (type.kind === "array") return elementBitsOf(type.element);
  return type.kind === "other" ? type.bits : { char: 8 }[type.kind as string];
}

/** Variants with no tag are there to see the same bytes in two ways. */
function warnOfOverlays(source: Source, start: number, { fields }: RecordType): void {
  const variants = source.find(start, "case", "end");
  if (source.words[variants] !== "case" || source.words[variants + 2] === ":") return;
  const isOverlaid = (one: Field, other: Field): boolean =>
    one.follows === other.follows && elementBitsOf(one.type)! < elementBitsOf(other.type)!;
  const small = fields.find((one) => fields.some((other) => isOverlaid(one, other)));
  if (!small) return;
  warn(
    source.tokens[variants],
    `${small.text} shares its bytes with a larger field, and they pair up otherwise than on an Apollo`,
  );
}

function readRecord(source: Source, scope: Scope, start: number): { type: RecordType; end: number } {
  const type: RecordType = { kind: "record", fields: [], text: "" };
  const end = source.expect(readFields(source, scope, start + 1, type.fields), "end");
  const isPacked = source.words[start - 1] === "packed";
  const span = { start: /packed$/.test(source.words[start - 1]) ? start - 1 : start, end };
  if (isPacked) packRecord(source, span, type);
  if (!type.packing && source.tokens[start].file !== INSERTS) warnOfOverlays(source, start, type);
  type.text = source.textOf(span);
  return { type, end };
}

function readArray(source: Source, scope: Scope, open: number): { type: Type; end: number } {
  const size = source.words[open - 2] === "packed" ? "byte" : undefined;
  const { type: innermost, end } = readType(source, scope, source.expect(source.close(open) + 1, "of"), size);
  let type = innermost;
  for (const index of itemsIn(source.words, open).reverse()) {
    const bounds = readOrdinal(source, scope, index);
    type = { kind: "array", length: bounds.kind === "other" ? bounds.count : 256, element: type };
  }
  return { type, end };
}

/** `end` is the index after it. `size` is the word of a size attribute. */
export function readType(source: Source, scope: Scope, start: number, size?: string): { type: Type; end: number } {
  const { words } = source;
  switch (words[start]) {
    // Attributes other than those of size, such as [volatile], change nothing here.
    case "[": {
      const end = source.close(start) + 1;
      source.replace({ start, end });
      return readType(source, scope, end, words.slice(start, end).find((word) => /^(byte|word|long)$/.test(word)));
    }
    case "packed":
    case "bitpacked":
      return readType(source, scope, start + 1);
    case "array":
      source.expect(start + 1, "[");
      return readArray(source, scope, start + 1);
    case "record":
      return readRecord(source, scope, start);
    case "set": {
      const end = source.find(start, ";", ":=", "end", ")");
      readOrdinal(source, scope, { start: start + 2, end });
      return { type: { kind: "set" }, end };
    }
    case "file":
      return {
        type: OTHER,
        end: readType(source, scope, start + 2, words[start - 1] === "packed" ? "byte" : undefined).end,
      };
    case "^":
      if (/^(procedure|function)$/.test(words[start + 1])) {
        source.complain(
          start,
          "a pointer to a procedure or function is not supported; pass the routine as a parameter",
        );
      }
      return { type: { kind: "pointer", target: () => scope.typeNamed(words[start + 1]) }, end: start + 2 };
  }
  if (words[start] === "varying" && !isName(words[start + 1])) {
    source.complain(start, "VARYING strings are not supported");
  }
  const end = source.find(start, ";", ":=", "end", ")");
  return { type: readStored(source, scope, { start, end }, size), end };
}
