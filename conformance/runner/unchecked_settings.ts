// Finds the displays and modes that an implementation declares, but in which rules could not run for lack of routines.
import { groupBy } from "./collections.ts";
import type { RuleResult } from "./report.ts";

export interface Gap {
  /** Such as "the display bw_800x1024". */
  where: string;
  /** The rules that passed elsewhere, and could not run there. */
  rules: string[];
}

function placesOf({ settings, uncheckedIn = [] }: RuleResult): Set<string> {
  return new Set(uncheckedIn.map(({ display, mode }) => {
    if (!settings.some((served) => served.display === display)) return `the display ${display}`;
    return settings.some((served) => served.mode === mode) ? `the mode ${mode} on ${display}` : `the mode ${mode}`;
  }));
}

export function gapsIn(results: RuleResult[]): Gap[] {
  const pairs = results.flatMap((result) => [...placesOf(result)].map((where) => ({ where, rule: result.rule })));
  return [...groupBy(pairs, ({ where }) => where)].map(([where, own]) => ({
    where,
    rules: own.map(({ rule }) => rule),
  }));
}
