// Calls of the C library whose `long` had 32 bits, and which old programs therefore gave an int.
import { closing, itemsIn } from "../compile/tokens.ts";
import type { Unit } from "./unit.ts";

/** The library's functions with a `long` for a parameter, which an old program need not declare, and where that is. */
const longParameters: Record<string, number | undefined> = { lseek: 1, fseek: 1, ftruncate: 1, truncate: 1, labs: 0 };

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

export function adaptLibraryCalls(unit: Unit): void {
  const { words, texts } = unit;
  const own = unit.own();
  const defined = new Set(own.filter((at) => unit.isDefinition(at)).map((at) => texts[at]));
  for (const at of own.toReversed()) {
    const isCall = texts[at + 1] === "(" && !words[at].isGlobal && !/^(\.|->)$/.test(texts[at - 1]);
    if (isCall && !defined.has(texts[at])) adaptCall(unit, at);
  }
}
