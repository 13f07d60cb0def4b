// Stands between a rule and a machine: logs each call, and turns whatever comes back into a value or an ending.
import type { Machine } from "../contract/implementation.ts";
import { findRoutine, functionFor, resultFromOutputs, type Routine } from "../contract/routines.ts";
import { sampleOf } from "../contract/samples.ts";
import { isRefusal, refusalHint, statusOf } from "../contract/statuses.ts";
import type { InputEvent, Window } from "../contract/types.ts";
import { explainMisfit, show, type TypeName } from "../contract/values.ts";
import { CannotCheck, type Evidence, KitFailure, Miss, Refused, Unsupported } from "./endings.ts";
import type { SavedCall } from "./report.ts";
import { isPromise, ProcessFailure, type Transport, transport } from "./transport.ts";

export interface Call extends Pick<SavedCall, "pending" | "refreshes" | "within"> {
  routine: Routine;
  args: unknown[];
  result?: unknown;
  status?: string;
  expect?: SavedCall["expect"];
  /** Worked out only if the call is saved. */
  note?(): string;
  /** Read only to learn what earlier calls have already fixed. */
  incidental?: boolean;
}

/** Routines that an experiment takes away, or does not pass on, by name. One that is not passed on gives a made-up result. */
export type Omissions = ReadonlyMap<string, "missing" | "idle">;

/** The calls that an experiment slips in before the next one. They are not recorded, and may be refused. */
export type Insertions = (soFar: Call[]) => [Routine, unknown[]][];

/** How an experiment changes a case. */
export interface Interference {
  omissions?: Omissions;
  insertions?: Insertions;
}

function madeUpResult(routine: Routine): unknown {
  return resultFromOutputs(
    routine,
    Object.fromEntries(routine.outputs.map(({ name, type }) => [name, sampleOf(type)])),
  );
}

function isObject(value: unknown): boolean {
  return typeof value === "object";
}

/** Neither side may see the other's later changes to a value. */
function copy(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (ArrayBuffer.isView(value)) return (value as Uint8Array).slice();
  const copied: Record<string, unknown> = {};
  for (const name in value) copied[name] = copy((value as Record<string, unknown>)[name]);
  return copied;
}

/** One spelling for each value that GPR's types allow in several. */
function normalize(type: TypeName, value: unknown): unknown {
  if (type === "pixels") return new Uint32Array(value as number[]);
  if (type === "pixel") return (value as number) | 0;
  if (type === "bits16") return (value as number) & 0xffff;
  if (type === "linePattern") return Array.from(value as number[], (word) => word & 0xffff);
  return ArrayBuffer.isView(value) ? Array.from(value as Uint16Array) : copy(value);
}

/** No source gives no_event a character or a position. */
function withNoEventFilled(result: unknown): unknown {
  const event = result as Partial<InputEvent> | null | undefined;
  if (event?.type !== "no_event") return result;
  return { ...event, data: event.data ?? null, position: event.position ?? { x: 0, y: 0 } };
}

export function nonsense({ name }: Routine, detail: string): Miss {
  return new Miss("fail", `${name} returned nonsense: ${detail}`, { routine: name });
}

function requireWholeWindow({ name }: Routine, { width, height }: Window, { length }: Uint32Array): void {
  if (length === width * height) return;
  throw new Miss("fail", `${name} returned ${length} pixels for a window of ${width} x ${height}`, { routine: name });
}

function checkedResult({ routine, args }: Call, answer: unknown): unknown {
  if (!routine.result) return undefined;
  const result = routine.key === "condEventWait" ? withNoEventFilled(answer) : answer;
  const misfit = routine.result(result);
  if (misfit) throw nonsense(routine, explainMisfit("its result", misfit));
  if (routine.outputs.length > 1) {
    const outputs: Record<string, unknown> = {};
    for (const { name, type } of routine.outputs) outputs[name] = normalize(type, (result as typeof outputs)[name]);
    return outputs;
  }
  const [{ type }] = routine.outputs;
  if (type === "pixels") requireWholeWindow(routine, args.at(-1) as Window, result as Uint32Array);
  return normalize(type, result);
}

/** `action` may also be booting or closing. */
function blaming(action: string): Evidence {
  return findRoutine(action) ? { routine: action } : {};
}

export function crashOf(action: string, error: unknown): unknown {
  if (error instanceof Miss || error instanceof Unsupported || error instanceof CannotCheck) return error;
  if (error instanceof KitFailure) return error;
  if (error instanceof ProcessFailure && error.isOutsideCalls) return new Miss("crash", error.message);
  if (error instanceof ProcessFailure) return new Miss("crash", `during ${action}, ${error.message}`, blaming(action));
  const thrown = error instanceof Error ? `${error.name}: ${error.message}` : show(error);
  return new Miss("crash", `${action} threw ${thrown.slice(0, 2000)}${refusalHint(error)}`, blaming(action));
}

export class Recorder {
  readonly calls: Call[] = [];
  machine: Machine = { gpr: {} };
  transport?: Transport;
  /** Refusals of the calls made meanwhile do not matter. */
  tolerant = false;
  /** Calls without outputs are sent along with the next call that has some. */
  pipelining = false;
  #queued: { call: Call; done: Promise<unknown>; answered: boolean }[] = [];
  #timers = new Set<ReturnType<typeof setTimeout>>();

  #within?: Call["within"];

  constructor(private readonly timeout: number, private readonly interference: Interference) {}

  attach(machine: Machine): void {
    this.machine = machine;
    this.transport = (machine as { [transport]?: Transport })[transport];
    this.pipelining = this.transport !== undefined;
  }

  #find(routine: Routine, isInserted = false): ((...args: unknown[]) => unknown) | undefined {
    const omission = isInserted ? undefined : this.interference.omissions?.get(routine.name);
    if (omission) return omission === "idle" ? (): unknown => madeUpResult(routine) : undefined;
    return functionFor(this.machine, routine);
  }

  has(routine: Routine): boolean {
    return this.#find(routine) !== undefined;
  }

  /** A refresh procedure that notes each of its runs, and the calls that it makes. */
  #noting(call: Call, procedure: (...args: unknown[]) => unknown, name: string): typeof procedure {
    const refreshes = call.refreshes ??= [];
    const leave = (): void => {
      this.#within = undefined;
    };
    return (...args) => {
      this.#within = { procedure: name, run: refreshes.push(args) - 1 };
      const done = procedure(...args);
      if (isPromise(done)) done.then(leave, leave);
      else leave();
      return done;
    };
  }

  #argumentsFor(call: Call): unknown[] {
    const { args, routine } = call;
    if (routine.key !== "setRefreshEntry") return args.some(isObject) ? args.map(copy) : args;
    return args.map((value, index) =>
      typeof value === "function" ? this.#noting(call, value as () => unknown, routine.inputs[index].name) : value
    );
  }

  call(routine: Routine, args: unknown[]): unknown {
    const { insertions } = this.interference;
    if (!insertions) return this.#make({ routine, args });
    const calls: Call[] = insertions(this.calls).map(([routine, args]) => ({
      routine,
      args,
      expect: { anyStatus: true },
    }));
    const next = (): unknown => {
      const inserted = calls.shift();
      if (!inserted) return this.#make({ routine, args });
      const done = this.#make(inserted, true);
      this.calls.pop();
      return isPromise(done) ? done.then(next) : next();
    };
    return next();
  }

  /** Answers at once when the machine does, which spares a synchronous implementation a promise for every call. */
  #make(call: Call, isInserted = false): unknown {
    const { routine } = call;
    const implemented = this.#find(routine, isInserted);
    if (!implemented) throw new Unsupported(`needs ${routine.name}`);
    if (routine.key === "setRefreshEntry" && this.transport) {
      if (!this.transport.callsBack) throw new Unsupported("needs refresh callbacks");
      // A procedure that ran during a queued call would wait for that very call.
      this.pipelining = false;
    }
    if (this.tolerant) call.expect = { anyStatus: true };
    if (this.#within) call.within = this.#within;
    this.calls.push(call);
    let answer: unknown;
    try {
      answer = implemented.apply(this.machine[routine.group], this.#argumentsFor(call));
    } catch (error) {
      return this.#rejected(call, error);
    }
    if (!isPromise(answer)) return call.result = checkedResult(call, answer);
    const done = Promise.resolve(answer).then(
      (result) => call.result = checkedResult(call, result),
      (error) => this.#rejected(call, error),
    );
    const entry = { call, done, answered: false };
    const mark = (): boolean => entry.answered = true;
    done.then(mark, mark);
    if (!this.pipelining || routine.result) return this.#await(entry);
    this.#queued.push(entry);
  }

  #rejected(call: Call, error: unknown): undefined {
    if (!isRefusal(error)) throw crashOf(call.routine.name, error);
    call.status = statusOf(error).slice(0, 200);
    if (!call.expect?.anyStatus) throw new Refused(call.routine.name, call.status, this.calls.indexOf(call));
  }

  #await(...last: { call: Call; done: Promise<unknown>; answered: boolean }[]): Promise<unknown> {
    const entries = [...this.#queued.splice(0), ...last];
    this.transport?.flush();
    const inOrder = async (): Promise<unknown> => {
      let result: unknown;
      for (const { call, done } of entries) {
        try {
          result = await done;
        } catch (error) {
          // Later calls were sent ahead, and are no part of the story.
          if (entries.length > 1) this.calls.length = this.calls.indexOf(call) + 1;
          throw error;
        }
      }
      return result;
    };
    return this.withinLimit(
      inOrder(),
      () => (entries.find(({ answered }) => !answered) ?? entries[0]).call.routine.name,
    );
  }

  /** Waits until every queued call has been answered. */
  async settle(): Promise<void> {
    if (this.#queued.length > 0) await this.#await();
  }

  withinLimit<T>(answer: T | PromiseLike<T>, waitingFor: () => string): Promise<T> {
    if (!isPromise(answer)) return Promise.resolve(answer);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const action = waitingFor();
        reject(new Miss("timeout", `${action} did not answer within ${this.timeout / 1000} s`, blaming(action)));
        this.transport?.abandon();
      }, this.timeout);
      this.#timers.add(timer);
      Promise.resolve(answer as PromiseLike<T>).then(resolve, reject).finally(() => {
        clearTimeout(timer);
        this.#timers.delete(timer);
      });
    });
  }

  /** Forgets the waits that a case left pending. */
  stopWaiting(): void {
    this.#timers.forEach(clearTimeout);
  }
}
