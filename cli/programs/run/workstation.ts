// What a program talks to: the reference, the calls that came after 1984, and scripted or live input.
import { setImmediate } from "node:timers/promises";
import { hardware } from "../../../conformance/contract/displays.ts";
import { type Routine, routineOf } from "../../../conformance/contract/routines.ts";
import { GprError, isRefusal } from "../../../conformance/contract/statuses.ts";
import type { Display, Position, Window } from "../../../conformance/contract/types.ts";
import { clamp } from "../../../conformance/runner/choices.ts";
import { plus, whole } from "../../../conformance/runner/geometry.ts";
import type { FileStore } from "../../../reference/files/store.ts";
import { bootLater, type LaterMachine, windowOf } from "../../../reference/later/mod.ts";
import { WAIT_QUIT } from "../../../reference/later/table.ts";
import { LastPicture } from "./last_picture.ts";
import type { Trace } from "./trace.ts";
import { perform, type Stroke } from "./scripted_input.ts";

export interface Surroundings {
  files?: FileStore;
  trace?: Trace;
  /** Keeping it costs a copy of the screen at each terminate. */
  wantsPicture: boolean;
  /** Black and white are swapped. */
  isInverted: boolean;
  sharedMemory(): ArrayBuffer;
  strokes: Stroke[];
  warn(message: string): void;
  /** The program waits, and `strokes` has nothing more for it. */
  onStarved(): void;
  /** The user has typed the quit character, which is CTRL/Q unless the program has chosen another. */
  onQuit(): void;
}

/** In milliseconds. */
const PATIENCE = 10_000;

const WHITE = 0xffffff;

export class Workstation {
  readonly machine: LaterMachine;
  readonly picture: LastPicture;
  /** For each routine and status: how often, and the first cause. */
  readonly refusals = new Map<string, { count: number; cause: string }>();
  /** Grows whenever the screen may have changed. */
  activity = 0;

  /** Where the program's newest bitmap is on the screen. */
  #area: () => Window;
  #lastPollWasEmpty = false;
  #activityAtLastCount = -1;
  #quiet = { activity: -1, since: 0 };

  constructor(readonly display: Display, private readonly surroundings: Surroundings) {
    const { files, trace, warn, sharedMemory } = surroundings;
    this.machine = bootLater(display, {
      files: files && (trace?.watchFiles(files) ?? files),
      warn,
      watch: trace && ((machine) => trace.watch(machine)),
      sharedMemory,
      onScreenWritten: () => {
        this.activity++;
        this.picture.forget();
      },
    });
    this.picture = new LastPicture(this.machine, () => this.screen());
    this.#area = () => this.screenArea;
  }

  get screenArea(): Window {
    return whole(hardware[this.display].visible);
  }

  screen(): Uint32Array {
    this.machine.catchUp();
    const colors = this.machine.unwatched.host.screen(this.screenArea);
    return this.surroundings.isInverted ? colors.map((color) => color ^ WHITE) : colors;
  }

  /** A pointer position is on the screen, and stops at its edge. */
  input(stroke: Stroke): void {
    if ("key" in stroke && this.machine.isQuitEvent("keystroke", stroke.key)) return this.#quit();
    if ("button" in stroke && this.machine.isQuitEvent("buttons", stroke.button)) return this.#quit();
    const { width, height } = this.screenArea;
    const keep = ({ x, y }: Position): Position => ({ x: clamp(x, 0, width - 1), y: clamp(y, 0, height - 1) });
    perform(this.machine.plain.host, "pointer" in stroke ? { pointer: keep(stroke.pointer) } : stroke);
    this.activity++;
  }

  #quit(): void {
    this.surroundings.onQuit();
    this.machine.quitWait();
  }

  stopPointer(): void {
    this.machine.plain.host.stopPointer();
  }

  #typeNext(): boolean {
    const stroke = this.surroundings.strokes.shift();
    if (!stroke) return false;
    this.input("pointer" in stroke ? { pointer: plus(stroke.pointer, this.#area()) } : stroke);
    if ("pointer" in stroke) this.stopPointer();
    return true;
  }

  /** Keys go to the window under the pointer, so the typist puts it in the one that the program is about to use. */
  #pointAt(mode: unknown, unit: number): void {
    const isWindow = mode === "direct" || mode === "frame";
    const areaOf = (): Window => isWindow ? this.machine.unwatched.host.windowBounds(windowOf(unit)) : this.screenArea;
    const { x, y, width, height } = areaOf();
    if (isWindow && this.surroundings.strokes.length > 0) {
      this.input({ pointer: { x: x + (width >> 1), y: y + (height >> 1) } });
    }
    this.#area = areaOf;
  }

  async #typeUntil(waiting: Promise<unknown>): Promise<unknown> {
    let isOver = false;
    const end = (): boolean => isOver = true;
    waiting.then(end, end);
    for (await setImmediate(); !isOver; await setImmediate()) {
      if (this.#typeNext()) continue;
      this.surroundings.onStarved();
      break;
    }
    return waiting;
  }

  /** A program that has done nothing but poll for a long time is waiting too. */
  #idle(): void {
    if (this.#quiet.activity !== this.activity) this.#quiet = { activity: this.activity, since: performance.now() };
    if (performance.now() - this.#quiet.since > PATIENCE) this.surroundings.onStarved();
  }

  /** The program looks at the event count: to wait for it, or to read it. A second reading in a row is a poll. */
  watchEventCount(isWaiting: boolean): void {
    const isPolling = this.#activityAtLastCount === this.activity;
    if ((isWaiting || isPolling) && !this.#typeNext()) {
      if (isWaiting) this.surroundings.onStarved();
      else this.#idle();
    }
    this.#activityAtLastCount = this.activity;
    this.machine.catchUp();
  }

  #dispatch(routine: Routine, args: unknown[]): unknown {
    const { key } = routine;
    if (key === "init") this.#pointAt(args[0], args[1] as number);
    // Not at the first poll, since programs begin by draining the queue.
    if (key === "condEventWait" && this.#lastPollWasEmpty && !this.#typeNext()) this.#idle();
    if (key === "inqCursor" && "pointer" in (this.surroundings.strokes[0] ?? {})) this.#typeNext();
    const result = this.machine.perform(routine, args);
    if (key === "condEventWait") this.#lastPollWasEmpty = (result as { type: string }).type === "no_event";
    return key === "eventWait" ? this.#typeUntil(result as Promise<unknown>) : result;
  }

  async perform(routine: Routine, args: unknown[]): Promise<unknown> {
    try {
      if (this.surroundings.wantsPicture) await this.picture.before(routine, args);
      if (!/^(inq|cond|acquireDisplay|releaseDisplay)/.test(routine.key)) this.activity++;
      const result = await this.#dispatch(routine, args);
      this.picture.after(routine, args, result);
      return result;
    } catch (error) {
      // C can pass what no GPR type holds, such as a number that is in no enumeration.
      const refusal = error instanceof TypeError || error instanceof RangeError
        ? new GprError("internal_error", error.message)
        : error;
      if (isRefusal(refusal) && refusal.code !== WAIT_QUIT) this.#count(routine, refusal as GprError);
      throw refusal;
    }
  }

  #count({ symbol }: Routine, { status, message }: GprError): void {
    const heading = `${symbol}: ${status}`;
    const { count, cause } = this.refusals.get(heading) ?? { count: 0, cause: message.slice(status.length + 2) };
    this.refusals.set(heading, { count: count + 1, cause });
  }

  /** A program that ends in mid-session loses it, and its files are saved. */
  async endSession(): Promise<void> {
    const terminate = routineOf("terminate");
    this.machine.catchUp();
    if (this.surroundings.wantsPicture) await this.picture.before(terminate, []);
    try {
      this.machine.endSession();
    } catch (error) {
      if ((error as GprError).status !== "not_initialized") this.surroundings.warn((error as Error).message);
    }
    this.picture.after(terminate, [], undefined);
  }
}
