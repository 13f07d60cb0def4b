// Named observations, such as an inquiry's answer or a picture, for the rules that compare two runs of one
// implementation.
import { show } from "../../contract/values.ts";
import { differenceOf, Picture } from "../../runner/picture.ts";
import type { Trial } from "../../runner/trial.ts";

export interface Sight {
  /** What was looked at, for a complaint. */
  name: string;
  value: unknown;
}

function isSame(a: unknown, b: unknown): boolean {
  return a instanceof Picture && b instanceof Picture ? a.equals(b) : JSON.stringify(a) === JSON.stringify(b);
}

/** Where the two first differ, or -1. */
export function firstDifference(seen: Sight[], wanted: Sight[]): number {
  return seen.findIndex(({ value }, index) => !isSame(value, wanted[index]?.value));
}

/** `complaint` says what the difference means. */
export function expectSights(t: Trial, seen: Sight[], wanted: Sight[], complaint: string): void {
  const index = firstDifference(seen, wanted);
  if (index < 0) return t.require(true, complaint);
  const { name, value: actual } = seen[index];
  const expected = wanted[index]?.value;
  if (actual instanceof Picture && expected instanceof Picture) {
    return t.require(false, `${complaint}: ${name} has other pixels`, () => differenceOf(actual, expected));
  }
  const spell = (value: unknown): string => {
    if (value instanceof Picture) return "pixels";
    return value === undefined ? "a refusal" : show(value);
  };
  t.require(false, `${complaint}: ${name} should give ${spell(expected)}, but gives ${spell(actual)}`);
}
