// The reference, a module or a library, in a child process of the kit's own.
//
// A rule runs there whole, beside the implementation, which is fast. If the child dies or falls silent, or cannot judge
// the rule, the rule runs again from here, call by call. That gives each call its own time limit, and names the call.
//
// A new child is slow until it has loaded and compiled the rules. So once a routine has killed one, the rules that call
// it are postponed, and then go call by call for as long as the deaths go on.
import { join } from "node:path";
import type { Implementation, Machine } from "../contract/implementation.ts";
import { routinesNamedIn } from "../contract/routines.ts";
import type { Display } from "../contract/types.ts";
import { CannotCheck, KitFailure, Postponed } from "../runner/endings.ts";
import { probedOf } from "../runner/probe_results.ts";
import type { Observed } from "../runner/report.ts";
import { describeRule, type RunnableRule } from "../runner/rule.ts";
import type { RunOptions } from "../runner/rule_tally.ts";
import { DEFAULT_TIMEOUT, EMPTY_SCRIPT, runCase } from "../runner/run_case.ts";
import { type Activity, createActivityFile, readActivity } from "./activity.ts";
import type { Launch, ProcessDeath } from "./process/child.ts";
import { ProcessImplementation } from "./process/implementation.ts";
import { ACTIVITY_FILE, ALIVE_METHOD, type RuleAnswer, type RuleRequest, RUN_METHOD } from "./supervision.ts";
import { TemporaryFolder } from "./temporary_folder.ts";

// These numbers decide only which way a rule runs, and so never its result.
/** In milliseconds, as is the next. */
const MOST_SILENCE = 3000;
const TIME_TO_LOAD_RULES = 20_000;
/** A child that has lived through this many rules is worth loading the rules into. */
const RULES_TO_TRUST = 4;

interface Death {
  death: ProcessDeath;
  activity: Activity;
}

/** A death that the rule does not repeat is a crash all the same. */
function crashedOnce(rule: RunnableRule, { cases, settings }: Observed, { death, activity }: Death): Observed {
  const { id, ...description } = describeRule(rule);
  const routine = activity.isInLibrary ? activity.latestCall?.name : undefined;
  const when = routine ? `once during ${routine}` : "once";
  const message = `${when}, but not when the rule ran again call by call, ${death.message}`;
  const failure = { message, ...settings[0], input: {}, calls: [], code: "", ...routine && { routine }, repeat: "" };
  return { rule: id, ...description, outcome: "crash", cases, settings, failedIn: [], blocking: false, failure };
}

export abstract class Supervisor extends ProcessImplementation {
  #folder: TemporaryFolder;
  #activityFile: string;
  #death?: Death;
  #watchdog?: { timer: ReturnType<typeof setTimeout>; limit: number };
  /** The child has just run a whole rule, and so is alive and in no call. */
  #isReady = false;
  /** The routines in which a child has died or hung. */
  #deadly = new Set<string>();
  #rulesSinceDeath = Infinity;

  constructor(purpose: string, launchIn: (folder: string) => Launch, timeout: number) {
    const folder = new TemporaryFolder(purpose);
    super(launchIn(folder.path), timeout, "");
    this.#folder = folder;
    this.#activityFile = join(folder.path, ACTIVITY_FILE);
    createActivityFile(this.#activityFile);
  }

  /** Where the child can load whole_rule.ts from, if it can. */
  protected abstract runnerUrl(): Promise<string | undefined>;

  /** What else the child must know for a case, whichever way it runs. */
  protected caseParameters(): object {
    return {};
  }

  /** The death as a case should report it. */
  protected describeDeath(death: ProcessDeath, _activity: Activity): ProcessDeath {
    return death;
  }

  protected override onDeath(died: ProcessDeath): Error {
    const activity = readActivity(this.#activityFile);
    if (activity.hasKitFailed) return new KitFailure(`the kit's own code failed, and ${died.message}`);
    this.#death = { death: this.describeDeath(died, activity), activity };
    return this.#death.death;
  }

  protected override bootParameters(display: Display): object {
    return { ...super.bootParameters(display), ...this.caseParameters() };
  }

  protected override reset(display: Display): Promise<Machine> {
    this.#isReady = false;
    return super.reset(display);
  }

  protected override onNotification(method: string, _params: Record<string, unknown>): void {
    if (method === ALIVE_METHOD && this.#watchdog) this.#expectSign(this.#watchdog.limit, this.#watchdog.limit);
  }

  #expectSign(within: number, limit: number): void {
    clearTimeout(this.#watchdog?.timer);
    this.#watchdog = { timer: setTimeout(() => this.abandon(), within), limit };
  }

  /** Gives nothing if the child gave no result. */
  async #runWhole(implementation: Implementation, rule: string, options: RunOptions): Promise<Observed | undefined> {
    const { displays, modes } = implementation;
    const { timeout = DEFAULT_TIMEOUT } = options;
    const runnerUrl = await this.runnerUrl();
    if (!runnerUrl) return undefined;
    // An empty case replaces a process that has ended, or that the last case left in a refresh procedure.
    const setting = { display: displays[0], mode: modes[0] };
    if (!this.#isReady && (await runCase(implementation, EMPTY_SCRIPT, setting, {}, timeout)).ending) return undefined;

    const limit = Math.min(timeout, MOST_SILENCE);
    const probed = probedOf(implementation);
    const avoided = options.mayPostpone ? [...this.#deadly] : [];
    const request: RuleRequest = { rule, options, displays, modes, probed, avoided, runnerUrl, pulse: limit / 20 };
    this.#expectSign(this.#isReady ? limit : TIME_TO_LOAD_RULES, limit);
    this.#death = undefined;
    this.#isReady = false;
    try {
      const answer = (await this.request(RUN_METHOD, { ...request, ...this.caseParameters() })).result as RuleAnswer;
      Object.assign(probed, answer.probed);
      this.#isReady = true;
      if (answer.hasAvoided) throw new Postponed();
      return answer.result;
    } catch (error) {
      if (error instanceof CannotCheck || error instanceof Postponed) throw error;
    } finally {
      clearTimeout(this.#watchdog?.timer);
      this.#watchdog = undefined;
    }
  }

  override async runRule(implementation: Implementation, rule: RunnableRule, options: RunOptions): Promise<Observed> {
    this.#death = undefined;
    const isTrusted = options.mayPostpone || this.#rulesSinceDeath++ >= RULES_TO_TRUST;
    const whole = isTrusted ? await this.#runWhole(implementation, rule.id, options) : undefined;
    if (whole && whole.outcome !== "crash" && whole.outcome !== "timeout") return whole;
    const death = this.#death as Death | undefined;
    const callByCall = await super.runRule(implementation, rule, options);
    if (this.hasEnded) {
      this.#rulesSinceDeath = 0;
      const [killer] = routinesNamedIn(callByCall.failure?.routine ?? callByCall.reason ?? "");
      if (killer) this.#deadly.add(killer.name);
    }
    if (callByCall.outcome !== "pass") return callByCall;
    // Call by call, a death between two cases costs a process and nothing more.
    if (death?.activity.isInCase) return crashedOnce(rule, callByCall, death);
    return whole?.outcome === "crash" ? whole : callByCall;
  }

  override async close(): Promise<void> {
    await super.close();
    this.#folder[Symbol.dispose]();
  }
}
