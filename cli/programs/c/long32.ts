// --long32: `long` becomes `int` in the program's own code, and its formats are adapted.
import type { Unit } from "./unit.ts";

const TYPE_WORD = /^(long|int|unsigned|signed|double|float|const|volatile|static|extern|register)$/;
function typeWordsAround(texts: string[], at: number): string[] {
  let start = at;
  let end = at;
  while (TYPE_WORD.test(texts[start - 1])) start--;
  while (TYPE_WORD.test(texts[end + 1])) end++;
  return texts.slice(start, end + 1);
}

function inPlaceOfLong(type: string[]): string {
  if (type.includes("double") || type.filter((word) => word === "long").length > 1) return "long";
  return type.includes("int") ? "" : "int";
}

/** `%ld` becomes `%d`, for printf and scanf alike. */
function withNarrowFormats(literal: string): string {
  return literal.replace(/%%|(%[-+ #*\d.]*)l([diouxXn])/g, (whole, start, letter) => letter ? start + letter : whole);
}

/** `unsignedLong` names the type that u_long becomes. */
export function narrowLongs(unit: Unit, unsignedLong: string): void {
  const { words, texts } = unit;
  const own = unit.own();
  const hasOwnType = (name: string): boolean =>
    own.some((at) =>
      texts[at] === name && texts[words[at].start] === "typedef" && words[at].mayBeDeclared && texts[at + 1] === ";"
    );
  const systemTypes = ["u_long", "ulong"].filter((name) => !hasOwnType(name));
  for (const at of own) {
    const word = words[at];

    if (word.text === "long") word.written = inPlaceOfLong(typeWordsAround(texts, at));
    else if (systemTypes.includes(word.text)) word.written = unsignedLong;
    else if (/^(0x[\da-f]+|\d+)(u?l|lu)$/i.test(word.text)) word.written = word.written.replace(/l/i, "");
    else if (word.text[0] === '"') word.written = withNarrowFormats(word.written);
  }
}
