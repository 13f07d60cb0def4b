// Runs in a library's process: judges a whole rule there, unless the rule needs what only a run call by call can do.
import type { Implementation, Machine } from "../contract/implementation.ts";
import { allCalls, type Routine } from "../contract/routines.ts";
import { allRules } from "../rules/mod.ts";
import { CannotCheck } from "../runner/endings.ts";
import type { Observed } from "../runner/report.ts";
import { runRule } from "../runner/run_rule.ts";
import { linkedMachine, type Transport } from "../runner/transport.ts";
import { faultKey, type Watch, type Watching } from "./library/argument_faults.ts";
import { ALIVE_METHOD, type Terms, withPulse } from "./beside.ts";
import { latestCallWriter } from "./latest_call.ts";
import { functionFor } from "./process/server.ts";

export interface RuleRequest {
  rule: string;
  terms: Terms;
  watching: Watching;
  /** The file in which to note each call. */
  latestCall: string;
}

/** Ends the rule at once. */
function giveUp(): never {
  throw new CannotCheck("the rule must run call by call");
}

/** The library's wait would block this process. */
const link: Transport = { flush(): void {}, abandon(): void {}, overlaps: false, callsBack: true };

function forRules(machine: Machine, note: (routine: Routine) => void): Machine {
  const offered = allCalls.filter((routine) => functionFor(machine, routine));
  return linkedMachine(offered, link, (routine, args) => {
    // A rule's procedure would return to the library before it had made its calls.
    if (routine.key === "setRefreshEntry") giveUp();
    note(routine);
    return functionFor(machine, routine)!(...args);
  });
}

export class Judge {
  #implementation: Implementation;
  /** It takes other fills, and a record of the case, to report a misused argument. */
  #hasNewFault = false;

  constructor(
    library: Implementation,
    { terms: { displays, modes }, latestCall }: RuleRequest,
    private readonly watch: Watch,
    private readonly notify: (method: string, params: object) => void,
  ) {
    const note = latestCallWriter(latestCall);
    let machine: Machine | undefined;
    const boot: Implementation["boot"] = (display) => {
      if (this.#hasNewFault) giveUp();
      note();
      try {
        // A library has the same calls at every boot.
        const booted = library.boot(display) as Machine;
        return machine ??= forRules(booted, note);
      } catch {
        // It takes a new process.
        giveUp();
      }
    };
    this.#implementation = { name: library.name, displays, modes, boot };
  }

  /** Rejects if it gives up. */
  async run({ rule: id, terms, watching }: RuleRequest): Promise<Observed> {
    this.#hasNewFault = false;
    this.watch.watching = watching;
    this.watch.onFault = (fault) => this.#hasNewFault ||= !watching.certain.includes(faultKey(fault));
    const rule = withPulse(allRules.find((rule) => rule.id === id)!, terms, () => this.notify(ALIVE_METHOD, {}));
    const result = await runRule(this.#implementation, rule, terms.options);
    return this.#hasNewFault ? giveUp() : result;
  }
}
