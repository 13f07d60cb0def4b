// Parses a type, to learn its fields and bounds. Only its attributes are rewritten.
import { isName, itemsIn, partsOf, type Span } from "../compile/tokens.ts";
import { type Field, OTHER, type Scope, type Type } from "./scope.ts";
import type { Source } from "./source.ts";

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
    return { kind: "other", count: bounds.includes(undefined) ? undefined : bounds[1]! - bounds[0]! + 1 };
  }
  if (words[span.start] === "(") return { kind: "other", count: itemsIn(words, span.start).length };
  const type = scope.typeNamed(words[span.start]);
  return type.kind === "other" ? { ...type, name: source.textOf(span) } : type;
}

function readFields(source: Source, scope: Scope, start: number, fields: Field[]): number {
  const { words } = source;
  let at = start;
  while (!/^(end|\)|case|)$/.test(words[at])) {
    if (words[at] === ";") {
      at++;
      continue;
    }
    const colon = source.find(at, ":");
    const { type, end } = readType(source, scope, source.expect(colon, ":"));
    for (const name of partsOf(words, { start: at, end: colon })) {
      fields.push({ name: words[name.start], text: source.textOf(name), type });
      scope.fields.set(words[name.start], type);
    }
    at = end;
  }
  if (words[at] !== "case") return at;
  if (words[at + 2] === ":") fields.push({ name: words[at + 1], text: source.tokens[at + 1].text, type: OTHER });
  at = source.expect(source.find(at, "of"), "of");
  while (!/^(end|\)|)$/.test(words[at])) {
    const open = source.expect(source.find(at, ":"), ":");
    at = source.expect(readFields(source, scope, source.expect(open, "("), fields), ")");
    if (words[at] === ";") at++;
  }
  return at;
}

function readArray(source: Source, scope: Scope, open: number): { type: Type; end: number } {
  const { type: innermost, end } = readType(source, scope, source.expect(source.close(open) + 1, "of"));
  let type = innermost;
  for (const index of itemsIn(source.words, open).reverse()) {
    const bounds = simpleType(source, scope, index);
    type = { kind: "array", length: bounds.kind === "other" ? bounds.count : 256, element: type };
  }
  return { type, end };
}

/** `end` is the index after it. */
export function readType(source: Source, scope: Scope, start: number): { type: Type; end: number } {
  const { words } = source;
  switch (words[start]) {
    // Attributes, such as [volatile], change nothing here.
    case "[":
      source.replace({ start, end: source.close(start) + 1 });
      return readType(source, scope, source.close(start) + 1);
    case "packed":
    case "bitpacked":
      return readType(source, scope, start + 1);
    case "array":
      source.expect(start + 1, "[");
      return readArray(source, scope, start + 1);
    case "record": {
      const fields: Field[] = [];
      return {
        type: { kind: "record", fields },
        end: source.expect(readFields(source, scope, start + 1, fields), "end"),
      };
    }
    case "set":
    case "file":
      return { type: words[start] === "set" ? { kind: "set" } : OTHER, end: readType(source, scope, start + 2).end };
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
  return { type: simpleType(source, scope, { start, end }), end };
}
