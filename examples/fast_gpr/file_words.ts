// Bitmap files and graphics map files are both 16-bit words, of which the first says what kind of file it is.

import { refuse } from "./refuse.ts";

export function toFile(kind: number, parts: ArrayLike<number>[]): Uint8Array {
  const words = new Uint16Array(parts.reduce((sum, { length }) => sum + length, 1));
  words[0] = kind;
  let at = 1;
  for (const part of parts) {
    words.set(part, at);
    at += part.length;
  }
  return new Uint8Array(words.buffer);
}

/** The words after the first. */
export function fromFile(kind: number, bytes: Uint8Array, whenForeign: string): Uint16Array {
  const words = new Uint16Array(bytes.buffer, 0, bytes.length >> 1);
  return words[0] === kind ? words.subarray(1) : refuse(whenForeign);
}
