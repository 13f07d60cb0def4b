// What a translator tells the user, in the form that compilers use.
import type { Place } from "./tokens.ts";

/** The source needs more than a translation of tokens. */
export class SourceError extends Error {
  constructor({ file, line }: Place, complaint: string) {
    super(`${file}:${line}: error: ${complaint}`);
  }
}

const told = new Set<string>();

/** Only once, though a line may be included many times. */
export function warn({ file, line }: Place, complaint: string): void {
  const message = `${file}:${line}: warning: ${complaint}`;
  if (!told.has(message)) console.error(message);
  told.add(message);
}

export function isApollosName(name: string): boolean {
  return /^\w+_\$\w+$/.test(name);
}

/** For one of Apollo's names that nothing declares. `insert` is the kit's that has it, if any does. */
export function undeclared(name: string, insert?: string): string {
  return insert
    ? `${name} is not declared; include the insert ${insert}`
    : `the kit's inserts lack ${name}, and the program does not declare it`;
}
