// Walks through the declarations of a file, block by block.
import { warn } from "../compile/messages.ts";
import { partsOf, type Span } from "../compile/tokens.ts";
import { definedNames, isDefineList } from "./linking.ts";
import { hasBody, readHeading } from "./routines.ts";
import { parametersOf, type Routine, Scope } from "./scope.ts";
import type { Source } from "./source.ts";
import { type FarLabels, readStatements } from "./statements.ts";
import { evaluate, readType } from "./types.ts";
import { readVariables } from "./variables.ts";

const PART = /^(label|const|type|var|procedure|function|begin|end|)$/;

export class Blocks {
  readonly routines: Routine[] = [];
  readonly farLabels: FarLabels = [];
  readonly defined: Map<string, Span | undefined>;
  /** A DEFINE list's values may be needed until the end, so it is dropped only then. */
  #lists: Span[] = [];

  constructor(private readonly source: Source) {
    this.defined = definedNames(source);
  }

  /** Reads the entries after a keyword. A part that an insert was to fill may have none. */
  #readEntries(keyword: number, start: number, readEntry: (at: number) => number): number {
    const { source } = this;
    let at = start;
    while (!PART.test(source.words[at]) && !isDefineList(source, at)) at = readEntry(at);
    if (at === start) source.set(keyword, "");
    return at;
  }

  #readConstant(scope: Scope, at: number): number {
    const { source } = this;
    const span = { start: source.expect(at + 1, "="), end: source.find(at, ";") };
    const value = span.end === span.start + 1 ? scope.valueOf(source.words[span.start]) : evaluate(source, scope, span);
    scope.own.set(source.words[at], { kind: "constant", value });
    return source.expect(span.end, ";");
  }

  #readTypeDefinition(scope: Scope, at: number): number {
    const { type, end } = readType(this.source, scope, this.source.expect(at + 1, "="));
    if (type.kind === "record" && /\brecord\b/i.test(type.text)) type.text = this.source.tokens[at].text;
    scope.own.set(this.source.words[at], { kind: "type", type });
    return this.source.expect(end, ";");
  }

  #readVariablePart(scope: Scope, at: number): number {
    const { source } = this;
    const hasSection = source.words[at + 1] === "(";
    if (hasSection) {
      warn(
        source.tokens[at],
        `the section ${source.words[at + 2]} is not shared with other files; EXTERN and DEFINE are`,
      );
    }
    const start = hasSection ? source.close(at + 1) + 1 : at + 1;
    source.replace({ start: at, end: start });
    return this.#readEntries(at, start, (entry) => readVariables(source, scope, entry, this.defined));
  }

  #readRoutine(scope: Scope, at: number): number {
    const { source } = this;
    const name = source.words[at + 1];
    const { heading, result } = readHeading(source, scope, at);
    let meaning = scope.own.get(name);
    if (meaning?.kind !== "routine") {
      meaning = { kind: "routine", routine: { name, isOutermost: !scope.outer?.outer, headings: [] }, result };
      scope.own.set(name, meaning);
      this.routines.push(meaning.routine);
    } else if (hasBody(heading) && meaning.routine.headings.some(hasBody)) {
      source.complain(at, `${name} has a body already`);
    }
    meaning.routine.headings.push(heading);
    if (!hasBody(heading)) return heading.span.end;

    const inner = new Scope(scope);
    for (const { name, type } of parametersOf(meaning.routine)) inner.own.set(name, { kind: "variable", type });
    heading.begin = this.readDeclarations(inner, heading.span.end);
    source.expect(heading.begin, "begin");
    return source.expect(readStatements(source, inner, heading.begin, this.farLabels), ";");
  }

  #readPart(scope: Scope, at: number): number | undefined {
    const { source } = this;
    const list = (): Span => ({ start: at + 1, end: source.find(at, ";") });
    switch (isDefineList(source, at) ? "define list" : source.words[at]) {
      case "label":
        for (const { start } of partsOf(source.words, list())) scope.own.set(source.words[start], { kind: "label" });
        return source.expect(list().end, ";");
      case "const":
        return this.#readEntries(at, at + 1, (entry) => this.#readConstant(scope, entry));
      case "type":
        return this.#readEntries(at, at + 1, (entry) => this.#readTypeDefinition(scope, entry));
      case "var":
        return this.#readVariablePart(scope, at);
      case "procedure":
      case "function":
        return this.#readRoutine(scope, at);
      case "define list":
        this.#lists.push({ start: at, end: list().end + 1 });
        return source.expect(list().end, ";");
      case ";":
        source.set(at, "");
        return at + 1;
    }
  }

  /** They may come in any order, and again. Gives the index of the first word that starts none. */
  readDeclarations(scope: Scope, start: number): number {
    let at = start;
    for (let next = this.#readPart(scope, at); next !== undefined; next = this.#readPart(scope, at)) at = next;
    return at;
  }

  dropDefineLists(): void {
    for (const list of this.#lists) this.source.replace(list);
  }
}
