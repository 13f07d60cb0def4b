import { createHash } from "node:crypto";
import { copyFileSync, lstatSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { causeOf } from "../../io.ts";
import { STORAGE_MARK } from "../calls.ts";
import type { Reading } from "../compile/directives.ts";
import { undeclared } from "../compile/messages.ts";
import { binutil, FPC, mustRun, outputOf } from "../compile/subprocesses.ts";
import type { Place } from "../compile/tokens.ts";
import { placeSymbol } from "./linking.ts";
import { FPC_OPTIONS, PASCAL_MARK, pascalRuntime } from "./runtime.ts";
import { inUsersSpelling } from "./spelling.ts";
import { translatePascal } from "./translate.ts";

const ONLY_NOISE =
  /Found declaration: |^Fatal: Compilation aborted|There were \d+ errors|returned an error exitcode|^$/;
const ENUMERATION_AS_TEXT = "a value of an enumeration cannot be written or read as text; ord() gives its number";

function inUsersTerms(message: string, places: Place[]): string {
  const placed = message.replace(/^\S+\.pas\((\d+)(?:,\d+)?\) (\w+):/, (_whole, number: string, kind: string) => {
    const { file, line } = places[Math.min(Number(number), places.length) - 1];
    return `${file}:${line}: ${kind === "Fatal" ? "error" : kind.toLowerCase()}:`;
  });
  return inUsersSpelling(placed).replace(/Unknown compilerproc "\w+_enum_iso".*/, ENUMERATION_AS_TEXT)
    .replace(/Identifier not found "(\w+_\$\w+)"/, (_whole, name: string) => undeclared(name));
}

/** Gives the exit status. */
export async function compilePascal(
  source: string,
  object: string,
  reading: Reading,
  options: string[],
  scratch: string,
): Promise<number> {
  // No two objects of a program may have one name.
  const unit = `${PASCAL_MARK}${createHash("sha256").update(resolve(source)).digest("hex").slice(0, 12)}`;
  const { text, places, followsStorage, externs } = translatePascal(source, unit, reading);
  writeFileSync(join(scratch, `${unit}.pas`), text, "latin1");
  const args = [...FPC_OPTIONS, `-Fu${await pascalRuntime()}`, ...options, `${unit}.pas`];
  const { code, text: messages } = await outputOf(FPC, args, scratch);
  for (const message of messages.split("\n").filter((line) => !ONLY_NOISE.test(line))) {
    console.error(inUsersTerms(message, places));
  }
  if (code !== 0) return 1;
  const marks = [...externs].map(([name, place]) => `--add-symbol=${placeSymbol(name, place)}=0,local`);
  if (followsStorage) marks.push(`--add-symbol=${STORAGE_MARK}=1,weak`);
  if (marks.length > 0) await mustRun(binutil("objcopy"), [...marks, `${unit}.o`], scratch);
  try {
    // As with gcc, a link of that name is replaced, and what it leads to is left alone.
    if (lstatSync(object, { throwIfNoEntry: false })?.isSymbolicLink()) Deno.removeSync(object);
    copyFileSync(join(scratch, `${unit}.o`), object);
  } catch (error) {
    throw new CannotCheck(`cannot write ${object}: ${causeOf(error)}`);
  }
  return 0;
}
