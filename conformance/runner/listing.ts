// What the listings of a case share, in every language.
import type { Display } from "../contract/types.ts";
import type { EarlierSession, SavedCall } from "./report.ts";
import { isReference } from "./saved_calls.ts";

export interface Listed {
  display: Display;
  calls: SavedCall[];
  earlier?: EarlierSession | null;
  /** What went wrong. With this, a listing checks for it. */
  message?: string;
  routine?: string;
}

/** The longest group of statements that is looked for again. */
const LONGEST_PERIOD = 8;
/** Fewer statements than this are easier to read as they are. */
const LEAST_FOLDED = 6;

function repeatsAt(statements: string[], start: number, period: number): number {
  let end = start + period;
  while (end < statements.length && statements[end] === statements[end - period]) end++;
  return Math.floor((end - start) / period);
}

/** The statements, with each run of repeats given to `loop`. */
export function folded(statements: string[], loop: (times: number, body: string[]) => string): string[] {
  const result: string[] = [];
  for (let start = 0; start < statements.length;) {
    let best = { period: 1, times: 1 };
    for (let period = 1; period <= LONGEST_PERIOD; period++) {
      const times = repeatsAt(statements, start, period);
      const length = times * period;
      if (times > 2 && length >= LEAST_FOLDED && length > best.times * best.period) best = { period, times };
    }
    result.push(best.times === 1 ? statements[start] : loop(best.times, statements.slice(start, start + best.period)));
    start += best.times * best.period;
  }
  return result;
}

export function indented(lines: string[]): string {
  return lines.join("\n").replace(/^(?=.)/gm, "  ");
}

/** A block in TypeScript or C. */
export function block(heading: string, body: string[]): string {
  return `${heading} {\n${indented(body)}\n}`.trimStart();
}

/** The indices of the calls that the program itself made. */
export function mainCalls(calls: SavedCall[]): number[] {
  return [...calls.keys()].filter((index) => !calls[index].within);
}

/** The indices of the calls that a refresh procedure made, the first time that it made any. */
export function bodyOf(procedure: string, calls: SavedCall[]): number[] {
  const own = [...calls.keys()].filter((index) => calls[index].within?.procedure === procedure);
  return own.filter((index) => calls[index].within!.run === calls[own[0]].within!.run);
}

/** For each call, the outputs that others name. */
export function namedOutputs(calls: SavedCall[]): Map<number, Set<string>> {
  const named = new Map<number, Set<string>>();
  const values = calls.flatMap((
    { inputs, expect },
  ) => [...Object.values(inputs), ...Object.values(expect?.outputs ?? {})]);
  for (const { call, output } of values.filter(isReference)) {
    named.set(call, (named.get(call) ?? new Set()).add(output));
  }
  return named;
}

/** As much of a failure's message as a program should print. */
export function headlineOf(message: string): string {
  return message.split(/\n|\. Its last/)[0].slice(0, 200);
}

/** Items in rows that fit a terminal. */
export function wrapped(items: (string | number)[]): string {
  const text = items.join(", ");
  return text.length <= 60 ? text : `\n${indented(text.match(/.{1,68}(?: |$)/g)!.map((row) => row.trimEnd()))}\n`;
}

/** A text in pieces that fit a terminal, for a language to join again. */
export function inPieces(text: string): string[] {
  return text.match(/.{1,48}(?: |$)|.{1,48}/g) ?? [""];
}
