// The type of a variable, or of a part of one, in a statement.
import { itemsIn, opening } from "../compile/tokens.ts";
import type { Scope, Type } from "./scope.ts";
import type { Source } from "./source.ts";

/** Of the variable whose last word is at `last`, if that can be told. Within WITH, a field is known by its name. */
export function typeEndingAt(source: Source, scope: Scope, last: number): Type | undefined {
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
  const alias = scope.aliases.findLast(({ name, span }) =>
    name === words[last] && span.start <= last && last < span.end
  );
  if (alias && words[last - 1] !== ".") return alias.type;
  const meaning = words[last - 1] === "." ? undefined : scope.find(words[last] ?? "");
  if (meaning?.kind === "routine") return meaning.result;
  return meaning?.kind === "variable" ? meaning.type : scope.fields.get(words[last]);
}
