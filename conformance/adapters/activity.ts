// What a supervised child is doing. It keeps this in a mapped file, which the supervisor can still read after a crash.
import { allCalls, type Routine } from "../contract/routines.ts";
import { hasLibc, mapFile } from "./libc.ts";

export interface Activity {
  /** False while the child resets the implementation, or probes it for what the rules need to know. */
  isInCase: boolean;
  /** Only a library's child tells the library's code from the kit's. */
  isInLibrary: boolean;
  /** The latest call into a library during this case. */
  latestCall?: Routine;
  /** The kit's own code threw an exception, and the child ended for that reason. */
  hasKitFailed: boolean;
}

const IS_IN_CASE = 0;
const IS_IN_LIBRARY = 1;
const LATEST_CALL = 2;
const HAS_KIT_FAILED = 3;
const SIZE = 4;

export function createActivityFile(path: string): void {
  Deno.writeFileSync(path, new Uint8Array(SIZE), { createNew: true });
}

export function readActivity(path: string): Activity {
  let bytes = new Uint8Array(SIZE);
  try {
    bytes = Deno.readFileSync(path);
  } catch {
    // A library has removed it, so nothing is known.
  }
  return {
    // With no C library nothing is mapped, and every death counts.
    isInCase: bytes[IS_IN_CASE] === 1 || !hasLibc,
    isInLibrary: bytes[IS_IN_LIBRARY] === 1,
    latestCall: allCalls[bytes[LATEST_CALL] - 1],
    hasKitFailed: bytes[HAS_KIT_FAILED] === 1,
  };
}

const numbers = new Map(allCalls.map((routine, index) => [routine, index + 1]));

export class ActivityWriter {
  #bytes: Uint8Array;

  constructor(path: string) {
    this.#bytes = new Uint8Array(hasLibc ? mapFile(path, SIZE) : new ArrayBuffer(SIZE)).fill(0);
  }

  startCase(): void {
    this.#bytes[IS_IN_CASE] = 1;
    this.#bytes[LATEST_CALL] = 0;
  }

  endCase(): void {
    this.#bytes[IS_IN_CASE] = 0;
  }

  noteCall(routine: Routine): void {
    this.#bytes[LATEST_CALL] = numbers.get(routine)!;
  }

  enterLibrary(): void {
    this.#bytes[IS_IN_LIBRARY] = 1;
  }

  leaveLibrary(): void {
    this.#bytes[IS_IN_LIBRARY] = 0;
  }

  noteKitFailure(): void {
    this.#bytes[HAS_KIT_FAILED] = 1;
  }
}
