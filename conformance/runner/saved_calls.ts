// Calls as plain data. Descriptors differ between implementations, so each is named by the call that made it.
import { findRoutine, outputsByName, type Routine } from "../contract/routines.ts";
import type { GroupHeader } from "../contract/types.ts";
import { handleTypes, type TypeName } from "../contract/values.ts";
import type { Call } from "./recorder.ts";
import type { Failure, SavedCall } from "./report.ts";
import { matches } from "./trial.ts";

export interface Reference {
  call: number;
  output: string;
}

export function isReference(value: unknown): value is Reference {
  return typeof value === "object" && value !== null && "call" in value && "output" in value;
}

/** These report a descriptor that may be known already; all other calls make a new one. */
const inquiry = /^(inq(?!BitmapPointer)|attributeBlock)/;

/** The descriptors among a call's outputs, by output name. */
export function handlesIn(routine: Routine, outputs: Record<string, unknown>): [string, TypeName, number][] {
  return routine.outputs.flatMap(({ name, type }): [string, TypeName, number][] => {
    if (type === "groups") return [["storage", "pointer", (outputs[name] as GroupHeader[])[0]?.storage]];
    return handleTypes.has(type) ? [[name, type, outputs[name] as number]] : [];
  });
}

function plain(value: unknown): unknown {
  if (typeof value === "function") return "procedure";
  return ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;
}

/** Larger pictures are not kept, unless they were demanded. */
const MOST_PIXELS = 4096;

export function checksumOf(pixels: Iterable<number>): number {
  let sum = 0;
  for (const pixel of pixels) sum = Math.imul(sum, 31) + pixel | 0;
  return sum >>> 0;
}

/** Saves calls one at a time, remembering which call made each descriptor. */
class CallSaver {
  #makers = new Map<string, Reference>();
  #count = 0;

  #named(type: TypeName, value: unknown): unknown {
    return handleTypes.has(type) && this.#makers.get(`${type} ${value}`) || plain(value);
  }

  save({ routine, args, result, status, expect, note, pending, refreshes, within }: Call): SavedCall {
    const inputs = routine.inputs.map(({ name, type }, index) => [name, this.#named(type, args[index])]);
    const saved: SavedCall = { call: routine.symbol, inputs: Object.fromEntries(inputs) };
    const mapOutputs = (
      outputs: Record<string, unknown>,
      spell: (type: TypeName, value: unknown) => unknown,
    ): Record<string, unknown> =>
      Object.fromEntries(
        routine.outputs.filter(({ name }) => name in outputs).map((
          { name, type },
        ) => [name, spell(type, outputs[name])]),
      );
    if (status !== undefined) saved.status = status;
    if (note) saved.note = note();
    if (pending) saved.pending = pending;
    if (refreshes) saved.refreshes = refreshes;
    if (within) saved.within = within;
    if (expect) {
      saved.expect = expect.outputs ? { outputs: mapOutputs(expect.outputs, this.#named.bind(this)) } : expect;
    }
    if (result !== undefined) {
      const outputs = outputsByName(routine, result);
      const isTooLong = result instanceof Uint32Array && result.length > MOST_PIXELS;
      if (isTooLong) saved.checksum = checksumOf(result);
      else saved.outputs = mapOutputs(outputs, (_type, value) => plain(value));
      for (const [output, type, value] of handlesIn(routine, outputs)) {
        const key = `${type} ${value}`;
        const isNil = value === 0 && (type === "bitmap" || type === "attributes");
        if (!isNil && !(inquiry.test(routine.key) && this.#makers.has(key))) {
          this.#makers.set(key, { call: this.#count, output });
        }
      }
    }
    this.#count++;
    return saved;
  }
}

export function isObservation({ call, status }: Pick<SavedCall, "call" | "status">): boolean {
  return status !== undefined || findRoutine(call)!.outputs.some(({ type }) => !handleTypes.has(type));
}

/** The index of the call that did not meet a demand. There is none if the case failed on a relation. */
export function unmetDemandIn({ calls, routine }: Pick<Failure, "calls" | "routine">): number | undefined {
  const index = calls.findLastIndex(({ call, outputs, checksum, expect }) => {
    if (routine) return findRoutine(call)!.name === routine;
    if (!expect?.outputs) return false;
    const [first] = Object.values(expect.outputs);
    if (checksum !== undefined) return checksum !== checksumOf(first as number[]);
    return !matches(
      outputs,
      Object.fromEntries(
        Object.entries(expect.outputs).map((
          [name, value],
        ) => [name, isReference(value) ? descriptorIn(calls, value) : value]),
      ),
    );
  });
  return index < 0 ? undefined : index;
}

/** What a listing checks. It reports the fault if each of the sights is as the kit saw it, and the demand is not met. */
export interface Checks {
  /** The index of the call that did not meet a demand. There is none if the case failed on a relation. */
  demanded?: number;
  /** The indexes of the calls from whose answers the demand followed, or between which the relation failed. */
  sights: number[];
}

export function checksOf(failure: Pick<Failure, "calls" | "routine">): Checks {
  const { calls, routine } = failure;
  const demanded = unmetDemandIn(failure);
  const isAboutAcquiring = demanded === undefined &&
    !calls.some((call) => call.call !== "gpr_$acquire_display" && isObservation(call));
  const isSight = ({ call, outputs, checksum, status, expect }: SavedCall): boolean => {
    if (call === "gpr_$acquire_display" && !isAboutAcquiring) return false;
    if (demanded === undefined) return outputs !== undefined || checksum !== undefined || status !== undefined;
    return !routine && !expect && isObservation({ call, status });
  };
  return { demanded, sights: [...calls.keys()].slice(0, demanded).filter((index) => isSight(calls[index])) };
}

/** That a descriptor is, or is not, nil or the same as another. */
export interface Sameness {
  one: Reference;
  other: Reference | 0;
  isSame: boolean;
}

/**
 * Of the descriptors that some calls gave: each that is nil, each that an earlier one had given too, and each new one
 * that an inquiry gave in place of its last answer.
 */
export function oddDescriptorsIn(calls: SavedCall[], indexes: number[]): Sameness[] {
  const firsts = new Map<string, Reference>();
  const lastAnswers = new Map<string, Reference>();
  return indexes.flatMap((index) => {
    const { call, outputs } = calls[index];
    const routine = findRoutine(call)!;
    const given = outputs ? routine.outputs.filter(({ type }) => handleTypes.has(type)) : [];
    return given.flatMap(({ name, type }): Sameness[] => {
      const one = { call: index, output: name };
      const key = `${type} ${outputs![name]}`;
      const lastAnswer = lastAnswers.get(`${call} ${name}`);
      if (inquiry.test(routine.key)) lastAnswers.set(`${call} ${name}`, one);
      if (outputs![name] === 0 && (type === "bitmap" || type === "attributes")) {
        return [{ one, other: 0, isSame: true }];
      }
      if (firsts.has(key)) return [{ one, other: firsts.get(key)!, isSame: true }];
      firsts.set(key, one);
      return lastAnswer ? [{ one, other: lastAnswer, isSame: false }] : [];
    });
  });
}

/** The number that a reference stood for when the calls were made. */
export function descriptorIn(calls: SavedCall[], { call, output }: Reference): number {
  const { outputs = {} } = calls[call];
  return (output === "storage" ? (outputs.groups as GroupHeader[])[0].storage : outputs[output]) as number;
}

export function saveCalls(calls: Call[]): SavedCall[] {
  const saver = new CallSaver();
  return calls.map((call) => saver.save(call));
}
