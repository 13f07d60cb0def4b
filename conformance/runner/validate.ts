// Catches an unusable implementation or option before any rule runs, in words that say what to mend.
import { closest } from "fastest-levenshtein";
import type { Implementation, Machine } from "../contract/implementation.ts";
import { allCalls } from "../contract/routines.ts";
import { enumerations } from "../contract/types.ts";
import { show } from "../contract/values.ts";
import { CannotCheck, Miss } from "./endings.ts";
import { runCase } from "./run_case.ts";
import { requireMembers } from "./select.ts";

export function validateImplementation(value: unknown): asserts value is Implementation {
  if (typeof value !== "object" || value === null) {
    throw new CannotCheck(`an implementation must be { name, displays, modes, boot }, but this is ${show(value)}`);
  }
  const { name, displays, modes, boot } = value as Implementation;
  if (typeof name !== "string") {
    throw new CannotCheck(`the implementation's name must be a string, but is ${show(name)}`);
  }
  requireMembers("the implementation's displays", displays, enumerations.display);
  requireMembers("the implementation's modes", modes, enumerations.mode);
  if (displays.length === 0 || modes.length === 0) {
    throw new CannotCheck("the implementation must declare at least one display and one mode");
  }
  if (typeof boot !== "function") {
    throw new CannotCheck(`the implementation's boot must be a function, but is ${show(boot)}`);
  }
}

/** A misspelt routine would otherwise pass for a missing one. */
export function validateMachine(machine: Machine): void {
  for (const { group, key, symbol, name } of allCalls) {
    const calls = (machine?.[group] ?? {}) as Record<string, unknown>;
    if (calls[key] !== undefined && typeof calls[key] !== "function") {
      throw new CannotCheck(`${group}.${key} must be a function, but is ${show(calls[key])}`);
    }
    const misspelt = calls[key] === undefined && [symbol, name].find((other) => typeof calls[other] === "function");
    if (misspelt) throw new CannotCheck(`${group}.${misspelt} must be named in camel case: ${key}`);
  }
}

/** Boots once, so that an implementation that cannot boot gets one message and not one for each rule. */
export async function validateBoot(implementation: Implementation, timeout: number): Promise<void> {
  const boot: Implementation["boot"] = async (display) => {
    const machine = await implementation.boot(display);
    validateMachine(machine);
    return machine;
  };
  const setting = { display: implementation.displays[0], mode: implementation.modes[0] };
  const nothing = { about: [], body: (): Promise<void> => Promise.resolve() };
  const { ending } = await runCase({ ...implementation, boot }, nothing, setting, {}, timeout);
  if (ending instanceof Miss) throw new CannotCheck(ending.message);
}

export function validateOptions(options: object, known: Record<string, (value: unknown) => string | undefined>): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name)) {
      throw new CannotCheck(`there is no option "${name}"; did you mean "${closest(name, Object.keys(known))}"?`);
    }
    const wanted = value === undefined ? undefined : known[name](value);
    if (wanted) throw new CannotCheck(`${name} must be ${wanted}, but is ${show(value)}`);
  }
}
