// What a translator tells the user, in the form that compilers use.
import type { Place } from "./tokens.ts";

/** The source needs more than a translation of tokens. */
export class SourceError extends Error {
  constructor({ file, line }: Place, complaint: string) {
    super(`${file}:${line}: error: ${complaint}`);
  }
}

export function warn({ file, line }: Place, complaint: string): void {
  console.error(`${file}:${line}: warning: ${complaint}`);
}
