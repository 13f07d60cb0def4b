// Without --long32, finds where a pointer to `long` meets one to 4 bytes. gcc knows the types, so it is asked: about a
// copy in which casts and the arguments of K&R functions are conversions that it checks.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TemporaryFolder } from "../../../conformance/adapters/temporary_folder.ts";
import { warn } from "../compile/messages.ts";
import { GCC, outputOf } from "../compile/subprocesses.ts";
import { closing, isName, itemsIn, partsOf } from "../compile/tokens.ts";
import type { Unit } from "./unit.ts";

const WIDE = /'(const )?long (unsigned )?int (\*|\(\*\)\[\d+\])'/;
const NARROW = /'(const )?((short )?(unsigned )?int|float|(gpr|status)_\$\w+) (\*|\(\*\)\[\d+\])'/;
const INT_AS_LONG = /expects argument of type 'long (unsigned )?int', but argument \d+ has type 'int'/;
const NARROW_WORD = /^(int|unsigned|gpr_\$(pixel_value|color)_t)$/;

/** What a K&R definition's parameters point to, by their place, where that is `long` or has 4 bytes. */
function pointerParameters({ texts }: Unit, name: number): Map<number, string> {
  const names = itemsIn(texts, name + 1).map(({ start }) => texts[start]);
  const start = closing(texts, name + 1) + 1;
  const pointers = new Map<number, string>();
  for (const declaration of partsOf(texts, { start, end: texts.indexOf("{", start) }, ";")) {
    const all = texts.slice(declaration.start, declaration.end);
    const isNarrow = all.some((text) => NARROW_WORD.test(text)) && !all.includes("short") && !all.includes("char");
    if (!all.includes("long") && !isNarrow) continue;
    for (const { start, end } of partsOf(texts, declaration)) {
      const declarator = texts.slice(start, end);
      if (declarator.filter((text) => text === "*" || text === "[").length !== 1 || declarator.includes("(")) continue;
      pointers.set(names.findIndex((name) => declarator.includes(name)), all.includes("long") ? "long" : "int");
    }
  }
  return pointers;
}

/** Where what a cast applies to ends, if that is a variable or is in brackets. */
function endOfOperand(texts: string[], start: number): number | undefined {
  let at = texts[start] === "&" ? start + 1 : start;
  if (texts[at] === "(") at = closing(texts, at) + 1;
  else if (isName(texts[at])) at++;
  else return undefined;
  while (/^([.[(]|->)$/.test(texts[at])) at = /[[(]/.test(texts[at]) ? closing(texts, at) + 1 : at + 2;
  return isName(texts[at]) ? undefined : at;
}

function addProbes(unit: Unit): void {
  const { words, texts } = unit;
  const own = unit.own();
  const functions = new Map(
    own.filter((at) => unit.isDefinition(at)).map((at) => [texts[at], pointerParameters(unit, at)]),
  );
  // The library's calls see through a cast, and take arrays of long.
  let endOfLibraryCall = 0;
  for (const at of own.filter((at) => !words[at].isGlobal)) {
    if (texts[at].includes("_$") && texts[at + 1] === "(") endOfLibraryCall = closing(texts, at + 1);
    if (at < endOfLibraryCall) continue;
    const cast = texts[at] === "(" && texts.slice(at, at + 6).join(" ").match(/^\( (unsigned )?long (int )?\* \)/);
    const operand = closing(texts, at) + 1;
    const end = cast ? endOfOperand(texts, operand) : undefined;
    if (end) unit.surround(operand, end, "(long *){", "}");
    if (texts[at + 1] !== "(") continue;
    for (const [place, type] of functions.get(texts[at]) ?? []) {
      const argument = itemsIn(texts, at + 1)[place];
      if (argument) unit.surround(argument.start, argument.end, `(${type} *){`, "}");
    }
  }
}

export async function warnOfWideLongs(unit: Unit): Promise<void> {
  const usesLong = (at: number): boolean =>
    !unit.texts[at + 1]?.startsWith("gpr_kit") && /^u?_?long$|^".*%\d*l[dxu]/.test(unit.texts[at]);
  if (!unit.own().some(usesLong)) return;
  addProbes(unit);
  using folder = new TemporaryFolder("longs");
  const copy = join(folder.path, "probes.i");
  writeFileSync(copy, String(unit), "latin1");
  const options =
    "-fsyntax-only -std=gnu11 -fpermissive -fno-diagnostics-show-caret -Wformat -Wincompatible-pointer-types";
  const { text } = await outputOf(GCC, [...options.split(" "), copy]);
  const told = new Set<string>();
  for (const [message, file, line] of text.matchAll(/^(.*):(\d+):\d+: (?:warning|error): .*(?:\n.* note: .*)*/gm)) {
    const narrow = message.match(NARROW)?.[0];
    let clash = INT_AS_LONG.test(message) ? "an int is printed as a long here, which is wrong if it is negative" : "";
    if (narrow && WIDE.test(message)) {
      clash = `a 'long *' and a ${narrow} point to the same memory here, which will be overrun or misread`;
    }
    if (!clash || told.has(`${file}:${line}`)) continue;
    told.add(`${file}:${line}`);
    warn(
      { file, line: Number(line) },
      `${clash}, since long has 64 bits and had 32 on an Apollo; build with \`gpr cc --long32\``,
    );
  }
}
