// FORTRAN's insert files, which hold only types and PARAMETER statements.
import { programCalls, resultOf } from "../calls.ts";
import { type Insert, inserts, OTHER_INSERTS, shortsOf } from "../constants.ts";

/** The statements that declare each name. */
export type Declarations = Map<string, string[]>;

function functionsOf(insert: string): [name: string, type: string][] {
  if (insert === "base") {
    return Object.entries({
      lib_$member_of_set: "LOGICAL",
      pgm_$get_arg: "INTEGER*2",
      pfm_$cleanup: "INTEGER*4",
      pfm_$establish_fault_handler: "INTEGER*4",
      ec2_$read: "INTEGER*4",
      ec2_$wait: "INTEGER*2",
    });
  }
  return programCalls.filter(({ symbol }) => symbol.startsWith(`${insert}_$`)).flatMap(
    (routine): [string, string][] => {
      const result = resultOf(routine);
      return result ? [[routine.symbol, result.parameter.type === "boolean" ? "LOGICAL" : "INTEGER*4"]] : [];
    },
  );
}

function declarationsIn(name: string, insert: Insert): Declarations {
  const declarations: Declarations = new Map();
  const add = (type: string, values: Record<string, number>, spell: (value: number) => string = String): void => {
    for (const [constant, value] of Object.entries(values)) {
      declarations.set(constant, [`${type} ${constant}`, `PARAMETER (${constant} = ${spell(value)})`]);
    }
  };
  add("INTEGER*2", shortsOf(insert));
  add("INTEGER*4", insert.longs);
  add("CHARACTER*1", insert.characters, (code) => `CHAR(${code})`);
  for (const [routine, type] of functionsOf(name)) declarations.set(routine, [`${type} ${routine}`]);
  return declarations;
}

export const fortranInserts: Map<string, Declarations> = new Map(
  Object.entries(inserts).map(([name, insert]) => [name, declarationsIn(name, insert)]),
);

export function fortranInsertFiles(): Record<string, string> {
  return Object.fromEntries([...fortranInserts.keys(), ...OTHER_INSERTS].map((name) => {
    const statements = [...fortranInserts.get(name)?.values() ?? []].flat();
    return [`ins/${name}.ins.ftn`, statements.map((statement) => `      ${statement}\n`).join("")];
  }));
}
