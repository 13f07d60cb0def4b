// The calls that a program's library sends to the workstation.
import { type CArgument, layoutOf } from "../../conformance/adapters/c/layout.ts";
import { allCalls, describeRoutine, type Routine } from "../../conformance/contract/routines.ts";
import { laterCalls } from "../../reference/later/table.ts";

/** The hook with which `gpr check --library` gets a fresh workstation. */
export const bootHook: Routine = describeRoutine("host", "boot", { parameters: ["in display: display"] }, "gpr_kit_");

/** A program that has this symbol follows the pointer in a bitmap file's header. Its library says so by the hook. */
export const STORAGE_MARK = "gpr_kit_follows_storage_";
export const storageHook: Routine = describeRoutine("host", "shareFiles", { parameters: [] }, "gpr_kit_");

/** By this the library says that the program reads the event count, or waits for it. */
export const eventCountHook: Routine = describeRoutine(
  "host",
  "watchEventCount",
  { parameters: ["in isWaiting: boolean"] },
  "gpr_kit_",
);

/** Whether a source takes the value of that pointer, by its words in C or Pascal. */
export function readsStorage(words: string[]): boolean {
  const isDeclaredOrSet = (at: number): boolean => words[at - 1] === "*" || /^(:?=|:)$/.test(words[at + 1]);
  return words.some((word, at) => word === "storage_offset" && !isDeclaredOrSet(at));
}

/** The kit reaches what lies behind a library's pointers by itself. */
function isForwarded({ group, key }: Routine): boolean {
  return group !== "host" || !["readWords", "writeWords", "eventCount"].includes(key);
}

export const forwardedCalls: Routine[] = [
  ...allCalls.filter(isForwarded),
  ...laterCalls,
  bootHook,
  storageHook,
  eventCountHook,
];

/** Those that are Apollo's. */
export const programCalls: Routine[] = forwardedCalls.filter(({ group }) => group !== "host");

export function argumentsOf(routine: Routine): CArgument[] {
  const layout = layoutOf(routine);
  // Here alone, something stands between a string and its length.
  return routine.symbol === "pad_$inq_font" ? [...layout.slice(0, -2), layout.at(-1)!, layout.at(-2)!] : layout;
}

/** What a caller writes before the status. */
export function passedTo(routine: Routine): CArgument[] {
  return argumentsOf(routine).filter(({ flow }) => flow !== "result");
}

/** Nothing, unless the routine is a function. */
export function resultOf(routine: Routine): CArgument | undefined {
  return argumentsOf(routine).find(({ flow }) => flow === "result");
}

/** Where a program maps the memory that its pointers lead to: low enough for 31 bits, and clear of its heap. */
export const SHARED_BASE = 0x60000000;
export const SHARED_SIZE = 0x1f000000;
export const WIRE_VERSION = 1;

/** Which insert declares a routine. */
export function insertOf({ symbol }: Routine): string {
  const prefix = symbol.slice(0, symbol.indexOf("_$"));
  return prefix === "stream" || prefix === "smd" ? "base" : prefix;
}
