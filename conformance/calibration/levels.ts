// Checks that each rule has the right level: an implementation that contradicts no source must fail no guide or manual
// rule.
import type { CompleteImplementation } from "../contract/implementation.ts";
import { allCalls } from "../contract/routines.ts";
import { allRules } from "../rules/mod.ts";
import { missed } from "../runner/judge.ts";
import type { Level, RuleResult } from "../runner/report.ts";
import type { RunnableRule } from "../runner/rule.ts";
import type { RunOptions } from "../runner/rule_tally.ts";
import { runRule } from "../runner/run_rule.ts";
import { type Fault, idPattern } from "./faults/fault.ts";
import { faults } from "./faults/mod.ts";
import { guideOnlyVariant, lawfulVariants } from "./honest/mod.ts";
import { openQuestions } from "./open/mod.ts";
import { around, replacedBy, type Wrapper, wrapper } from "./wrapper.ts";

/** An implementation, and the levels at which it must miss nothing. */
export interface Claim {
  kind: "inferred-only fault" | "open question" | "lawful variant";
  name: string;
  wrap: Wrapper;
  levels: Level[];
}

const SOURCED: Level[] = ["guide", "manual"];

function isInferredOnly({ about }: Fault): boolean {
  const patterns = about.map(idPattern);
  return allRules.every(({ id, level }) => level === "inferred" || !patterns.some((pattern) => pattern.test(id)));
}

export function allClaims(): Claim[] {
  const claims: Claim[] = [];
  for (const { name, apply } of faults.filter(isInferredOnly)) {
    claims.push({ kind: "inferred-only fault", name, wrap: apply, levels: SOURCED });
  }
  for (const { asks, variant } of Object.values(openQuestions).flat()) {
    if (typeof variant === "string") continue;
    const wrap = wrapper(variant.chooses, variant.change);
    claims.push({ kind: "open question", name: asks, wrap, levels: [...SOURCED, "inferred"] });
  }
  for (const [name, wrap] of Object.entries(lawfulVariants)) {
    claims.push({ kind: "lawful variant", name, wrap, levels: SOURCED });
  }
  return [...claims, { kind: "lawful variant", name: "has plain frames", wrap: guideOnlyVariant, levels: ["guide"] }];
}

/** Runs claims, each on just the rules that could tell it from the sound implementation. */
export class ClaimChecker {
  #called = new Map<RunnableRule, Set<string>>();

  constructor(private readonly sound: CompleteImplementation, private readonly options: RunOptions) {}

  async #callsOf(rule: RunnableRule): Promise<Set<string>> {
    if (this.#called.has(rule)) return this.#called.get(rule)!;
    const keys = new Set<string>();
    const spy = wrapper("watched", (m) =>
      around(m, allCalls.map(({ key }) => key), (call, _args, key) => {
        keys.add(key);
        return call();
      }));
    await runRule(spy(this.sound), rule, this.options);
    this.#called.set(rule, keys);
    return keys;
  }

  /** The results that refute a claim. */
  async refutations({ wrap, levels }: Claim, rules: readonly RunnableRule[] = allRules): Promise<RuleResult[]> {
    const replaced = replacedBy(wrap, this.sound);
    const implementation = wrap(this.sound);
    const results: RuleResult[] = [];
    for (const rule of rules.filter(({ level }) => levels.includes(level))) {
      if (replaced.isDisjointFrom(await this.#callsOf(rule))) continue;
      const result = await runRule(implementation, rule, { ...this.options, stopsAtFirstMiss: true });
      if (missed(result) || result.kitError) results.push(result);
    }
    return results;
  }
}
