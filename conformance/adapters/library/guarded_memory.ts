// Memory for a library's arguments, far from this process's heap. Each argument has a mapping of its own:
//
//   fence | slack | guard | the argument | guard | slack | fence
//
// The guards are checked after the call. The slack takes an overrun that goes further, and a fence stops a runaway.

import { isMac, openLibc } from "../libc.ts";

const libc = openLibc({
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
  mprotect: { parameters: ["pointer", "usize", "i32"], result: "i32" },
  memcmp: { parameters: ["buffer", "buffer", "usize"], result: "i32" },
});

const NO_ACCESS = 0;
const READ_AND_WRITE = 3;
const PRIVATE_AND_ANONYMOUS = isMac ? 0x1002 : 0x22;
/** Pages that are never touched cost nothing. */
const SLACK = 16 << 20;
const FENCE = 1 << 20;
const LEAST_GUARD = 4096;
/** A large argument's guards grow by its size, up to that of the longest row of pixels. */
const LONGEST_ROW = 4 * 0x8000;

type Bytes = Uint8Array<ArrayBuffer>;

const freeMappings: Bytes[] = [];

function mappingFor(size: number): Bytes {
  const index = freeMappings.findLastIndex(({ length }) => length >= size + 2 * SLACK);
  if (index >= 0) return freeMappings.splice(index, 1)[0];
  const length = 2 * SLACK + 2 ** Math.ceil(Math.log2(Math.max(size, FENCE)));
  const start = libc.mmap(null, BigInt(length + 2 * FENCE), NO_ACCESS, PRIVATE_AND_ANONYMOUS, -1, 0n);
  const usable = Deno.UnsafePointer.offset(start!, FENCE);
  if (libc.mprotect(usable, BigInt(length), READ_AND_WRITE) !== 0) {
    throw new Error(`cannot map memory for an argument of ${size} bytes`);
  }
  return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(usable!, length));
}

export function areEqual(first: Bytes, second: Bytes): boolean {
  return first.length === 0 || libc.memcmp(first, second, BigInt(first.length)) === 0;
}

/** Most arguments are this small, and are used again with their guards as they are. */
const SMALL = 16;

export class GuardedMemory {
  static #spare = new Map<number, GuardedMemory[]>();

  static of(size: number, guardByte: number): GuardedMemory {
    return GuardedMemory.#spare.get(size << 8 | guardByte)?.pop() ?? new GuardedMemory(size, guardByte);
  }

  readonly bytes: Bytes;
  /** The argument and the guard after it. Unlike `bytes` it is never empty, so it always has an address. */
  readonly onwards: Bytes;
  #mapping: Bytes;
  #before: Bytes;
  #after: Bytes;
  /** Both guards but for their first byte. */
  #rests: Bytes[];
  #isDamaged = false;

  private constructor(size: number, private readonly guardByte: number) {
    const guardSize = LEAST_GUARD + Math.min(size, LONGEST_ROW);
    this.#mapping = mappingFor(size);
    this.onwards = this.#mapping.subarray(SLACK, SLACK + size + guardSize);
    this.bytes = this.onwards.subarray(0, size);
    this.#before = this.#mapping.subarray(SLACK - guardSize, SLACK).fill(guardByte);
    this.#after = this.onwards.subarray(size).fill(guardByte);
    this.#rests = [this.#before.subarray(1), this.#after.subarray(1)];
  }

  #isIntact(guard: Bytes, rest: Bytes): boolean {
    // If each byte equals the next, all equal the first.
    const isIntact = guard[0] === this.guardByte && areEqual(rest, guard);
    this.#isDamaged ||= !isIntact;
    return isIntact;
  }

  /** How many bytes before the start the furthest write was, as far as the guard shows. */
  underrun(): number {
    if (this.#isIntact(this.#before, this.#rests[0])) return 0;
    return this.#before.length - this.#before.findIndex((byte) => byte !== this.guardByte);
  }

  /** How many bytes past the end the furthest write was, as far as the guard shows. */
  overrun(): number {
    if (this.#isIntact(this.#after, this.#rests[1])) return 0;
    return this.#after.findLastIndex((byte) => byte !== this.guardByte) + 1;
  }

  /** Whether a write at that distance hit the guard's far end, and so may have gone further. */
  isAtLimit(distance: number): boolean {
    return distance === this.#after.length;
  }

  /** To be called once both guards have been looked at. */
  release(): void {
    const key = this.bytes.length << 8 | this.guardByte;
    if (this.#isDamaged || this.bytes.length > SMALL) freeMappings.push(this.#mapping);
    else if (GuardedMemory.#spare.has(key)) GuardedMemory.#spare.get(key)!.push(this);
    else GuardedMemory.#spare.set(key, [this]);
  }
}
