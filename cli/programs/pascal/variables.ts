// Variables: their initial values, and those that are static or shared between files.
import { isName, partsOf, type Span } from "../compile/tokens.ts";
import { linkNameOf } from "./linking.ts";
import type { Scope } from "./scope.ts";
import type { Source } from "./source.ts";
import { readType } from "./types.ts";
import { valueText } from "./values.ts";

interface Variable {
  name: string;
  text: string;
  typeText: string;
  allocation?: string;
  value?: string;
}

/** Free Pascal's typed constants are variables that last, and start with a value. */
function declarationOf({ name, text, typeText, allocation, value }: Variable): string {
  if (allocation === "extern") return `var ${text}: ${typeText}; external name '${linkNameOf(name)}';`;
  const shared = allocation === "define" ? ` public name '${linkNameOf(name)}';` : "";
  if (value !== undefined) return `const ${text}: ${typeText} = ${value};${shared}`;
  if (allocation !== "static") return `var ${text}: ${typeText};${shared}`;
  // Only a record can be given all zeros without spelling them out.
  return `const ${text}_kept: record value: ${typeText} end = (); var ${text}: ${typeText} absolute ${text}_kept;`;
}

/** Reads `names: allocation type := value;`, and gives the index after it. Each gets a keyword of its own. */
export function readVariables(
  source: Source,
  scope: Scope,
  start: number,
  defined: Map<string, Span | undefined>,
): number {
  const { words } = source;
  const colon = source.find(start, ":", ";");
  const afterColon = source.expect(colon, ":");
  const isAllocated = /^(static|extern|define)$/.test(words[afterColon]) &&
    (isName(words[afterColon + 1]) || /^[(^[\d]/.test(words[afterColon + 1]));
  const typeStart = isAllocated ? afterColon + 1 : afterColon;
  const { type, end: typeEnd } = readType(source, scope, typeStart);
  const end = source.expect(source.find(typeEnd, ";"), ";");
  const ownValue = words[typeEnd] === ":=" ? { start: typeEnd + 1, end: end - 1 } : undefined;

  const variables = partsOf(words, { start, end: colon }).map((span): Variable => {
    const name = words[span.start];
    scope.own.set(name, { kind: "variable", type });
    const given = isAllocated ? words[afterColon] : undefined;
    const isDefined = defined.has(name) && (given === "extern" || scope.outer?.outer === undefined);
    if (given === "extern") source.externs.set(linkNameOf(name), source.tokens[span.start]);
    const value = ownValue ?? (isDefined ? defined.get(name) : undefined);
    return {
      name,
      text: source.textOf(span),
      typeText: source.textOf({ start: typeStart, end: typeEnd }),
      allocation: isDefined ? "define" : given,
      value: value && valueText(source, scope, value, type),
    };
  });
  if (variables.every(({ allocation, value }) => !allocation && value === undefined)) source.prepend(start, "var");
  else source.replace({ start, end }, variables.map(declarationOf).join(" "));
  return end;
}
