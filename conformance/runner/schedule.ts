// Shares the rules of a plan among several workers. The results do not depend on how many there are.
import { groupBy } from "./collections.ts";
import { Postponed } from "./endings.ts";
import { judgeResult } from "./judge.ts";
import type { Plan } from "./plan.ts";
import type { Observed } from "./report.ts";
import type { RunnableRule } from "./rule.ts";
import type { RunOptions } from "./rule_tally.ts";

/** Runs one rule at a time. */
export type Worker = (rule: RunnableRule, options: RunOptions) => Promise<Observed>;

/** Sees each result, and under `bail` may give true to end the run there. */
type After = (result: Observed) => unknown;

/** The rules from `next` up to but not including `end`. */
interface Stretch {
  next: number;
  end: number;
}

function lengthOf({ next, end }: Stretch): number {
  return end - next;
}

/** Moves the second half of the longest stretch into one that has run out. */
function refill(empty: Stretch, stretches: Stretch[]): void {
  const longest = stretches.reduce((a, b) => lengthOf(b) > lengthOf(a) ? b : a);
  const { end } = longest;
  longest.end = longest.next + (lengthOf(longest) >> 1);
  empty.next = longest.end;
  empty.end = end;
}

/** The same for crashes in one routine that are told in the same words. */
export function crashKey({ failure }: Observed): string {
  return `${failure!.routine} ${failure!.message.split(/\n|\. Its last/)[0].replace(/\d+/g, "")}`;
}

/** Of the rules that met one crash, the one whose case is likely to shrink best. */
function plainest(results: Observed[]): Observed {
  const about = results.filter(({ routines, failure }) => routines[0] === failure!.routine);
  const candidates = about.length > 0 ? about : results;
  return candidates.reduce((a, b) => b.failure!.calls.length < a.failure!.calls.length ? b : a);
}

export class Schedule {
  #results: (Observed | undefined)[] = [];

  /** The milliseconds that each rule took. They are no part of a report, which is the same from run to run. */
  readonly durations = new Map<string, number>();

  /** No rule from this index on is wanted. */
  #end: number;

  constructor(private readonly plan: Plan) {
    this.#end = plan.rules.length;
  }

  /** Those so far, in the plan's order. */
  get results(): Observed[] {
    return this.#results.slice(0, this.#end).filter((result) => result !== undefined);
  }

  /** For what has been learnt of a rule since it ran. */
  replace(result: Observed): void {
    this.#results[this.plan.rules.findIndex(({ id }) => id === result.rule)] = judgeResult(result, this.plan);
  }

  /** Each step in shrinking a crash may cost a process, so it is done once for each distinct crash. */
  async #shrinkCrashes(worker: Worker): Promise<void> {
    const crashes = this.results.filter(({ outcome, failure }) => outcome === "crash" && failure!.calls.length > 0);
    for (const alike of groupBy(crashes, crashKey).values()) {
      for (const result of alike) result.isUnshrunk = true;
      const rule = this.plan.rules[this.#results.indexOf(plainest(alike))];
      const shrunk = await worker(rule, this.plan.options);
      if (shrunk.outcome === "crash") this.replace(shrunk);
    }
  }

  /** Runs the rules with these indexes, and gives those that were postponed. */
  async #pass(indexes: number[], workers: Worker[], mayPostpone: boolean, after?: After): Promise<number[]> {
    const { rules, bail } = this.plan;
    const options = { ...this.plan.options, leavesCrashesUnshrunk: true, mayPostpone };
    const postponed: number[] = [];
    const runOne = async (worker: Worker, index: number): Promise<void> => {
      const start = performance.now();
      try {
        const result = this.#results[index] = judgeResult(await worker(rules[index], options), this.plan);
        this.durations.set(result.rule, performance.now() - start);
        const isLast = after?.(result) === true || (bail && result.blocking);
        if (isLast) this.#end = Math.min(this.#end, index + 1);
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        postponed.push(index);
      }
    };
    // Neighbouring rules share code, which a process then compiles once. Only a run that may end early must keep order.
    const all = { next: 0, end: indexes.length };
    const stretches = workers.map((_, place) => place === 0 || bail ? all : { next: 0, end: 0 });
    const work = async (worker: Worker, own: Stretch): Promise<void> => {
      while (true) {
        if (lengthOf(own) === 0) refill(own, stretches);
        if (lengthOf(own) === 0 || indexes[own.next] >= this.#end) return;
        await runOne(worker, indexes[own.next++]);
      }
    };
    await Promise.all(workers.map((worker, place) => work(worker, stretches[place])));
    return postponed.sort((a, b) => a - b);
  }

  async run(workers: Worker[], after?: After): Promise<void> {
    const postponed = await this.#pass([...this.plan.rules.keys()], workers, !this.plan.bail, after);
    await this.#pass(postponed, workers, false, after);
    await this.#shrinkCrashes(workers[0]);
  }
}
