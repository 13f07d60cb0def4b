// Faults that are generated at random from the routine table, and whether a default run catches each.
import type { CompleteImplementation } from "../../contract/implementation.ts";
import { fc } from "../../packages/fast_check.ts";
import { allRules } from "../../rules/mod.ts";
import { Generated } from "../../runner/choices.ts";
import type { RunnableRule } from "../../runner/rule.ts";
import { DEFAULT_RUNS, runRule } from "../../runner/run_rule.ts";
import { disturbanceFault } from "./disturbances.ts";
import type { GeneratedFault } from "./generated_fault.ts";
import { thresholdFault } from "./thresholds.ts";

export const generators = { threshold: thresholdFault, disturbance: disturbanceFault };
export type Family = keyof typeof generators;

/** No two are the same. */
export function sampleFaults(family: Family, seed: number, count: number): GeneratedFault[] {
  const drawn = fc.sample(new Generated(generators[family]), { seed, numRuns: 4 * count });
  return [...new Map(drawn.map((fault) => [fault.name, fault])).values()].slice(0, count);
}

export interface Verdict {
  /** `warns` if only an inferred rule was seen to miss, which fails a run under `--strict`. */
  outcome: "fails" | "warns" | "survives";
  rule?: string;
}

/** The order changes only how soon the answer comes, since a rule's cases do not depend on the others. */
function likeliestFirst(family: Family, { routine }: GeneratedFault): RunnableRule[][] {
  const isOwn = ({ routines }: RunnableRule): boolean => routines.includes(routine);
  const rank = ({ id }: RunnableRule): number => Number(id.includes("/untouched/") === (family === "threshold"));
  const own = allRules.filter(isOwn).sort((a, b) => rank(a) - rank(b) || a.routines.length - b.routines.length);
  const programs = allRules.filter((rule) => !isOwn(rule) && rule.id.includes("/random-programs/"));
  return [[...own, ...programs], allRules.filter((rule) => !isOwn(rule) && !programs.includes(rule))];
}

/** Runs the rules with their default cases until one misses. After a warning it tries only the likely ones further. */
export async function verdictOn(
  sound: CompleteImplementation,
  family: Family,
  fault: GeneratedFault,
  seed: number,
): Promise<Verdict> {
  const faulty = fault.apply(sound);
  for (const rules of likeliestFirst(family, fault)) {
    for (const isInferred of [false, true]) {
      for (const rule of rules.filter(({ level }) => (level === "inferred") === isInferred)) {
        const { outcome } = await runRule(faulty, rule, { seed, runs: DEFAULT_RUNS, stopsAtFirstMiss: true });
        if (outcome !== "pass" && outcome !== "unsupported") {
          return { outcome: isInferred ? "warns" : "fails", rule: rule.id };
        }
      }
    }
  }
  return { outcome: "survives" };
}
