// Drops calls from a case, for as long as what is left still passes a given test.
import type { SavedCall } from "../report.ts";
import { isReference } from "../saved_calls.ts";
import type { Step } from "./experiments.ts";

/** Without the calls that are left with no maker for a descriptor that they take. */
function closed(steps: Step[]): Step[] {
  const kept = new Map<number, SavedCall>();
  for (const [index, call] of steps) {
    const named = [...Object.values(call.inputs), ...Object.values(call.expect?.outputs ?? {})].filter(isReference);
    if (named.every((reference) => kept.has(reference.call))) kept.set(index, call);
  }
  return [...kept];
}

export interface Trimming {
  holds(steps: Step[]): Promise<boolean>;
  mustStay(step: Step): boolean;
  /** How many attempts to make. */
  budget: number;
}

/** Tries without all the calls of each routine, and then without runs of calls, long ones first and from the end. */
export async function fewestSteps(steps: Step[], { holds, mustStay, budget }: Trimming): Promise<Step[]> {
  // Without init every call would be refused, which shows nothing.
  const firstInit = steps.find(([, { call }]) => call === "gpr_$init");
  const staying = steps.filter((step) => step === firstInit || mustStay(step)).map(([index]) => index);
  let best = steps;
  const attempt = async (isDropped: (step: Step, place: number) => boolean): Promise<void> => {
    const fewer = closed(best.filter((step, place) => staying.includes(step[0]) || !isDropped(step, place)));
    const isPossible = fewer.length < best.length && staying.every((kept) => fewer.some(([index]) => index === kept));
    if (isPossible && budget-- > 0 && await holds(fewer)) best = fewer;
  };
  let before;
  do {
    before = best;
    for (const symbol of new Set(best.map(([, { call }]) => call).toReversed())) {
      await attempt(([, { call }]) => call === symbol);
    }
    for (let count = 2 ** Math.floor(Math.log2(best.length / 2)); count >= 1; count /= 2) {
      for (let start = best.length - count; start >= 0 && budget > 0; start -= count) {
        await attempt((_step, place) => place >= start && place < start + count);
      }
    }
  } while (best !== before && budget > 0);
  return best;
}

/** The calls alone, each naming the others by their new places. */
export function renumbered(steps: Step[]): SavedCall[] {
  const places = new Map(steps.map(([index], place) => [index, place]));
  const withNewPlaces = (values: Record<string, unknown>): Record<string, unknown> => {
    const moved = (value: unknown): unknown => isReference(value) ? { ...value, call: places.get(value.call) } : value;
    return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, moved(value)]));
  };
  return steps.map(([, call]) => ({
    ...call,
    inputs: withNewPlaces(call.inputs),
    ...call.expect?.outputs && { expect: { outputs: withNewPlaces(call.expect.outputs) } },
  }));
}
