// Whether findings point at the faults that were planted.
import type { CompleteImplementation } from "../contract/implementation.ts";
import { allCalls, findRoutine } from "../contract/routines.ts";
import { allRules } from "../rules/mod.ts";
import { diagnose } from "../runner/findings/mod.ts";
import { judgeResult } from "../runner/judge.ts";
import type { Finding, Observed } from "../runner/report.ts";
import { seedFor } from "../runner/rule_run.ts";
import { DEFAULT_RUNS, runRule } from "../runner/run_rule.ts";
import { type Fault, idPattern } from "./faults/fault.ts";
import { faults } from "./faults/mod.ts";
import { idleFaults } from "./faults/per_routine.ts";
import { replacedBy } from "./wrapper.ts";

/** The grouping is tuned on one half of the catalogue, and measured on this one. */
export function heldOutFaults(): Fault[] {
  return [...faults, ...idleFaults].filter(({ name }) => (seedFor(name) >>> 8) % 2 === 1);
}

/** Cases for a rule that no fault names. */
const RUNS = 10;
/** Waits that a fault makes endless cost this much each. */
const TIMEOUT = 200;
const policy = { strict: false, required: new Set<string>(), known: new Set<string>() };

export class BlameTrial {
  #soundResults?: Observed[];

  constructor(private readonly sound: CompleteImplementation, private readonly seed: number) {}

  #replaced({ apply }: Fault): string[] {
    const keys = replacedBy(apply, this.sound);
    return allCalls.filter(({ key }) => keys.has(key)).map(({ name }) => name);
  }

  /** The routine with which the fault's name begins, or else every routine of GPR that it replaces. */
  culpritsOf(fault: Fault): string[] {
    const [first] = fault.name.replace(/^(a refused|after) /, "").split(/[ ']/);
    return findRoutine(first) ? [first] : this.#replaced(fault).filter((name) => !name.startsWith("host."));
  }

  async #runAll(): Promise<Observed[]> {
    const results = [];
    for (const rule of allRules) results.push(await runRule(this.sound, rule, { seed: this.seed, runs: RUNS }));
    return results;
  }

  /** A rule that calls nothing that is replaced keeps its result on the sound implementation. */
  async findingsFor(planted: Fault[]): Promise<Finding[]> {
    this.#soundResults ??= await this.#runAll();
    const implementation = planted.reduce((inner, { apply }) => apply(inner), this.sound);
    const replaced = planted.flatMap((fault) => this.#replaced(fault));
    const named = planted.flatMap(({ about }) => about.map(idPattern));
    const results: Observed[] = [];
    for (const [index, rule] of allRules.entries()) {
      const isNamed = named.some((pattern) => pattern.test(rule.id));
      const options = { seed: this.seed, runs: isNamed ? DEFAULT_RUNS : RUNS, timeout: TIMEOUT };
      const unchanged = this.#soundResults[index];
      const isReached = isNamed || unchanged.called?.some((name) => replaced.includes(name));
      results.push(isReached ? judgeResult(await runRule(implementation, rule, options), policy) : unchanged);
    }
    return (await diagnose(results, {
      implementation,
      rules: allRules,
      options: { seed: this.seed, runs: DEFAULT_RUNS, timeout: TIMEOUT },
    })).findings;
  }

  isLedBy({ routines }: Finding, fault: Fault): boolean {
    return this.culpritsOf(fault).includes(routines[0]);
  }
}
