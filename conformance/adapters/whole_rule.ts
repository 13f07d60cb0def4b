// Runs in a supervised child: judges a whole rule there, unless it needs what only a run call by call can do.
// The child may load this as a bundle of its own, so it shares no class or symbol with the rest of the child.
import type { Implementation, Machine } from "../contract/implementation.ts";
import { allCalls, findRoutine, functionFor } from "../contract/routines.ts";
import { allRules } from "../rules/mod.ts";
import { CannotCheck } from "../runner/endings.ts";
import { probedOf } from "../runner/probe_results.ts";
import type { RunnableRule } from "../runner/rule.ts";
import { runRule } from "../runner/run_rule.ts";
import { isPromise, linkedMachine, type Transport } from "../runner/transport.ts";
import type { ActivityWriter } from "./activity.ts";
import type { Loaded, RuleAnswer, RuleRequest } from "./supervision.ts";

/** Ends the rule at once. */
function giveUp(): never {
  throw new CannotCheck("the rule must run call by call");
}

const blockingTransport: Transport = { flush(): void {}, abandon(): void {}, overlaps: false, callsBack: true };
const blockingMachines = new WeakMap<Machine, Machine>();

function asBlocking(machine: Machine): Machine {
  if (!blockingMachines.has(machine)) {
    const offered = allCalls.filter((routine) => functionFor(machine, routine));
    const linked = linkedMachine(offered, blockingTransport, (routine, args) => {
      // A rule's refresh procedure would return to the library before it had made its calls.
      if (routine.key === "setRefreshEntry") giveUp();
      return functionFor(machine, routine)!(...args);
    });
    blockingMachines.set(machine, linked);
  }
  return blockingMachines.get(machine)!;
}

/** A boot that fails takes a new process, which only the supervisor can start. */
function bootOf({ implementation, isBlocking, canGoOn }: Loaded): Implementation["boot"] {
  return (display) => {
    if (canGoOn?.() === false) giveUp();
    try {
      const booted = implementation.boot(display);
      if (isPromise(booted)) return Promise.resolve(booted).catch(giveUp);
      return isBlocking ? asBlocking(booted) : booted;
    } catch {
      giveUp();
    }
  };
}

const AVOIDED = new CannotCheck("the rule calls a routine that is to be avoided");

function stoppingAt(avoided: string[], machine: Machine): Machine {
  const stop = (): never => {
    throw AVOIDED;
  };
  const stopping = { ...machine, close: machine.close?.bind(machine) };
  for (const routine of avoided.map((name) => findRoutine(name)!)) {
    if (!functionFor(machine, routine)) continue;
    stopping[routine.group] = Object.create(stopping[routine.group]!, { [routine.key]: { value: stop } });
  }
  return stopping;
}

const rulesById = new Map(allRules.map((rule) => [rule.id, rule]));
let lastSign = -Infinity;

export async function runWholeRule(
  { rule: id, options, displays, modes, probed, avoided, pulse }: RuleRequest,
  loaded: Loaded,
  activity: ActivityWriter,
  giveSignOfLife: () => void,
): Promise<RuleAnswer> {
  const bootAnew = bootOf(loaded);
  const boot: Implementation["boot"] = (display) => {
    activity.endCase();
    if (performance.now() - lastSign > pulse) {
      giveSignOfLife();
      lastSign = performance.now();
    }
    const booted = bootAnew(display);
    if (avoided.length === 0) return booted;
    return Promise.resolve(booted).then((machine) => stoppingAt(avoided, machine));
  };
  const implementation = { name: loaded.implementation.name, displays, modes, boot };
  Object.assign(probedOf(implementation), probed);
  const rule = rulesById.get(id)!;
  const body: RunnableRule["body"] = (trial, input) => {
    activity.startCase();
    return rule.body(trial, input);
  };

  const { stackTraceLimit } = Error;
  // A refusal needs no stack, and a crash is run again to get one.
  Error.stackTraceLimit = 0;
  try {
    const result = await runRule(implementation, { ...rule, body }, options);
    return loaded.canGoOn?.() === false ? {} : { result, probed: probedOf(implementation) };
  } catch (error) {
    if (error instanceof CannotCheck) return { hasAvoided: error === AVOIDED };
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
