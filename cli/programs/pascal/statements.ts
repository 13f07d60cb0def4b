// The statements of one block.
import { warn } from "../compile/messages.ts";
import { opening } from "../compile/tokens.ts";
import { fillWithBlanks } from "./char_arrays.ts";
import { typeEndingAt } from "./designators.ts";
import type { Scope } from "./scope.ts";
import type { Source } from "./source.ts";
import { translateAliases } from "./with_aliases.ts";

/** EXIT leaves the innermost loop. */
const jumps: Record<string, string> = { exit: "system.break", next: "system.continue", return: "system.exit" };

const BEFORE_STATEMENT = /^(;|:|begin|then|else|do|repeat|otherwise)$/;
const AFTER_STATEMENT = /^(;|end|else|until|otherwise)$/;
const BEFORE_EXPRESSION = /^(if|while|until|case|:=|\(|\[|,|)$/;

function isShortCircuit(words: string[], at: number): boolean {
  return /^(and then|or else)$/.test(`${words[at]} ${words[at + 1]}`);
}

/** AND THEN and OR ELSE bind less tightly than a comparison, and Free Pascal's own operators stop early already. */
function bracketOperands(source: Source, at: number): void {
  const { words } = source;
  source.replace({ start: at, end: at + 2 }, `) ${words[at]} (`);
  let start = at - 1;
  while (start > 0 && !BEFORE_EXPRESSION.test(words[start]) && !isShortCircuit(words, start - 1)) {
    start = /^[)\]]$/.test(words[start]) ? opening(words, start) - 1 : start - 1;
  }
  if (!isShortCircuit(words, start - 1)) source.append(start, "(");
  const end = source.find(at + 2, "then", "else", "do", "of", ";", "end", "until", "otherwise", ")", "]", ",");
  if (!isShortCircuit(words, end - 1)) source.prepend(end, ")");
}

/** Labels of the main program that a routine goes to. Free Pascal cannot, since the program is compiled as a unit. */
export type FarLabels = string[];

function translateGoto(source: Source, scope: Scope, at: number, far: FarLabels): void {
  const owner = scope.declaring(source.words[at + 1]);
  if (!owner || owner === scope || owner.outer?.outer) return;
  const label = source.tokens[at + 1].text;
  if (!far.includes(label)) far.push(label);
  source.replace({ start: at, end: at + 2 }, `system.longjmp(gpr_kit_main_block, ${far.indexOf(label) + 1})`);
}

/** FIRSTOF or LASTOF. A small subrange is declared to Free Pascal as an integer, so its bounds are written out. */
function translateBound(source: Source, scope: Scope, at: number): void {
  const { words } = source;
  const isFirst = words[at] === "firstof";
  const close = source.close(at + 1);
  const meaning = close === at + 3 ? scope.find(words[at + 2]) : undefined;
  const type = meaning?.kind === "type" ? meaning.type : typeEndingAt(source, scope, close - 1);
  const bounds = type?.kind === "other" ? type.bounds : undefined;
  if (bounds) source.replace({ start: at, end: close + 1 }, `(${bounds[isFirst ? 0 : 1]})`);
  else source.set(at, isFirst ? "system.low" : "system.high");
}

/** Such as `word = 16#FFFF`, where the word is signed. */
function warnOfTopBit(source: Source, scope: Scope, at: number): void {
  const { words, tokens } = source;
  const value = scope.valueOf(words[at]);
  if (typeof value !== "number" || value >> 15 !== 1 || !/^(=|<>)$/.test(words[at - 1])) return;
  const type = typeEndingAt(source, scope, at - 2);
  const isSignedWord = type?.kind === "other" && /^integer(16)?$/i.test(type.name ?? "");
  if (isSignedWord && /^[^\w*/+&!-]|^(then|do|and|or)$/.test(words[at + 1])) {
    warn(tokens[at], `${value} is positive here, so an integer of 16 bits never equals it`);
  }
}

function translateWord(source: Source, scope: Scope, at: number, far: FarLabels): void {
  const { words } = source;
  const word = words[at];
  const isOwn = scope.find(word) !== undefined || words[at - 1] === ".";
  const isStatement = BEFORE_STATEMENT.test(words[at - 1]) && AFTER_STATEMENT.test(words[at + 1]);
  if (Object.hasOwn(jumps, word) && isStatement && scope.find(word)?.kind !== "routine") source.set(at, jumps[word]);
  else if (/^(first|last)of$/.test(word) && words[at + 1] === "(" && !isOwn) translateBound(source, scope, at);
  else if (word === "otherwise" && words[at + 1] === ":") source.set(at + 1, "");
  else if (word === "goto") translateGoto(source, scope, at, far);
  else if (word === "discard" && words[at + 1] === "(" && !isOwn) {
    // A function may be called as a procedure.
    source.replace({ start: at, end: at + 2 });
    source.set(source.close(at + 1), "");
  } else if (/^(new|dispose)$/.test(word) && words[at + 1] === "(" && !isOwn) {
    // The tags only chose a smaller size.
    source.replace({ start: source.find(at + 2, ",", ")"), end: source.close(at + 1) });
  }
}

/** From BEGIN to its END, and gives the index after that. */
export function readStatements(source: Source, scope: Scope, begin: number, far: FarLabels): number {
  const { words } = source;
  let end = begin;
  let depth = 0;
  do {
    if (words[end] === "") source.complain(begin, "this BEGIN has no END");
    depth += Number(words[end] === "begin" || words[end] === "case") - Number(words[end] === "end");
    end++;
  } while (depth > 0);
  // Words are replaced before anything is put around them, and from the last, so that the inner is done first.
  for (let at = begin; at < end; at++) translateWord(source, scope, at, far);
  for (let at = begin; at < end; at++) {
    if (words[at] === "with") translateAliases(source, scope, at, begin);
    warnOfTopBit(source, scope, at);
  }
  for (let at = end - 1; at > begin; at--) fillWithBlanks(source, scope, at);
  for (let at = begin; at < end; at++) {
    if (isShortCircuit(words, at)) bracketOperands(source, at);
  }
  return end;
}
