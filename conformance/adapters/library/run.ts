// A run on a library: the selected rules with their arguments watched, and the results of the rules under library/.
import type { Implementation } from "../../contract/implementation.ts";
import { allRules } from "../../rules/mod.ts";
import { judgeResult } from "../../runner/judge.ts";
import { libraryRules, outputsWritten, statusWritten } from "../../runner/library_rules.ts";
import type { Plan } from "../../runner/plan.ts";
import type { Rule, RuleResult, Setting } from "../../runner/report.ts";
import type { RunnableRule } from "../../runner/rule.ts";
import type { RunOptions } from "../../runner/rule_tally.ts";
import { runCase } from "../../runner/run_case.ts";
import type { Schedule, Worker } from "../../runner/schedule.ts";
import { saveCalls } from "../../runner/saved_calls.ts";
import { asTypeScript } from "../../runner/typescript_listing.ts";
import { faultKey } from "./argument_faults.ts";
import { ArgumentWatch, type Sighting, type WatchedCase } from "./argument_watch.ts";
import type { LibraryImplementation } from "./implementation.ts";
import { OwnCases } from "./argument_cases.ts";

function messageOf(id: string, sightings: Sighting[]): string {
  const lines = sightings.map(({ fault }) => fault.message);
  if (id === statusWritten.id) lines[0] += "; the other rules took what was unwritten for 0";
  return lines.join("\n");
}

/** One process of a library. `implementation` is the library, less any displays and modes that the user left out. */
export interface LibraryProcess {
  library: LibraryImplementation;
  implementation: Implementation;
}

interface WatchedProcess extends LibraryProcess {
  watch: ArgumentWatch;
}

export class LibraryRun {
  #processes: WatchedProcess[];
  #ownCases: OwnCases;
  #hasRunOwnCases = false;
  #unconfirmed = new Set<string>();

  constructor(processes: LibraryProcess[], private readonly plan: Plan) {
    this.#processes = processes.map((process) => ({
      ...process,
      watch: new ArgumentWatch(process.library),
    }));
    this.#ownCases = new OwnCases(processes[0].implementation, this.#processes[0].watch, plan.options.timeout);
  }

  #caseOf(
    { implementation }: LibraryProcess,
    rule: RunnableRule,
    { display, mode }: Setting,
    input: unknown,
  ): WatchedCase {
    const setting = { display, mode };
    const run: WatchedCase["run"] = () => runCase(implementation, rule, setting, input, this.plan.options.timeout);
    return { setting, rule: rule.id, input, run };
  }

  async #runWatched(process: WatchedProcess, rule: RunnableRule, options: RunOptions): Promise<RuleResult> {
    const result = await process.watch.observe((begin) => {
      const body: RunnableRule["body"] = (t, input) => {
        begin(this.#caseOf(process, rule, t, input));
        return rule.body(t, input);
      };
      return process.library.runRule(process.implementation, { ...rule, body }, options);
    });
    const { failure, ...rest } = result;
    if (!failure || result.outcome === "timeout") return result;
    const fault = await process.watch.unwrittenIn(this.#caseOf(process, rule, failure, failure.input));
    if (!fault) return result;
    const reason = `needs ${fault.routine} to write ${fault.parameter}; see ${outputsWritten.id}`;
    return { ...rest, outcome: "unsupported", failedIn: [], reason };
  }

  #mustBail(): boolean {
    return this.plan.bail && this.results().some((result) => judgeResult(result, this.plan).blocking);
  }

  /** Runs the scheduled rules, and then the cases of those under library/. */
  async run(schedule: Schedule): Promise<void> {
    const { plan } = this;
    const workers = this.#processes.map((process): Worker => (rule, options) =>
      this.#runWatched(process, rule, options)
    );
    await schedule.run(workers, () => this.#mustBail());
    const hasBailed = this.#mustBail() || (plan.bail && schedule.results.some(({ blocking }) => blocking));
    if (hasBailed || plan.libraryRules.length === 0) return;
    await this.#ownCases.callEveryRoutine(() => this.#processes[0].library.abandon());
    for (const [index, rule] of allRules.entries()) {
      if (this.#mustBail()) return;
      if (!plan.rules.includes(rule)) await this.#ownCases.borrow(rule, plan.options.seed, index);
    }
    this.#hasRunOwnCases = true;
  }

  /** Looks for the first fault of each rule under library/ again, in a new process. */
  async confirm(): Promise<void> {
    for (const { id } of libraryRules) {
      const [first] = this.#sightingsOf(id);
      const process = first && this.#processes.find(({ watch }) => watch.sightings.includes(first));
      if (!process) continue;
      await process.library.renew();
      if (!await process.watch.isSeenAgain(first)) this.#unconfirmed.add(id);
    }
  }

  #sightingsOf(id: string): Sighting[] {
    const placeOf = ({ seenIn }: Sighting): number => {
      const index = allRules.findIndex((rule) => rule.id === seenIn.rule);
      return index < 0 ? allRules.length : index;
    };
    // In the order of the rules, whichever process saw them.
    const all = this.#processes.flatMap(({ watch }) => watch.sightings).filter(({ fault }) => fault.rule === id);
    const byFault = Map.groupBy(all.sort((a, b) => placeOf(a) - placeOf(b)), ({ fault }) => faultKey(fault));
    return [...byFault.values()].map(([first]) => first);
  }

  #resultOf({ id, ...description }: Rule): RuleResult {
    const { count: cases, settings } = this.#ownCases;
    const result = { rule: id, ...description, cases, settings, failedIn: [], blocking: false };
    const sightings = this.#sightingsOf(id);
    if (sightings.length === 0) return { ...result, outcome: "pass" };
    const [{ fault, seenIn: { setting, input } }] = sightings;
    const calls = saveCalls(sightings[0].calls);
    const code = asTypeScript({ display: setting.display, calls });
    const failure = { message: messageOf(id, sightings), ...setting, input, calls, code, repeat: "" };
    return {
      ...result,
      routines: [...new Set(sightings.map(({ fault }) => fault.routine))],
      outcome: "fail",
      settings: settings.length > 0 ? settings : [setting],
      failedIn: [setting],
      failure: {
        ...failure,
        ...this.#unconfirmed.has(id) && { unproved: "the fault did not show in a new process" },
        listing: this.#processes[0].library.listing(failure, fault),
      },
    };
  }

  /** For the rules under library/: every miss so far, and a pass for the others that were selected and have run. */
  results(): RuleResult[] {
    const hasRun = (rule: Rule): boolean => this.#hasRunOwnCases && this.plan.libraryRules.includes(rule);
    return libraryRules
      .filter((rule) => hasRun(rule) || this.#sightingsOf(rule.id).length > 0)
      .map((rule) => this.#resultOf(rule));
  }

  /** The rules to select, so that a rule's miss is seen again. */
  selectionFor(id: string): string[] {
    const during = this.#sightingsOf(id)[0]?.seenIn.rule;
    return during ? [id, during] : [id];
  }
}
