// Runs each miss again in a new process. One that passes there needs an earlier session, which is then looked for.
import { Miss, Unsupported } from "../endings.ts";
import type { EarlierSession, Setting } from "../report.ts";
import type { CaseResult, Script } from "../run_case.ts";
import { settingsFor, someInputs } from "../run_rule.ts";
import { saveCalls } from "../saved_calls.ts";
import { STAGE } from "../stages.ts";
import type { Clue } from "./clues.ts";
import { isPlayable, type Lab, type Step } from "./experiments.ts";
import { fewestSteps, renumbered } from "./trimming.ts";

interface Candidate {
  script: Script;
  setting: Setting;
  input: unknown;
}

/** Enough to fill a table that each session takes one entry of. */
const BARE_SESSIONS = 300;
const CASES_OF_A_RULE = 3;
/** A search may try a few cases of every rule. */
const MOST_SEARCHES = 3;
/** Each attempt to drop calls costs a process. */
const TRIMMING_BUDGET = 24;
/** A hang costs the whole limit, so it is tried again once for a routine, and for only so many routines. */
const MOST_HANGS = 2;

const bareSession: Script = {
  about: [],
  async body(t): Promise<void> {
    await t.gpr.init(t.mode, 1, STAGE, t.hardware.planes - 1);
  },
};

export class SessionSearch {
  #found: EarlierSession[] = [];
  #searches = 0;
  #lastEnding: CaseResult["ending"];
  #hanging = new Set<string | undefined>();

  constructor(private readonly lab: Lab, private readonly renew: () => Promise<string>) {}

  async #fails({ result, failure }: Clue): Promise<boolean | undefined> {
    const run = await this.lab.run(this.lab.rule(result.rule)!, failure, failure.input);
    this.#lastEnding = run?.ending;
    return run === undefined || run.ending instanceof Unsupported ? undefined : run.ending instanceof Miss;
  }

  async #failsAfter(earlier: EarlierSession, clue: Clue): Promise<boolean> {
    await this.lab.startAfresh(earlier);
    return await this.#fails(clue) === true;
  }

  /** Sessions that do nothing, and then cases of the rules from the one that missed backwards. */
  *#candidates({ result, failure }: Clue): Generator<Candidate> {
    const { implementation, rules } = this.lab.subject;
    for (let turn = 0; turn < BARE_SESSIONS; turn++) yield { script: bareSession, setting: failure, input: {} };
    const next = rules.findIndex(({ id }) => id === result.rule) + 1;
    for (const rule of [...rules.slice(next), ...rules.slice(0, next)].toReversed()) {
      const settings = settingsFor(implementation, rule);
      const inputs = someInputs(rule, 1, CASES_OF_A_RULE);
      for (const [turn, input] of settings.length > 0 ? inputs.entries() : []) {
        yield { script: rule, setting: settings.at(-1 - turn % settings.length)!, input };
      }
    }
  }

  /** Tries the case after each candidate, all in one process, and then after that candidate alone. */
  async #search(clue: Clue): Promise<EarlierSession | undefined> {
    await this.renew();
    let sessions = 0;
    for (const { script, setting: { display, mode }, input } of this.#candidates(clue)) {
      const run = await this.lab.run(script, { display, mode }, input);
      if (!run) return undefined;
      sessions += 2;
      if (run.calls.length === 0 || (!await this.#fails(clue) && !(script === bareSession && run.ending))) continue;
      const calls = saveCalls(run.calls);
      for (const times of isPlayable(calls) ? new Set([1, sessions - 2, sessions - 1, sessions]) : []) {
        const earlier = { display, mode, calls, times };
        if (times > 0 && await this.#failsAfter(earlier, clue)) return earlier;
      }
      return undefined;
    }
  }

  async #earlierFor(clue: Clue): Promise<EarlierSession | null> {
    for (const earlier of this.#found) if (await this.#failsAfter(earlier, clue)) return earlier;
    const whole = this.#searches++ < MOST_SEARCHES ? await this.#search(clue) : undefined;
    if (!whole) return null;
    const holds = (steps: Step[]): Promise<boolean> => this.#failsAfter({ ...whole, calls: renumbered(steps) }, clue);
    const fewest = await fewestSteps([...whole.calls.entries()], {
      holds,
      mustStay: () => false,
      budget: TRIMMING_BUDGET,
    });
    this.#found.push({ ...whole, calls: renumbered(fewest) });
    return this.#found.at(-1)!;
  }

  /** Adds to a miss what it prints when it runs alone, or else the session that it needs. */
  async examine(clue: Clue): Promise<void> {
    if (clue.failure.calls.length === 0 || clue.failure.earlier) return;
    if (clue.symptom === "hang") {
      if (this.#hanging.has(clue.failure.routine) || this.#hanging.size === MOST_HANGS) return;
      this.#hanging.add(clue.failure.routine);
    }
    await this.renew();
    const fails = await this.#fails(clue);
    const isInSameCall = this.#lastEnding instanceof Miss && this.#lastEnding.evidence.routine === clue.failure.routine;
    if (clue.symptom === "crash" && fails !== undefined && !isInSameCall) clue.moves = true;
    const output = await this.renew();
    if (fails && output !== "") clue.failure = { ...clue.failure, output };
    if (fails === false) clue.failure = { ...clue.failure, earlier: await this.#earlierFor(clue) };
  }
}
