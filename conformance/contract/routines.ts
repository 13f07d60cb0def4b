// The routine table in the form that the recorder, the wire codec, the C bindings and the index use.
import type { SyncGmf, SyncGpr } from "./gpr.ts";
import type { SyncHost } from "./host.ts";
import { type Entry, type Flow, gmfTable, gprTable, hostTable } from "./routine_table.ts";
import { explainMisfit, record, type TypeName, type ValueType, valueTypes } from "./values.ts";

export type Group = "gpr" | "gmf" | "host";

export interface Parameter {
  flow: Flow;
  name: string;
  type: TypeName;
  /** Finds what is wrong with a value of that type. */
  misfitOf: ValueType;
}

export interface Routine {
  group: Group;
  /** The TypeScript name, such as `inqCp`. */
  key: string;
  /** The linker's and the protocol's name, such as `gpr_$inq_cp`. */
  symbol: string;
  /** The name in reports: the symbol, less any `gpr_$`. */
  name: string;
  chapter?: number;
  parameters: Parameter[];
  inputs: Parameter[];
  outputs: Parameter[];
  /** The type of what the TypeScript function returns, if anything. */
  result?: ValueType;
}

function snakeCase(key: string): string {
  return key.replace(/[A-Z]|\d+/g, (start) => `_${start.toLowerCase()}`);
}

export function describeRoutine(group: Group, key: string, entry: Entry, prefix = `${group}_$`): Routine {
  const parameters = entry.parameters.map((text) => {
    const [flow, name, type] = text.split(/:? /);
    return { flow, name, type, misfitOf: valueTypes[type as TypeName] } as Parameter;
  });
  const outputs = parameters.filter(({ flow }) => flow !== "in");
  const symbol = prefix + snakeCase(key);
  return {
    group,
    key,
    symbol,
    name: symbol.replace("gpr_$", ""),
    chapter: entry.chapter,
    parameters,
    inputs: parameters.filter(({ flow }) => flow === "in" || flow === "inout"),
    outputs,
    result: outputs.length > 1
      ? record(Object.fromEntries(outputs.map(({ name, type }) => [name, valueTypes[type]])))
      : valueTypes[outputs[0]?.type],
  };
}

/** Every call that a machine can offer: GPR's, GMF's and the host's. */
export const allCalls: readonly Routine[] = [
  ...Object.entries(gprTable).map(([key, entry]) => describeRoutine("gpr", key, entry)),
  ...Object.entries(gmfTable).map(([key, entry]) => describeRoutine("gmf", key, entry)),
  ...Object.entries(hostTable).map(([key, entry]) => describeRoutine("host", key, entry, "host.")),
];

/** Apollo's own routines. */
export const routines: readonly Routine[] = allCalls.filter(({ group }) => group !== "host");

const byName = new Map(allCalls.flatMap((routine) => [[routine.name, routine], [routine.symbol, routine]]));

/** Finds a call by its name or its symbol. */
export function findRoutine(name: string): Routine | undefined {
  return byName.get(name);
}

export function routinesNamedIn(text: string): Routine[] {
  return text.split(/,? /).flatMap((word) => findRoutine(word) ?? []);
}

/** A call as rules name it: `inqCp`, `gmf.open` or `host.screen`. */
export type CallKey = keyof SyncGpr | `gmf.${keyof SyncGmf}` | `host.${keyof SyncHost}`;

export function keyOf({ group, key }: Routine): CallKey {
  return (group === "gpr" ? key : `${group}.${key}`) as CallKey;
}

const byKey = new Map(allCalls.map((call) => [keyOf(call), call]));

export function routineOf(key: CallKey): Routine {
  return byKey.get(key)!;
}

/** Throws a TypeError or RangeError for an argument that its GPR type cannot hold. */
export function checkArguments({ name, inputs }: Routine, args: unknown[]): void {
  for (let index = 0; index < inputs.length; index++) {
    const found = inputs[index].misfitOf(args[index]);
    if (found) {
      throw new (found.outOfRange ? RangeError : TypeError)(`${name}: ${explainMisfit(inputs[index].name, found)}`);
    }
  }
}

/** The outputs of a call by name, whether it returned one or several. */
export function outputsByName({ outputs }: Routine, result: unknown): Record<string, unknown> {
  if (outputs.length > 1) return result as Record<string, unknown>;
  return outputs.length === 1 ? { [outputs[0].name]: result } : {};
}

/** The reverse of `outputsByName`. */
export function resultFromOutputs({ outputs }: Routine, named: Record<string, unknown>): unknown {
  if (outputs.length > 1) return named;
  return outputs.length === 1 ? named[outputs[0].name] : undefined;
}

/** A machine's function for a call, if it has one. */
export function functionFor(
  machine: Partial<Record<Group, object>> | undefined,
  { group, key }: Routine,
): ((...args: unknown[]) => unknown) | undefined {
  const found = (machine?.[group] as Record<string, unknown> | undefined)?.[key];
  return typeof found === "function" ? found as () => unknown : undefined;
}
