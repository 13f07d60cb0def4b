// Has a library's process run whole rules, which spares a round trip for every answer.
import { CannotCheck } from "../runner/endings.ts";
import type { Observed } from "../runner/report.ts";
import type { RunnableRule } from "../runner/rule.ts";
import type { Watching } from "./library/argument_faults.ts";
import { countingDeath, stands, type Terms } from "./beside.ts";
import type { LibraryImplementation } from "./library/implementation.ts";

export class BesideLibrary {
  #isTrusted = true;

  constructor(private readonly library: LibraryImplementation, private readonly terms: Terms) {}

  async run(rule: RunnableRule, watching: Watching, callByCall: () => Promise<Observed>): Promise<Observed> {
    if (!this.#isTrusted) return await callByCall();
    const { library } = this;
    const answer = await library.runRule(rule.id, this.terms, watching).catch((error: Error) => error);
    if (answer instanceof CannotCheck) throw answer;
    if (!(answer instanceof Error)) return stands(answer) ? answer! : await callByCall();

    // The next death or hang is then met once, and with its case on record.
    this.#isTrusted = false;
    const { latestCall } = library;
    const told = await callByCall();
    // A death between cases counts against none of them.
    return latestCall ? countingDeath(rule, told, answer, latestCall) : told;
  }
}
