// `WITH v: name DO` gives a record a name. Here v is cast to a record whose one field has that name.
import { partsOf } from "../compile/tokens.ts";
import { typeEndingAt } from "./designators.ts";
import type { Scope } from "./scope.ts";
import type { Source } from "./source.ts";

/** Of the statement at `start`, or of an IF statement whose THEN part that is. */
function endOfStatement({ words }: Source, start: number): number {
  let depth = 0;
  let at = start;
  for (; words[at] !== "" && (depth > 0 || !/^(;|end|until|otherwise)$/.test(words[at])); at++) {
    depth += Number(/^(begin|case|repeat)$/.test(words[at])) - Number(/^(end|until)$/.test(words[at]));
  }
  return at;
}

/** `at` is the index of WITH, and `begin` that of its block's BEGIN, before which the types are declared. */
export function translateAliases(source: Source, scope: Scope, at: number, begin: number): void {
  const { words } = source;
  const list = { start: at + 1, end: source.find(at, "do") };
  for (const item of partsOf(words, list)) {
    const [variable, alias] = partsOf(words, item, ":");
    if (!alias) continue;
    const type = typeEndingAt(source, scope, variable.end - 1);
    if (type?.kind !== "record") source.complain(item.start, "cannot work out which record this WITH gives a name to");
    const wrapper = `gpr_kit_with_${alias.start}`;
    source.prepend(begin, `type ${wrapper} = record ${source.textOf(alias)}: ${type.text} end;`);
    source.replace({ start: variable.end, end: alias.end }, ")");
    source.prepend(variable.start, `${wrapper}(`);
    const span = { start: alias.end, end: endOfStatement(source, list.end) };
    scope.aliases.push({ name: words[alias.start], type, span });
  }
}
