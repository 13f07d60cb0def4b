// Whether a value has the shape of an implementation. Child processes use this too, so it imports no package.
import type { Implementation, Machine } from "../contract/implementation.ts";
import { allCalls } from "../contract/routines.ts";
import { enumerations } from "../contract/types.ts";
import { show } from "../contract/values.ts";
import { CannotCheck } from "./endings.ts";

export function requireMembers(name: string, values: unknown, allowed: readonly unknown[]): void {
  if (!Array.isArray(values)) throw new CannotCheck(`${name} must be an array, but is ${show(values)}`);
  for (const value of values) {
    if (!allowed.includes(value)) throw new CannotCheck(`${name}: ${show(value)} is not one of ${allowed.join(", ")}`);
  }
}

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

export function requireMachine(machine: Machine): void {
  if (typeof machine?.gpr !== "object" || machine.gpr === null) {
    throw new CannotCheck(`boot must return { gpr: { ... } }, but returned ${show(machine)}`);
  }
}

/** A misspelt routine would otherwise pass for a missing one. */
export function validateMachine(machine: Machine): void {
  requireMachine(machine);
  for (const { group, key, symbol, name } of allCalls) {
    const calls = (machine[group] ?? {}) as Record<string, unknown>;
    if (calls[key] !== undefined && typeof calls[key] !== "function") {
      throw new CannotCheck(`${group}.${key} must be a function, but is ${show(calls[key])}`);
    }
    const misspelt = calls[key] === undefined && [symbol, name].find((other) => typeof calls[other] === "function");
    if (misspelt) throw new CannotCheck(`${group}.${misspelt} must be named in camel case: ${key}`);
  }
}
