// Apollo's compilers passed every argument of these routines by address, whatever the caller wrote. This does the same
// to preprocessed C. Macros cannot, since they can neither see through a cast nor tell a variable from a value.
import { warn } from "../compile/messages.ts";
import { closing, itemsIn } from "../compile/tokens.ts";
import { anything, passes } from "./addresses.ts";
import { SR10_MARK } from "./headers.ts";
import { isSpace, splitAtCommas, tokensOf } from "./tokens.ts";
import type { Unit } from "./unit.ts";

const BY_ADDRESS = "std_$call";
/** What can stand before a call that is a statement. Before `name()` in a declaration stands a type. */
const BEFORE_STATEMENT = /^([;{}):]|else|do)$/;

interface File {
  isSr10: boolean;
  /** The program's routines that it declares with std_$call. */
  declared: Set<string>;
  /** Apollo's routines that the file defines itself, which are left alone from there on. */
  own: Set<string>;
}

/** Takes std_$call out of the declarations that have it, and gives the names of their routines. */
export function takeDeclaredRoutines({ words, texts }: Unit): Set<string> {
  const names = new Set<string>();
  for (const at of texts.keys().filter((at) => texts[at] === BY_ADDRESS)) {
    const hasClass = [texts[at - 1], texts[at + 1]].some((text) => text === "extern" || text === "static");
    words[at].written = hasClass ? "" : "extern";
    for (let next = at + 1; next < texts.length && texts[next] !== ";" && texts[next] !== "{"; next++) {
      if (texts[next] !== "(") continue;
      if (texts[next + 1] !== "*") names.add(texts[next - 1]);
      next = Math.max(next, closing(texts, next));
    }
  }
  return names;
}

function wrongCount(name: string, count: number): string | undefined {
  const wanted = passes.get(name)?.length ?? count;
  return count === wanted ? undefined : `${name} takes ${wanted} arguments, but is given ${count}`;
}

/** The SR9 inserts list no parameters, so its compiler let such a call pass. */
export function warnOfCounts(unit: Unit): void {
  const { words, texts } = unit;
  if (texts.includes(SR10_MARK)) return;
  const calls = unit.own().filter((at) => passes.has(texts[at]) && texts[at + 1] === "(");
  const defined = new Set(calls.filter((at) => unit.isDefinition(at)).map((at) => texts[at]));
  for (const at of calls.filter((at) => !words[at].isGlobal && !defined.has(texts[at]))) {
    const count = itemsIn(texts, at + 1).length;
    const complaint = wrongCount(texts[at], count);
    const isCall = closing(texts, at + 1) > 0 && (count > 0 || BEFORE_STATEMENT.test(texts[at - 1]));
    if (complaint && isCall) warn(unit.placeOf(at), complaint);
  }
}

function rewrittenCall(name: string, inside: string[], file: File): string {
  const given = inside.every(isSpace) ? [] : splitAtCommas(inside);
  const complaint = wrongCount(name, given.length);
  if (complaint && file.isSr10) return `({ _Static_assert(0, "${complaint}"); 0; })`;
  // An argument that is missing reads as zeros, and takes any output.
  const addresses = (passes.get(name) ?? given.map(() => anything)).map((pass, index) =>
    given[index] ? pass(tokensOf(rewritten(given[index], file, 1)), file.isSr10) : "(int[256]){0}"
  );
  // The library's own helpers know how large the elements of C's sets are, and the byte order of its clocks.
  if (passes.has(name) && name.startsWith("lib_$")) {
    return `${name.replace("lib_$", "gpr_kit_")}(${addresses.join(", ")}, sizeof *${addresses[0]})`;
  }
  const called = name === "time_$clock" ? "gpr_kit_read_clock" : name;
  return `${called}(${addresses.map((address) => `(void *)${address}`).join(", ")})`;
}

function rewritten(tokens: string[], file: File, depth: number, keepsCalls = false): string {
  const next = (at: number): number => isSpace(tokens[at + 1] ?? "") ? at + 2 : at + 1;
  const previous = (at: number): string => tokens[isSpace(tokens[at - 1] ?? "") ? at - 2 : at - 1] ?? "";
  let result = "";
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    depth += Number(token === "{") - Number(token === "}");
    const isByAddress = passes.has(token) ? !file.own.has(token) : file.declared.has(token) && depth > 0;
    const open = isByAddress && tokens[next(at)] === "(" ? next(at) : -1;
    const close = open < 0 ? -1 : closing(tokens, open);
    if (depth === 0 && close > 0 && !";,".includes(tokens[next(close)])) file.own.add(token);
    const isDeclared = next(open) === close && !BEFORE_STATEMENT.test(previous(at));
    if (close < 0 || file.own.has(token) || isDeclared || (keepsCalls && depth > 0)) {
      result += token;
      continue;
    }
    // Outside functions it is a prototype, perhaps with Apollo's references. Line breaks stay, for the line numbers.
    result += depth === 0 ? `${token}()` : rewrittenCall(token, tokens.slice(open + 1, close), file);
    result += tokens.slice(at, close).filter((space) => isSpace(space) && space.includes("\n")).join("");
    at = close;
  }
  return result;
}

/** `asWritten` has the calls as they were. It must not be run, but gcc's errors about it are the user's own. */
export function withArgumentsByAddress(source: string, declared: Set<string>): { text: string; asWritten: string } {
  const tokens = tokensOf(source);
  const file = (): File => ({ isSr10: source.includes(SR10_MARK), declared, own: new Set() });
  return { text: rewritten(tokens, file(), 0), asWritten: rewritten(tokens, file(), 0, true) };
}
