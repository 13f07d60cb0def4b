// Shares the rules of a plan among several ways of running one. The results do not depend on how many there are.
import { range } from "./geometry.ts";
import { judgeResult, type Policy } from "./judge.ts";
import type { Observed } from "./report.ts";
import type { RunnableRule } from "./rule.ts";

/** Runs one rule at a time. It will be given the `following` ones next, and may go on to them without waiting. */
export type Lane = (rule: RunnableRule, following?: RunnableRule[]) => Promise<Observed>;

/** The most rules that a lane claims at once. */
const MOST_CLAIMED = 24;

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

/** Takes the indexes of the next few rules: fewer near the end, so that the lanes finish together. */
function claim(stretch: Stretch, most: number): number[] {
  const count = Math.min(most, Math.ceil(lengthOf(stretch) / 8));
  return range(count).map(() => stretch.next++);
}

export class Schedule {
  #results: (Observed | undefined)[] = [];

  /** No rule from this index on is wanted. */
  #end: number;

  constructor(private readonly plan: Policy & { rules: RunnableRule[]; bail: boolean }) {
    this.#end = plan.rules.length;
  }

  /** Those so far, in the plan's order. */
  get results(): Observed[] {
    return this.#results.slice(0, this.#end).filter((result) => result !== undefined);
  }

  /** `after` sees each result, and under `bail` may give true to end the run there. */
  async run(lanes: Lane[], after?: (result: Observed) => unknown): Promise<void> {
    // Neighbouring rules share code, which a process then compiles once. Only a run that may end early must keep order.
    const { rules, bail } = this.plan;
    const all = { next: 0, end: this.#end };
    const stretches = lanes.map((_, lane) => lane === 0 || bail ? all : { next: 0, end: 0 });
    const work = async (lane: Lane, own: Stretch): Promise<void> => {
      let claimed: number[] = [];
      while (true) {
        if (claimed.length === 0) {
          if (lengthOf(own) === 0) refill(own, stretches);
          claimed = claim(own, bail ? 1 : MOST_CLAIMED);
        }
        const index = claimed.shift();
        if (index === undefined || index >= this.#end) return;
        const observed = await lane(rules[index], claimed.map((later) => rules[later]));
        const result = this.#results[index] = judgeResult(observed, this.plan);
        const isLast = await after?.(result) === true || (bail && result.blocking);
        if (isLast) this.#end = Math.min(this.#end, index + 1);
      }
    };
    await Promise.all(lanes.map((lane, index) => work(lane, stretches[index])));
  }
}
