// What the reference's tests share.
import { assertEquals, assertThrows } from "@std/assert";
import type { CompleteMachine } from "../conformance/contract/implementation.ts";
import { GprError } from "../conformance/contract/statuses.ts";
import type { Mode, Window } from "../conformance/contract/types.ts";
import { fc } from "../conformance/packages/fast_check.ts";
import type { FileStore } from "./files/store.ts";
import { reference } from "./mod.ts";

export const WHOLE: Window = { x: 0, y: 0, width: 64, height: 48 };

export function started(mode: Mode = "borrow", files?: FileStore): CompleteMachine & { bitmap: number } {
  const machine = reference.boot("color_1024x1024x8", { files });
  return { ...machine, bitmap: machine.gpr.init(mode, 1, WHOLE, 7) };
}

export function assertRefused(action: () => unknown, status: string, detail?: string): void {
  assertEquals(assertThrows(action, GprError, detail).status, status);
}

/** The file cut off, or with some bytes changed. */
export function damaged(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const place = fc.nat(bytes.length - 1);
  const flips = fc.uniqueArray(fc.tuple(place, fc.integer({ min: 1, max: 255 })), {
    minLength: 1,
    maxLength: 4,
    selector: ([at]) => at,
  });
  return fc.oneof(
    place.map((length) => bytes.slice(0, length)),
    flips.map((list) =>
      list.reduce((copy, [at, bits]) => {
        copy[at] ^= bits;
        return copy;
      }, bytes.slice())
    ),
  );
}
