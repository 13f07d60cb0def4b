// Faults that appear only when a number or a list in one argument of one routine is above a threshold.
import { type Routine, routines } from "../../contract/routines.ts";
import type { Window } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { logUniform } from "../../runner/stages.ts";
import { around, wrapper } from "../wrapper.ts";
import { type GeneratedFault, pick } from "./generated_fault.ts";
import { quantitiesOf, type Quantity } from "./quantities.ts";

type Mistake = (value: number, threshold: number) => number;

const numberMistakes: Record<string, Mistake> = {
  "wraps round": (value, threshold) => value % (threshold + 1),
  "is cut off": (_value, threshold) => threshold,
  "is one too small": (value) => value - 1,
};

/** Says which items are kept. */
const listMistakes: Record<string, (index: number, threshold: number, length: number) => boolean> = {
  "is cut off": (index, threshold) => index < threshold,
  "loses the next item": (index, threshold) => index !== threshold,
  "loses its last item": (index, _threshold, length) => index < length - 1,
};

/** A copy in which each number of this field has been changed. A character counts as its code. */
function withNumbers(value: unknown, field: string | undefined, change: (number: number) => number): unknown {
  if (typeof value === "number") return field === undefined ? change(value) : value;
  if (typeof value === "string") return value.replace(/./gs, (key) => String.fromCharCode(change(key.charCodeAt(0))));
  if (value instanceof Uint32Array) return value.map(change);
  if (Array.isArray(value)) return value.map((item) => withNumbers(item, field, change));
  return Object.fromEntries(
    Object.entries(value as object).map(([name, item]) => [
      name,
      withNumbers(item, name === field ? undefined : field, change),
    ]),
  );
}

/** write_pixels needs a value for every pixel, so there a lost item is a wrong one. */
function withItems(list: unknown, isKept: (index: number) => boolean, routine: Routine): unknown {
  if (typeof list === "string") return [...list].filter((_key, index) => isKept(index)).join("");
  if (routine.key === "writePixels") return (list as number[]).map((value, index) => isKept(index) ? value : value ^ 1);
  return (list as unknown[]).filter((_item, index) => isKept(index));
}

/** So that read_pixels is caught by its pixels, and not by how many there are. */
function padded(pixels: Uint32Array, { width, height }: Window): Uint32Array {
  const full = new Uint32Array(width * height);
  full.set(pixels);
  return full;
}

/** Half are just below a power of two, where narrow sums end. */
function thresholdFor(random: fc.Random, { least, most }: Quantity): number {
  const any = logUniform(random, least, most - 1);
  const belowPower = 2 ** Math.floor(Math.log2(any + 1)) - 1;
  return random.nextBoolean() && belowPower >= least ? belowPower : any;
}

export interface Site {
  routine: Routine;
  argument: number;
  quantities: Quantity[];
}

/** Each numeric or list argument of each routine. */
export const thresholdSites: Site[] = routines.flatMap((routine) =>
  routine.inputs.map((parameter, argument) => ({ routine, argument, quantities: quantitiesOf(routine, parameter) }))
).filter(({ quantities }) => quantities.length > 0);

export function thresholdFault(random: fc.Random): GeneratedFault {
  const { routine, argument, quantities } = pick(random, thresholdSites);
  const quantity = pick(random, quantities);
  const threshold = thresholdFor(random, quantity);
  const isList = quantity.kind === "length";
  // No program can tell a time-out from one that is a tick shorter.
  const choices = Object.keys(isList ? listMistakes : numberMistakes)
    .filter((mistake) => routine.inputs[argument].type !== "clock" || mistake !== "is one too small");
  const mistake = pick(random, choices);
  const spoil = (given: unknown): unknown => {
    if (!isList) {
      return withNumbers(
        given,
        quantity.field,
        (value) => value > threshold ? numberMistakes[mistake](value, threshold) : value,
      );
    }
    const { length } = given as unknown[];
    return length > threshold
      ? withItems(given, (index) => listMistakes[mistake](index, threshold, length), routine)
      : given;
  };
  const name = `in ${routine.name}, above ${threshold} ${quantity.name} ${mistake}`;
  const apply = wrapper(name, (m) =>
    around(m, [routine.key], (call, args) => {
      const result = call(...args.with(argument, spoil(args[argument])));
      return routine.key === "readPixels" ? padded(result as Uint32Array, args[0] as Window) : result;
    }));
  return { name, routine: routine.name, apply };
}
