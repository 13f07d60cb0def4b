// Where the same calls come out differently on an implementation and on the reference.
import { outputsByName } from "../../contract/routines.ts";
import { handleTypes } from "../../contract/values.ts";
import type { Call } from "../recorder.ts";
import { checksumOf, handlesIn } from "../saved_calls.ts";

/** Descriptors are the implementation's own numbers. All that can be compared is which call first gave each. */
function firstGiverOf(calls: Call[], type: string, descriptor: unknown): number | "nil" {
  if (descriptor === 0 && (type === "bitmap" || type === "attributes")) return "nil";
  return calls.findIndex(({ routine, result }) =>
    result !== undefined &&
    handlesIn(routine, outputsByName(routine, result)).some(([, kind, value]) => kind === type && value === descriptor)
  );
}

/** The numbers, strings and lists within a value, by paths such as `window.x`. */
export function leavesOf(value: unknown, path = ""): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [[path, value]];
  return Object.entries(value).flatMap(([name, item]) => leavesOf(item, path ? `${path}.${name}` : name));
}

/** All that can be seen of one call, by path. */
function sightOf(calls: Call[], at: number): Map<string, unknown> {
  const { routine, result, status } = calls[at];
  const sight = new Map<string, unknown>([["refused", status !== undefined], ["status", status]]);
  if (result === undefined) return sight;
  const outputs = outputsByName(routine, result);
  for (const { name, type } of routine.outputs) {
    const value = outputs[name];
    if (handleTypes.has(type)) sight.set(name, firstGiverOf(calls, type, value));
    else if (value instanceof Uint32Array) sight.set(name, checksumOf(value));
    else {
      const withoutPointers = (key: string, item: unknown): unknown => key === "storage" ? undefined : item;
      for (const [path, leaf] of leavesOf(value, name)) sight.set(path, JSON.stringify(leaf, withoutPointers));
    }
  }
  return sight;
}

/** The paths at which two calls differ: `refused`, `status`, or those of their outputs. */
export function differencesAt(ones: Call[], at: number, others: Call[], otherAt = at): string[] {
  if (!ones[at] || !others[otherAt]) return [];
  const one = sightOf(ones, at);
  const other = sightOf(others, otherAt);
  return [...one.keys()].filter((path) => other.has(path) && one.get(path) !== other.get(path));
}
