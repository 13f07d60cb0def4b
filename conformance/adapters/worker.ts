// Runs rules beside an implementation in a child process, with this one as its watchdog.
import type { Display, Mode } from "../contract/types.ts";
import { CannotCheck, messageOf } from "../runner/endings.ts";
import type { Observed } from "../runner/report.ts";
import { describeRule, type RunnableRule } from "../runner/rule.ts";
import type { RunOptions } from "../runner/rule_run.ts";
import { Child, type Launch } from "./child.ts";

export interface WorkerSettings {
  url: string;
  /** The name under which the module exports the implementation. */
  exported: string;
  cwd: string;
  displays: Display[];
  modes: Mode[];
  options: RunOptions;
  /** The milliseconds between signs of life. */
  pulse: number;
}

/** After this many milliseconds of silence the rule is tried call by call, which gives each call its whole limit. */
export const MOST_SILENCE = 5000;

class Silence extends Error {}

/** Null if the implementation has changed JavaScript's built-ins. */
type Answer = Observed | null;

/** After an answer that does not stand, the child skips the other rules that came with that one. */
export function stands(answer: Answer): boolean {
  return answer !== null && answer.outcome !== "crash" && answer.outcome !== "timeout";
}

export class RuleWorker {
  #child?: Child;
  #timer?: ReturnType<typeof setTimeout>;
  /** For the rules that have been sent. */
  #answers: Promise<Answer | Error>[] = [];
  #isTrusted = true;
  #hasWorked = false;
  #isClosed = false;

  /** `callByCall` sends every call over a pipe. That is slow, but can say in which call a process died. */
  constructor(
    private readonly launch: Launch,
    private readonly patience: number,
    private readonly callByCall: (rule: RunnableRule) => Promise<Observed>,
  ) {}

  #expectSign(within: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#child?.kill(new Silence()), within);
  }

  #start(): void {
    this.#child = new Child(this.launch, () => {
      this.#hasWorked = true;
      this.#expectSign(this.patience);
    });
  }

  #send(rules: RunnableRule[]): void {
    const child = this.#child!;
    child.startCase();
    this.#answers = rules.map(({ id }, index) =>
      child.request("run", { rule: id, isFirst: index === 0 }).then(({ result }) => result as Answer, (error) => error)
    );
    child.flush();
  }

  /** Rules go several at a time, since a child that waits for each leaves its core idle for longer than most take. */
  async #ask(rule: RunnableRule, following: RunnableRule[]): Promise<Answer | Error> {
    const isSent = this.#answers.length > 0;
    const isNew = !isSent && (!this.#child || this.#child.ended !== undefined);
    if (isNew) this.#start();
    if (!isSent) this.#send([rule, ...following]);
    this.#expectSign(isNew ? this.patience + 2 * MOST_SILENCE : this.patience);
    const answer = await this.#answers.shift()!;
    clearTimeout(this.#timer);
    return answer;
  }

  /** A death that the calls do not repeat is still a crash. */
  #crash(rule: RunnableRule, { cases, settings }: Observed, error: unknown): Observed {
    const { id, ...description } = describeRule(rule);
    const message = `while the rule ran, but not when it ran again call by call, ${messageOf(error)}`;
    const failure = { message, ...settings[0], input: {}, calls: [], code: "", repeat: "" };
    return { rule: id, ...description, outcome: "crash", cases, settings, failedIn: [], blocking: false, failure };
  }

  async run(rule: RunnableRule, following: RunnableRule[] = []): Promise<Observed> {
    if (!this.#isTrusted) return await this.callByCall(rule);
    const answer = await this.#ask(rule, following);
    if (this.#isClosed) throw new CannotCheck("the run was stopped");
    const result = answer instanceof Error ? null : answer;
    if (result && stands(result)) return result;
    this.#answers = [];
    // One that cannot even start is of no use.
    if (answer === null || !this.#hasWorked) this.#isTrusted = false;
    if (result?.outcome !== "crash") await this.#child!.kill();
    const told = await this.callByCall(rule);
    if (told.outcome !== "pass" || !this.#isTrusted) return told;
    if (result?.outcome === "crash") return result;
    const hasDied = answer instanceof Error && /^the process (exited|was killed)/.test(answer.message);
    return hasDied ? this.#crash(rule, told, answer) : told;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#child?.kill();
  }
}
