// --long32: `long` becomes `int` in the program's own code, and what it says to the C library is adapted.
import { closing, itemsIn } from "../compile/tokens.ts";
import type { Unit } from "./unit.ts";

const TYPE_WORD = /^(long|int|unsigned|signed|double|float|const|volatile|static|extern|register)$/;
/** The library's functions with a `long` for a parameter, which an old program need not declare, and where that is. */
const longParameters: Record<string, number | undefined> = { lseek: 1, fseek: 1, ftruncate: 1, truncate: 1, labs: 0 };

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

/** Whether an address is that of 4 bytes is left to the compiler, since a time_t still has 8. */
function adaptCall(unit: Unit, at: number): void {
  const { words, texts } = unit;
  const args = itemsIn(texts, at + 1);
  const long = args[Object.hasOwn(longParameters, texts[at]) ? longParameters[texts[at]]! : -1];
  if (long) unit.surround(long.start, long.end, "(long)(", ")");
  if (!/^(time|ctime|localtime|gmtime)$/.test(texts[at]) || args.length !== 1) return;
  const close = closing(texts, at + 1);
  const address = words.slice(at + 2, close).map(({ written }) => written).join(" ");
  const isNarrow = `_Generic((${address}), int *: 1, unsigned *: 1, const int *: 1, default: 0)`;
  if (texts[at] === "time") words[at].written = "gpr_kit_time";
  else unit.surround(at + 1, close + 1, "(gpr_kit_seconds", ")");
  unit.surround(at + 2, close, "(void *)(", `), ${isNarrow}`);
}

/** `unsignedLong` names the type that u_long becomes. */
export function narrowLongs(unit: Unit, unsignedLong: string): void {
  const { words, texts } = unit;
  const own = unit.own();
  const defined = new Set(own.filter((at) => unit.isDefinition(at)).map((at) => texts[at]));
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
  for (const at of own.toReversed()) {
    const isCall = texts[at + 1] === "(" && !words[at].isGlobal && !/^(\.|->)$/.test(texts[at - 1]);
    if (isCall && !defined.has(texts[at])) adaptCall(unit, at);
  }
}
