// A workstation for running programs: the reference, with what later releases added. It has no part in a verdict.
import type { CompleteMachine } from "../../conformance/contract/implementation.ts";
import type { Routine } from "../../conformance/contract/routines.ts";
import type { Display } from "../../conformance/contract/types.ts";
import type { TypeName } from "../../conformance/contract/values.ts";
import { type FileStore, memoryFiles } from "../files/store.ts";
import { createWorkstation, machineOf } from "../machine.ts";
import type { Workstation } from "../state.ts";
import { drawAsPixels, needsPixels } from "./as_pixels.ts";
import * as attributes from "./attributes.ts";
import * as displays from "./displays.ts";
import * as files from "./files.ts";
import * as input from "./input.ts";
import * as pads from "./pads.ts";
import {
  EVENT_COUNT_OFFSET,
  getEc,
  inqBitmapPointer,
  mirrorsFor,
  offsetOf,
  openBitmapFile,
  pointerAt,
  showChanges,
  takeWrites,
} from "./pointers.ts";
import type { LaterWorkstation } from "./state.ts";
import type { LaterKeys } from "./table.ts";

export { windowOf } from "./streams.ts";

/** The table says what its arguments are. */
// deno-lint-ignore no-explicit-any
type LaterRoutine = (station: LaterWorkstation, ...args: any[]) => unknown;

/** By prefix. Those with the name of a routine of 1984 take its place. */
const laterRoutines: Record<string, Record<string, LaterRoutine | undefined> | undefined> = {
  gpr_$: { ...attributes, ...displays, ...files, ...input, getEc, inqBitmapPointer, openBitmapFile },
  pad_$: pads,
  stream_$: { delete: pads.deleteStream, close: pads.deleteStream },
  smd_$: { setQuitChar: input.setQuitChar },
} satisfies { [Prefix in keyof LaterKeys]: Record<LaterKeys[Prefix], LaterRoutine> & Record<string, unknown> };

export interface LaterOptions {
  files?: FileStore;
  warn(message: string): void;
  /** Stands between the program and the calls of 1984 and of the host. */
  watch?(machine: CompleteMachine): CompleteMachine;
  /** Gives the memory that the program's pointers lead to; the same each time. */
  sharedMemory(): ArrayBuffer;
  onScreenWritten?(): void;
}

export interface LaterMachine {
  /** The calls of 1984 and of the host, as they are watched. */
  plain: CompleteMachine;
  /** The same, for calls that are neither the program's nor its user's. */
  unwatched: CompleteMachine;
  /** Makes any call, of 1984 or later. */
  perform(routine: Routine, args: unknown[]): unknown;
  /** Takes in what the program has written through pointers since its last call. */
  catchUp(): void;
  /** As terminate, for a program that has ended without it. */
  endSession(): void;
  isQuitEvent(type: "keystroke" | "buttons", code: string): boolean;
  /** The user has typed the quit character. */
  quitWait(): void;
  /** The program may follow the pointers in the headers of bitmap files. */
  shareFiles(): void;
  /** Where in the shared memory a pointer or an event count is. */
  offsetOf(handle: number, type: TypeName): number | undefined;
  pointerAt(offset: number): number;
}

function callOn(machine: CompleteMachine, { group, key }: Routine, args: unknown[]): unknown {
  const calls = machine[group] as unknown as Record<string, (...args: unknown[]) => unknown>;
  return calls[key](...args);
}

function dispatch(station: LaterWorkstation, unwatched: CompleteMachine, routine: Routine, args: unknown[]): unknown {
  const prefix = routine.symbol.slice(0, routine.symbol.indexOf("$") + 1);
  const later = laterRoutines[prefix]?.[routine.key];
  const callThrough = (machine: CompleteMachine): unknown =>
    later ? later(station, ...args) : callOn(machine, routine, args);
  if (station.isWatched && prefix === "gpr_$" && needsPixels(station, routine.key)) {
    return drawAsPixels(station, () => callThrough(unwatched));
  }
  return callThrough(station.plain);
}

function catchUp(station: LaterWorkstation): void {
  takeWrites(station, station.mirrors.keys());
  station.eventCount?.fill(station.inputCount);
}

function perform(station: LaterWorkstation, unwatched: CompleteMachine, routine: Routine, args: unknown[]): unknown {
  const mirrors = mirrorsFor(station, routine, args);
  takeWrites(station, mirrors);
  let result: unknown;
  try {
    result = dispatch(station, unwatched, routine, args);
  } finally {
    showChanges(station, mirrors);
  }
  if (!(result instanceof Promise)) return result;
  // A refresh procedure may have written meanwhile.
  return result.finally(() => {
    catchUp(station);
    showChanges(station, station.mirrors.keys());
  });
}

export function bootLater(display: Display, options: LaterOptions): LaterMachine {
  const { files = memoryFiles(), warn, watch, sharedMemory, onScreenWritten = (): void => {} } = options;
  const base = createWorkstation(display, files);
  const unwatched = machineOf(base);
  const extras: Omit<LaterWorkstation, keyof Workstation> = {
    plain: watch?.(unwatched) ?? unwatched,
    isWatched: watch !== undefined,
    warn,
    locatorName: "locator",
    padSettings: new WeakMap(),
    fileColors: new WeakMap(),
    sharedMemory,
    sharesFiles: false,
    mirrors: new Map(),
    onScreenWritten,
  };
  const station = Object.assign(base, extras);
  return {
    plain: station.plain,
    unwatched,
    perform: (routine, args) => perform(station, unwatched, routine, args),
    catchUp: () => catchUp(station),
    endSession(): void {
      station.mirrors.clear();
      unwatched.gpr.terminate(false);
    },
    isQuitEvent: (type, code) => code === (type === "keystroke" ? station.quitKey : station.quitButton),
    quitWait: () => input.quitWait(station),
    shareFiles(): void {
      station.sharesFiles = true;
    },
    offsetOf: (handle, type) => type === "eventCount" ? EVENT_COUNT_OFFSET : offsetOf(station, handle),
    pointerAt: (offset) => pointerAt(station, offset),
  };
}
