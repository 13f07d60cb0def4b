// What a rule's body works with: the machine, and the ways to state what must hold.
import { type Hardware, hardware } from "../contract/displays.ts";
import type { Gmf, Gpr, Host } from "../contract/implementation.ts";
import { allCalls, type CallKey, type Group, outputsByName, type Routine, routineOf } from "../contract/routines.ts";
import type { Status } from "../contract/statuses.ts";
import type { Display, Mode, Window } from "../contract/types.ts";
import { show } from "../contract/values.ts";
import { type Evidence, Miss, Refused, Unsupported } from "./endings.ts";
import type { Call, Recorder } from "./recorder.ts";
import type { Setting } from "./report.ts";
import { STAGE } from "./stages.ts";

/** Expected objects may leave out fields, and nothing is then demanded of those. */
export type Expected<T> = T extends readonly unknown[] ? T
  : T extends object ? { [Name in keyof T]?: Expected<T[Name]> }
  : T;

export function matches(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== "object" || expected === null) return actual === expected;
  if (typeof actual !== "object" || actual === null) return false;
  if ("length" in expected && (actual as unknown[]).length !== expected.length) return false;
  return Object.entries(expected).every(([name, item]) => matches((actual as Record<string, unknown>)[name], item));
}

/** Shared by all trials, since making 145 functions for each case would cost more than most cases do. */
function recordingClass<Calls>(group: Group): new (recorder: Recorder) => Calls {
  class Recording {
    constructor(readonly recorder: Recorder) {}
  }
  for (const routine of allCalls.filter((call) => call.group === group)) {
    Object.defineProperty(Recording.prototype, routine.key, {
      value(this: Recording, ...args: unknown[]): unknown {
        return this.recorder.call(routine, args);
      },
    });
  }
  return Recording as unknown as new (recorder: Recorder) => Calls;
}

const RecordingGpr = recordingClass<Gpr>("gpr");
const RecordingGmf = recordingClass<Gmf>("gmf");
const RecordingHost = recordingClass<Host>("host");

export interface Pending<T> {
  result: Promise<T>;
  /** Whether the call has still not answered, after some round trips to the machine. */
  isWaiting(): Promise<boolean>;
}

/** What a case knows beyond its own calls. */
export interface Knowledge {
  /** What the rule's cases must reach, and whether one has. */
  situations: Map<string, boolean>;
  /** All that the implementation declares. */
  modes: readonly Mode[];
  /** The cursor may start active, where it could get among the pixels. */
  mustHideCursor: boolean;
}

export class Trial {
  readonly gpr: Gpr;
  readonly gmf: Gmf;
  readonly host: Host;
  readonly display: Display;
  readonly mode: Mode;
  readonly hardware: Hardware;
  /** The part of the bitmap in which the case draws and looks. */
  stage: Window = { x: 0, y: 0, ...STAGE };
  /** How many demands the case made. */
  demands = 0;
  /** Whether every demand was a fixed value for a call, so that the case can be written as a vector. */
  fixed = true;

  constructor(
    private readonly recorder: Recorder,
    setting: Setting,
    readonly knowledge: Knowledge,
  ) {
    this.gpr = new RecordingGpr(recorder);
    this.gmf = new RecordingGmf(recorder);
    this.host = new RecordingHost(recorder);
    this.display = setting.display;
    this.mode = setting.mode;
    this.hardware = hardware[setting.display];
  }

  /** For experiments, which choose their routines from the table. */
  call(routine: Routine, args: unknown[]): unknown {
    return this.recorder.call(routine, args);
  }

  has(...keys: CallKey[]): boolean {
    for (const key of keys) if (!this.recorder.has(routineOf(key))) return false;
    return true;
  }

  need(...keys: CallKey[]): void {
    const missing = keys.filter((key) => !this.has(key));
    if (missing.length > 0) throw new Unsupported(`needs ${missing.map((key) => routineOf(key).name).join(", ")}`);
  }

  /** Which of these GPR routines the case called last. */
  latestOf(...keys: CallKey[]): string | undefined {
    return this.recorder.calls.findLast(({ routine }) => keys.includes(routine.key as CallKey))?.routine.key;
  }

  latestCall(): Routine | undefined {
    return this.recorder.calls.at(-1)?.routine;
  }

  /** Says what the latest call's inputs mean, where a listing could show only numbers. */
  annotate(note: () => string): void {
    this.recorder.calls.at(-1)!.note = note;
  }

  /** Names something that at least one of the rule's cases must reach, or the rule proves nothing. */
  mustReach(name: string, reached: boolean): void {
    const { situations } = this.knowledge;
    situations.set(name, reached || situations.get(name) === true);
  }

  #callThatGave(result: unknown): Call | undefined {
    const { calls } = this.recorder;
    const call = typeof result === "object" ? calls.findLast((call) => call.result === result) : calls.at(-1);
    return call?.routine.result && call.result === result ? call : undefined;
  }

  /** Counts a demand, and notes it on the call whose result it is about. */
  demand(actual: unknown, expected: unknown): Call | undefined {
    this.demands++;
    const call = this.#callThatGave(actual);
    if (call) call.expect = { outputs: { ...call.expect?.outputs, ...outputsByName(call.routine, expected) } };
    else this.fixed = false;
    return call;
  }

  /** Marks a result as already fixed by the calls before it. */
  incidental(result: unknown): void {
    const call = this.recorder.calls.findLast((call) => call.result === result);
    if (call) call.incidental = true;
  }

  expect<T>(actual: T, expected: Expected<T>, what?: string): void {
    const call = this.demand(actual, expected);
    if (matches(actual, expected)) return;
    const subject = what ?? `the result of ${call?.routine.name}`;
    throw new Miss("fail", `${subject} should be ${show(expected)}, but is ${show(actual)}`, { expected, actual });
  }

  /** Demands a relation, where no one value is the right one. */
  require(holds: boolean, complaint: string | (() => string), evidence?: () => Evidence): void {
    this.demands++;
    this.fixed = false;
    if (!holds) throw new Miss("fail", typeof complaint === "string" ? complaint : complaint(), evidence?.());
  }

  /** Waits until the calls made so far have been answered. */
  settle(): Promise<void> {
    return this.recorder.settle();
  }

  /** Demands that the calls succeed. */
  async accepts(action: () => unknown): Promise<void> {
    this.demands++;
    await action();
    await this.recorder.settle();
  }

  /** Demands that the action's last call is refused; with that status, if one is given. */
  async refuses(action: () => unknown, status?: Status): Promise<void> {
    this.demands++;
    const refusal = await this.#refusalOf(action);
    const { calls } = this.recorder;
    // After a wait, the action may have asked the host whether it is still pending.
    const call = refusal ? calls[refusal.callIndex] : calls.findLast(({ routine }) => routine.group !== "host")!;
    call.expect = { refused: status ?? true };
    const routine = call.routine.name;
    if (!refusal) throw new Miss("fail", `${routine} should have been refused, but succeeded`, { routine });
    if (status && refusal.status !== status) {
      const message = `${routine} was refused with ${refusal.status}, but the status should be ${status}`;
      throw new Miss("fail", message, { expected: status, actual: refusal.status, routine });
    }
  }

  /** For a call that may be refused or not: says whether it succeeded. */
  async succeeds(action: () => unknown): Promise<boolean> {
    this.fixed = false;
    const refusal = await this.#refusalOf(action);
    this.recorder.calls[refusal?.callIndex ?? this.recorder.calls.length - 1].expect = { anyStatus: true };
    return refusal === undefined;
  }

  async #refusalOf(action: () => unknown): Promise<Refused | undefined> {
    await this.recorder.settle();
    try {
      await action();
      await this.recorder.settle();
    } catch (error) {
      if (error instanceof Refused) return error;
      throw error;
    }
  }

  /** For set-up that the rule can do without, so that a fault in it does not fail this rule too. A refused call gives nothing. */
  async tolerate<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    const { tolerant } = this.recorder;
    this.recorder.tolerant = true;
    try {
      return await action();
    } finally {
      this.recorder.tolerant = tolerant;
    }
  }

  /** For experiments that only help to word a complaint. Their calls are no part of the case, and nor are their failures. */
  async offRecord<T>(action: () => Promise<T>): Promise<T | undefined> {
    await this.settle();
    const { length } = this.recorder.calls;
    try {
      const result = await action();
      await this.settle();
      return result;
    } catch (error) {
      if (!(error instanceof Miss || error instanceof Unsupported)) throw error;
    } finally {
      this.recorder.calls.length = length;
    }
  }

  /** Starts a call that is expected to wait. */
  async start<T>(action: () => T | Promise<T>): Promise<Pending<T>> {
    if (this.recorder.transport?.overlaps === false) throw new Unsupported("needs calls to overlap a pending wait");
    this.need("host.displayHeld");
    this.fixed = false;
    await this.recorder.settle();
    // The call that ends the wait must not stay in the queue.
    this.recorder.pipelining = false;
    const { calls } = this.recorder;
    const first = calls.length;
    const result = Promise.resolve(action());
    if (calls[first]) calls[first].pending = true;
    let waiting = true;
    const end = (): boolean => waiting = false;
    result.then(end, end);
    const isWaiting = async (): Promise<boolean> => {
      for (let trip = 0; trip < 3; trip++) await this.host.displayHeld();
      // An answer that is already on its way may pass through some promises first.
      for (let turn = 0; turn < 50 && waiting; turn++) await undefined;
      return waiting;
    };
    return { result, isWaiting };
  }
}
