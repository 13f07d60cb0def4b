// A workstation for running programs: the reference, with what later releases added. It has no part in a verdict.
import type { CompleteMachine } from "../../conformance/contract/implementation.ts";
import type { Routine } from "../../conformance/contract/routines.ts";
import type { Display } from "../../conformance/contract/types.ts";
import { type FileStore, memoryFiles } from "../files/store.ts";
import { createWorkstation, machineOf } from "../machine.ts";
import type { Workstation } from "../state.ts";
import { drawAsPixels, needsPixels } from "./as_pixels.ts";
import * as attributes from "./attributes.ts";
import * as displays from "./displays.ts";
import * as files from "./files.ts";
import * as input from "./input.ts";
import * as pads from "./pads.ts";
import type { LaterWorkstation } from "./state.ts";

export { windowOf } from "./streams.ts";

/** The table says what its arguments are. */
// deno-lint-ignore no-explicit-any
type LaterRoutine = (station: LaterWorkstation, ...args: any[]) => unknown;

/** By prefix. Those with the name of a routine of 1984 take its place. */
const laterRoutines: Record<string, Record<string, LaterRoutine | undefined> | undefined> = {
  gpr_$: { ...attributes, ...displays, ...files, ...input },
  pad_$: pads,
  stream_$: { delete: pads.deleteStream },
};

export interface LaterOptions {
  files?: FileStore;
  warn(message: string): void;
  /** Stands between the program and the calls of 1984 and of the host. */
  watch?(machine: CompleteMachine): CompleteMachine;
}

export interface LaterMachine {
  /** The calls of 1984 and of the host, as they are watched. */
  plain: CompleteMachine;
  /** The same, for calls that are neither the program's nor its user's. */
  unwatched: CompleteMachine;
  /** Makes any call, of 1984 or later. */
  perform(routine: Routine, args: unknown[]): unknown;
}

function callOn(machine: CompleteMachine, { group, key }: Routine, args: unknown[]): unknown {
  const calls = machine[group] as unknown as Record<string, (...args: unknown[]) => unknown>;
  return calls[key](...args);
}

export function bootLater(display: Display, { files = memoryFiles(), warn, watch }: LaterOptions): LaterMachine {
  const base = createWorkstation(display, files);
  const unwatched = machineOf(base);
  const plain = watch?.(unwatched) ?? unwatched;
  const extras: Omit<LaterWorkstation, keyof Workstation> = {
    plain,
    warn,
    locatorName: "locator",
    padSettings: new WeakMap(),
    fileColors: new WeakMap(),
  };
  const station = Object.assign(base, extras);
  function perform(routine: Routine, args: unknown[]): unknown {
    const prefix = routine.symbol.slice(0, routine.symbol.indexOf("$") + 1);
    const later = laterRoutines[prefix]?.[routine.key];
    if (later) return later(station, ...args);
    if (watch && needsPixels(station, routine.key)) {
      return drawAsPixels(station, () => callOn(unwatched, routine, args));
    }
    return callOn(plain, routine, args);
  }
  return { plain, unwatched, perform };
}
