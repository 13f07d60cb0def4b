// Compiles only while the routine table and the interfaces give every call the same signature.
import type { SyncGmf, SyncGpr } from "./gpr.ts";
import type { SyncHost } from "./host.ts";
import type { Entry, gmfTable, gprTable, hostTable } from "./routine_table.ts";
import type { TypeName, ValueType, valueTypes } from "./values.ts";

type Types = typeof valueTypes;
type In<T extends TypeName> = Types[T] extends ValueType<infer Value, unknown> ? Value : never;
type Out<T extends TypeName> = Types[T] extends ValueType<unknown, infer Value> ? Value : never;

type Inputs<Texts> = Texts extends [infer First, ...infer Rest]
  ? First extends `${"in" | "inout"} ${string}: ${infer T extends TypeName}` ? [In<T>, ...Inputs<Rest>] : Inputs<Rest>
  : [];

type Outputs<Texts> = Texts extends [infer First, ...infer Rest]
  ? First extends `${"out" | "inout" | "result"} ${infer Name}: ${infer T extends TypeName}`
    ? [[Name, Out<T>], ...Outputs<Rest>]
  : Outputs<Rest>
  : [];

type Result<Pairs> = Pairs extends [] ? void
  : Pairs extends [[string, infer Only]] ? Only
  : Pairs extends [string, unknown][] ? { [Pair in Pairs[number] as Pair[0]]: Pair[1] }
  : never;

type FromTable<E> = E extends Entry<infer Texts> ? [Inputs<Texts>, Result<Outputs<Texts>>] : never;
type FromInterface<F> = F extends (...args: infer Args) => infer Value ? [Args, Awaited<Value>] : never;
type Same<A, B> = [A, B] extends [B, A] ? true : false;

type OutOfStep<Table, Calls> = {
  [Name in keyof Table | keyof Calls]: Name extends keyof Table & keyof Calls
    ? Same<FromTable<Table[Name]>, FromInterface<Calls[Name]>> extends true ? never : Name
    : Name;
}[keyof Table | keyof Calls];

type None<Names extends never> = Names;

export type TableIsInStep = [
  None<OutOfStep<typeof gprTable, SyncGpr>>,
  None<OutOfStep<typeof gmfTable, SyncGmf>>,
  None<OutOfStep<typeof hostTable, SyncHost>>,
];
