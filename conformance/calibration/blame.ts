// Plants faults in the reference, cut down to a part if need be, to measure whether findings name them.
import type { CompleteImplementation, CompleteMachine, Implementation, Machine } from "../contract/implementation.ts";
import { allCalls, findRoutine, functionFor, routines } from "../contract/routines.ts";
import { fc } from "../packages/fast_check.ts";
import { allRules } from "../rules/mod.ts";
import { diagnose } from "../runner/findings/mod.ts";
import { judgeResult, missed } from "../runner/judge.ts";
import type { Finding, Observed } from "../runner/report.ts";
import type { RunnableRule } from "../runner/rule.ts";
import { seedFor } from "../runner/rule_tally.ts";
import { runRule } from "../runner/run_rule.ts";
import { type Fault, idPattern } from "./faults/fault.ts";
import { faults } from "./faults/mod.ts";
import { idleFaults } from "./faults/per_routine.ts";
import { replacedBy } from "./wrapper.ts";

/** Cases for a rule that no planted fault names. The others get the usual number. */
const RUNS = 15;
/** Waits that a fault makes endless cost this much each. */
const TIMEOUT = 50;
const policy = { strict: false, required: new Set<string>(), known: new Set<string>() };

export function shuffled<Item>(items: readonly Item[], seed: number): Item[] {
  const orders = fc.shuffledSubarray([...items], { minLength: items.length });
  return fc.sample(orders, { seed, numRuns: 1, unbiased: true })[0];
}

/** What is left of an implementation. */
export type Cut = (whole: Implementation) => Implementation;

/** A random half of the routines, one mode and one display. It can start and end a session, and show its pixels. */
export function randomPart(sound: Implementation, seed: number): Cut {
  const [mode] = shuffled(["borrow", "direct", "no_display"] as const, seedFor(seed, "mode"));
  const [display] = shuffled(sound.displays, seedFor(seed, "display"));
  const [look] = shuffled(["read_pixels", "host.pixels"], seedFor(seed, "look"));
  const half = shuffled(routines, seedFor(seed, "half")).slice(0, routines.length / 2).map(({ name }) => name);
  const names = [
    "init",
    "terminate",
    look,
    ...half,
    ...mode === "direct" ? ["acquire_display", "release_display"] : [],
  ];
  const kept = allCalls.filter(({ name }) => names.includes(name));
  return (whole) => ({
    name: `${mode} on ${display}`,
    displays: [display],
    modes: [mode],
    boot(display): ReturnType<Implementation["boot"]> {
      const machine = whole.boot(display) as unknown as Record<string, Record<string, unknown>>;
      const part: typeof machine = { gpr: {}, gmf: {}, host: {} };
      for (const { group, key } of kept) part[group][key] = machine[group][key];
      return { gpr: part.gpr, gmf: part.gmf, host: part.host };
    },
  });
}

export interface Planted extends Fault {
  /** The routine with which its name begins, or else each routine of GPR that it replaces. */
  culprits: string[];
  replaced: string[];
}

export function plantable(sound: CompleteImplementation): Planted[] {
  return [...faults, ...idleFaults].map((fault) => {
    const keys = replacedBy(fault.apply, sound);
    const replaced = allCalls.filter(({ key }) => keys.has(key)).map(({ name }) => name);
    const [first] = fault.name.replace(/^(a refused|after) /, "").split(/[ ']/);
    const culprits = findRoutine(first) ? [first] : replaced.filter((name) => !name.startsWith("host."));
    return { ...fault, replaced, culprits };
  }).filter(({ culprits }) => culprits.length > 0);
}

/** A fault calls other routines to do its harm. It is given the sound ones, so that it does not depend on other faults. */
function withAll(planted: Planted[], sound: CompleteImplementation): Implementation {
  const copy = (from: Machine, to: Machine, names: string[]): Machine => {
    const copied = { gpr: { ...to.gpr }, gmf: { ...to.gmf }, host: { ...to.host } };
    for (const routine of names.map((name) => findRoutine(name)!)) {
      Object.assign(copied[routine.group], { [routine.key]: functionFor(from, routine) });
    }
    return copied;
  };
  const boot: Implementation["boot"] = (display) => {
    const base = sound.boot(display);
    let machine: Machine = base;
    for (const { apply, replaced } of planted) {
      // Each fault watches init, to know the mode.
      const names = ["init", ...replaced];
      const inner = copy(machine, base, names) as CompleteMachine;
      machine = copy(apply({ ...sound, boot: () => inner }).boot(display), machine, names);
    }
    return machine;
  };
  return { ...sound, boot };
}

export class BlameTrial {
  #soundResults: Observed[] = [];

  private constructor(
    private readonly sound: CompleteImplementation,
    private readonly seed: number,
    private readonly cut: Cut,
  ) {}

  static async start(sound: CompleteImplementation, seed: number, cut: Cut = (whole) => whole): Promise<BlameTrial> {
    const trial = new BlameTrial(sound, seed, cut);
    const implementation = cut(sound);
    for (const rule of allRules) trial.#soundResults.push(await runRule(implementation, rule, { seed, runs: RUNS }));
    return trial;
  }

  #with(planted: Planted[]): Implementation {
    return this.cut(withAll(planted, this.sound));
  }

  #isNamed(rule: RunnableRule, planted: Planted[]): boolean {
    return planted.some(({ about }) => about.some((pattern) => idPattern(pattern).test(rule.id)));
  }

  /** A rule that calls nothing that is replaced keeps its result on the sound implementation. */
  #isReached(index: number, planted: Planted[]): boolean {
    const { called = [], outcome } = this.#soundResults[index];
    const replaced = planted.flatMap((fault) => fault.replaced);
    return outcome === "pass" &&
      (this.#isNamed(allRules[index], planted) || called.some((name) => replaced.includes(name)));
  }

  #optionsFor(rule: RunnableRule, planted: Planted[]): { seed: number; runs: number; timeout: number } {
    return { seed: this.seed, runs: this.#isNamed(rule, planted) ? 100 : RUNS, timeout: TIMEOUT };
  }

  /** Which of some rules a fault makes miss by itself, with the cases that they get among `all` the faults. */
  async missesOf(fault: Planted, ids: string[], all = [fault]): Promise<Set<string>> {
    const implementation = this.#with([fault]);
    const misses = new Set<string>();
    for (const [index, rule] of allRules.entries()) {
      if (!ids.includes(rule.id) || !this.#isReached(index, [fault])) continue;
      if (missed(await runRule(implementation, rule, { ...this.#optionsFor(rule, all), stopsAtFirstMiss: true }))) {
        misses.add(rule.id);
      }
    }
    return misses;
  }

  /** The rules that a fault names, or those about its routine. */
  rulesFor(fault: Planted): string[] {
    const isAbout = (rule: RunnableRule): boolean =>
      fault.about.length > 0 ? this.#isNamed(rule, [fault]) : rule.routines.includes(fault.culprits[0]);
    return allRules.filter(isAbout).map(({ id }) => id);
  }

  async diagnose(planted: Planted[]): Promise<{ findings: Finding[]; results: Observed[] }> {
    const implementation = this.#with(planted);
    const results: Observed[] = [];
    for (const [index, rule] of allRules.entries()) {
      const result = this.#isReached(index, planted)
        ? await runRule(implementation, rule, this.#optionsFor(rule, planted))
        : this.#soundResults[index];
      results.push(judgeResult(result, policy));
    }
    const options = { seed: this.seed, runs: RUNS, timeout: TIMEOUT };
    return await diagnose(results, { implementation, model: this.sound, rules: allRules, options });
  }
}
