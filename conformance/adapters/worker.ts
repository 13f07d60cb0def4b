// Runs rules beside a module or the reference in a child process, with this one as its watchdog.
import { CannotCheck } from "../runner/endings.ts";
import type { Observed } from "../runner/report.ts";
import type { RunnableRule } from "../runner/rule.ts";
import { type Answer, countingDeath, MOST_SILENCE, stands, type Terms } from "./beside.ts";
import { Child, type Launch } from "./process/child.ts";

export interface WorkerSettings extends Terms {
  url: string;
  /** The name under which the module exports the implementation. */
  exported: string;
  cwd: string;
}

class Silence extends Error {}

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

  async run(rule: RunnableRule, following: RunnableRule[] = []): Promise<Observed> {
    if (!this.#isTrusted) return await this.callByCall(rule);
    const answer = await this.#ask(rule, following);
    if (this.#isClosed) throw new CannotCheck("the run was stopped");
    const result = answer instanceof Error ? null : answer;
    if (result && stands(result)) return result;
    // The child skips the rules that were sent after this one.
    this.#answers = [];
    // One that cannot even start is of no use.
    if (answer === null || !this.#hasWorked) this.#isTrusted = false;
    if (result?.outcome !== "crash") await this.#child!.kill();
    const told = await this.callByCall(rule);
    if (told.outcome !== "pass" || !this.#isTrusted) return told;
    return result?.outcome === "crash" ? result : countingDeath(rule, told, answer);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#child?.kill();
  }
}
