// Links objects of all three languages. FORTRAN and Pascal end their names with an underscore, which keeps a routine
// named CLOSE from taking the C library's place. C does not, so the names are matched here.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { exists } from "../../io.ts";
import { PASCAL_MARK, pascalRuntime } from "../pascal/runtime.ts";
import { binutil, GCC, mustRun, outputOf } from "./subprocesses.ts";
import { linkFlagsFor, toolsFolder } from "./tools.ts";

export function isObject(word: string): boolean {
  return /^[^-].*\.[oa]$/.test(word);
}

function hasMark(object: string, mark: string): boolean {
  return exists(object) && readFileSync(object).includes(Buffer.from(mark));
}

function isFortran(object: string): boolean {
  return hasMark(object, "GNU Fortran");
}

function isPascal(object: string): boolean {
  return hasMark(object, PASCAL_MARK);
}

export function isFortranOrPascal(object: string): boolean {
  return isFortran(object) || isPascal(object);
}

/** For each name that an object has to do with others: nm's letter, such as U for undefined and C for common. */
async function symbolsOf(object: string): Promise<Map<string, string>> {
  const listing = await mustRun(binutil("nm"), ["--extern-only", "--portability", object]);
  return new Map([...listing.matchAll(/^(\S+) (\w) /gm)].map(([, name, kind]) => [name, kind]));
}

function renamings(own: Map<string, string>, all: Map<string, string>[]): string[] {
  const isDefined = (name: string): boolean => all.some((symbols) => (symbols.get(name) ?? "U") !== "U");
  return [...own].flatMap(([name, kind]) => {
    if (name.startsWith("_") || name.includes("_$") || (kind !== "U" && kind !== "C")) return [];
    if (name.endsWith("_")) {
      const isFromC = kind === "U"
        ? !isDefined(name)
        : all.some((symbols) => /[BD]/.test(symbols.get(name.slice(0, -1)) ?? ""));
      return isFromC ? [`--redefine-sym=${name}=${name.slice(0, -1)}`] : [];
    }
    const isOthers = isDefined(`${name}_`) && (kind === "C" || !isDefined(name));
    return isOthers ? [`--redefine-sym=${name}=${name}_`] : [];
  });
}

/** The objects, or copies of them in which each name that another language defines is spelt its way. */
async function matched(objects: string[], scratch: string): Promise<string[]> {
  const all = await Promise.all(objects.map(symbolsOf));
  return await Promise.all(objects.map(async (object, index) => {
    const options = renamings(all[index], all);
    if (options.length === 0) return object;
    const copy = join(scratch, `${index}-${basename(object)}`);
    await mustRun(binutil("objcopy"), [...options, object, copy]);
    return copy;
  }));
}

/** The linker tells of a missing routine by the names of the kit's own files and symbols. */
function inUsersTerms(messages: string): string[] {
  const missing = [...messages.matchAll(/([^\s:]+:\d+:)?\S* undefined reference to `(.*?)_?'/g)];
  if (missing.length === 0) return messages.split("\n").filter(Boolean);
  const told = missing.map(([, place, name]) => {
    const complaint = name === "main" ? "no file has a main program" : `${name} is used, but no file or library has it`;
    return `${place ?? ""} error: ${complaint}`.trim();
  });
  return [...new Set(told)];
}

/** `options` are the linker's, and name the output. Gives the exit status. */
export async function link(objects: string[], options: string[], scratch: string): Promise<number> {
  const runtimes = [
    ...objects.some(isPascal) ? [join(await pascalRuntime(), "runtime.o")] : [],
    ...objects.some(isFortran) ? ["-lgfortran"] : [],
  ];
  const flags = linkFlagsFor(await toolsFolder());
  const { code, text } = await outputOf(GCC, [...await matched(objects, scratch), ...options, ...runtimes, ...flags]);
  for (const message of inUsersTerms(text)) console.error(message);
  return code;
}
