// Domain Pascal, as Free Pascal can read it. Programs and modules alike become units, so that gcc can link them with
// any other objects.
import { readsStorage } from "../calls.ts";
import { INSERT, type Reading, readTokens } from "../compile/directives.ts";
import type { Place } from "../compile/tokens.ts";
import { Blocks } from "./blocks.ts";
import { allDeclarations } from "./inserts.ts";
import { writeHeadings } from "./routines.ts";
import { LAYOUT, libraryNames, RUNTIME_UNIT } from "./runtime.ts";
import { Scope } from "./scope.ts";
import { INSERTS, Source } from "./source.ts";
import { pascalTokens, spellAll } from "./spelling.ts";
import { readStatements } from "./statements.ts";

/** Turbo Pascal's mode is the nearest, and lets a loop's variable be changed. It gets the standard's files. */
const DIALECT = "{$mode tp}{$H+}{$J+}{$goto on}" +
  ["cvar", "nestedprocvars", "nonlocalgoto", "isoio", "pointertoprocvar"].map((name) => `{$modeswitch ${name}}`).join(
    "",
  );

function scopeOfInserts(): Scope {
  const scope = new Scope();
  scope.own.set("maxint", { kind: "constant", value: 32767 });
  const source = new Source(spellAll(pascalTokens(allDeclarations, INSERTS)), INSERTS);
  new Blocks(source).readDeclarations(scope, 0);
  return scope;
}

/** The main block becomes the unit's initialisation, which nothing but this calls. */
function mainOf(unit: string): string {
  return `procedure gpr_kit_body; external name 'INIT$_$${unit.toUpperCase()}'; ` +
    "function gpr_kit_main: longint; cdecl; public name 'main'; begin gpr_kit_body; gpr_kit_main := 0 end;";
}

interface Translation {
  text: string;
  /** Where each of its lines came from. */
  places: Place[];
  followsStorage: boolean;
  /** Where each name is declared EXTERN, by the linker's name for it. */
  externs: Map<string, Place>;
}

/** Into a unit of that name. */
export function translatePascal(file: string, unit: string, reading: Reading): Translation {
  // The runtime unit has all of Apollo's inserts.
  const tokens = readTokens(file, pascalTokens, reading).filter(({ word }) => word !== INSERT);
  const source = new Source(spellAll(tokens), file);
  const { words } = source;
  const isModule = words[0] === "module";
  if (!isModule && words[0] !== "program") {
    source.complain(0, `expected PROGRAM or MODULE, but found ${source.describe(0)}`);
  }
  const start = source.expect(source.find(0, ";"), ";");
  for (const at of words.keys()) {
    if (words[at] === "," && words[at + 1] === "]") source.set(at, "");
  }

  const scope = new Scope(scopeOfInserts());
  const blocks = new Blocks(source);
  const begin = blocks.readDeclarations(scope, start);
  let end = begin;
  if (!isModule) {
    source.expect(begin, "begin");
    end = readStatements(source, scope, begin, blocks.farLabels) - 1;
    const targets = blocks.farLabels.map((label, index) => `${index + 1}: goto ${label};`).join(" ");
    source.append(begin, "gpr_kit_begin;");
    if (targets) source.append(begin, `case system.setjmp(gpr_kit_main_block) of ${targets} end;`);
  } else if (!/^(|end \.|begin end \.)$/.test(words.slice(begin, begin + 3).join(" ").trim())) {
    source.complain(begin, `expected a declaration, but found "${words[begin]}"`);
  }
  for (const routine of blocks.routines) {
    writeHeadings(source, routine, { isModule, defined: blocks.defined, libraryNames });
  }
  blocks.dropDefineLists();
  if (isModule) source.set(end, "end");
  source.append(end, ".");
  source.replace({ start: end + 1, end: words.length });
  const heading = `unit ${unit}; ${DIALECT}${LAYOUT} interface implementation uses iso7185, ${RUNTIME_UNIT};`;
  source.replace({ start: 0, end: start }, `${heading} ${isModule ? "" : mainOf(unit)}`);
  return { ...source.written(), followsStorage: readsStorage(words), externs: source.externs };
}
