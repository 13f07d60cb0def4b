// What a file shares with others, and under which names.
import { partsOf, type Place, type Span } from "../compile/tokens.ts";
import type { Source } from "./source.ts";

/** As FORTRAN has it, so that neither takes the place of the C library's names. Apollo's own keep theirs. */
export function linkNameOf(name: string): string {
  return name.includes("_$") ? name : `${name}_`;
}

/** Whether a DEFINE list starts at a word. */
export function isDefineList({ words }: Source, at: number): boolean {
  return words[at] === "define" && words[at - 1] === ";" && !/^[:=,([.^]|:=/.test(words[at + 1]);
}

/** The names in the DEFINE lists, each with its initial value if it has one there. */
export function definedNames(source: Source): Map<string, Span | undefined> {
  const { words } = source;
  const names = new Map<string, Span | undefined>();
  for (const at of words.keys()) {
    if (!isDefineList(source, at)) continue;
    for (const { start, end } of partsOf(words, { start: at + 1, end: source.find(at, ";") })) {
      names.set(words[start], words[start + 1] === ":=" ? { start: start + 2, end } : undefined);
    }
  }
  return names;
}

/** The linker knows no lines in Free Pascal's objects, so each gets a symbol that says where a name is declared. */
export function placeSymbol(name: string, { file, line }: Place): string {
  return `gpr_kit_place@${name}@${encodeURIComponent(`${file}:${line}`)}`;
}

/** Finds those in the bytes of objects. A routine of C's is linked without the final underscore. */
export function placesOfExterns(objects: string): Map<string, string> {
  const found = [...objects.matchAll(/gpr_kit_place@([\w$]+)@([^\0]+)/g)];
  return new Map(
    found.flatMap(([, name, place]) =>
      [name, name.replace(/_$/, "")].map((spelt) => [spelt, decodeURIComponent(place)])
    ),
  );
}
