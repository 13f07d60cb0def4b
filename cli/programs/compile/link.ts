// Links objects of all three languages. FORTRAN and Pascal end their names with an underscore, which keeps a routine
// named CLOSE from taking the C library's place. C does not, so the names are matched here.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { exists } from "../../io.ts";
import { isGfortranIntrinsic, unixRoutineFor } from "../fortran/intrinsics.ts";
import { placesOfExterns } from "../pascal/linking.ts";
import { PASCAL_MARK, pascalRuntime } from "../pascal/runtime.ts";
import { linkErrors } from "./gcc_errors.ts";
import { binutil, GCC, mustRun, outputOf } from "./subprocesses.ts";
import { linkFlagsFor, toolsFolder } from "./tools.ts";

/** For each name that a file has to do with others: nm's letter, such as U for undefined and C for common. */
type Symbols = Map<string, string>;

/** Or an archive of them. */
export function isObject(word: string): boolean {
  return /^[^-].*\.[oa]$/.test(word);
}

export function isSharedLibrary(word: string): boolean {
  return /^[^-].*\.so(\.\d+)*$/.test(word);
}

function contentsOf(object: string): string {
  return exists(object) ? readFileSync(object, "latin1") : "";
}

function isFortran(object: string): boolean {
  return contentsOf(object).includes("GNU Fortran");
}

function isPascal(object: string): boolean {
  return contentsOf(object).includes(PASCAL_MARK);
}

export function isFortranOrPascal(object: string): boolean {
  return isFortran(object) || isPascal(object);
}

/** Each `-l` becomes the file that it means, if that is in a folder of `-L` or LIBRARY_PATH. */
export function withLibraryPaths(given: string[]): string[] {
  const takesNext = (word: string): boolean => word === "-l" || word === "-L";
  const words = given.map((word, at) => takesNext(word) ? word + given[at + 1] : word)
    .filter((_, at) => !takesNext(given[at - 1]));
  const folders = [
    ...words.filter((word) => word.startsWith("-L")).map((word) => word.slice(2)),
    ...Deno.env.get("LIBRARY_PATH")?.split(":") ?? [],
  ];
  const suffixes = words.includes("-static") ? ["a"] : ["so", "a"];
  const paths = (name: string): string[] =>
    folders.flatMap((folder) => suffixes.map((suffix) => `${folder || "."}/lib${name}.${suffix}`));
  return words.map((word) => word.startsWith("-l") ? paths(word.slice(2)).find(exists) ?? word : word);
}

/** For a library of the system, gcc knows where it is. */
async function fileOf(word: string): Promise<string | undefined> {
  if (!word.startsWith("-l")) return isObject(word) || isSharedLibrary(word) ? word : undefined;
  for (const suffix of ["so", "a"]) {
    const path = (await mustRun(GCC, [`-print-file-name=lib${word.slice(2)}.${suffix}`])).trim();
    if (path.startsWith("/")) return path;
  }
}

/** Within an archive, one member's definition counts before another's use. What nm cannot read is left to the linker. */
async function symbolsOf(word: string): Promise<Symbols> {
  const symbols: Symbols = new Map();
  const file = await fileOf(word);
  if (file === undefined) return symbols;
  const table = isSharedLibrary(file) ? ["--dynamic", "--defined-only"] : ["--extern-only"];
  const { text } = await outputOf(binutil("nm"), [...table, "--portability", file]);
  for (const [, name, kind] of text.matchAll(/^([^\s@]+)\S* (\w) /gm)) {
    if (/[UC]/.test(symbols.get(name) ?? "U") && (kind !== "U" || !symbols.has(name))) symbols.set(name, kind);
  }
  return symbols;
}

/** The name under which another language has what a file uses or holds in common, if that is not its own. */
function otherName(name: string, kind: string, all: Symbols[], isFromFortran: boolean): string | undefined {
  const isDefined = (name: string): boolean => all.some((symbols) => (symbols.get(name) ?? "U") !== "U");
  if (name.startsWith("_") || (kind !== "U" && kind !== "C")) return undefined;
  if (!name.endsWith("_")) return isDefined(`${name}_`) && (kind === "C" || !isDefined(name)) ? `${name}_` : undefined;
  const bare = name.slice(0, -1);
  if (kind === "C") return all.some((symbols) => /[BD]/.test(symbols.get(bare) ?? "")) ? bare : undefined;
  if (isDefined(name)) return undefined;
  if (isDefined(bare)) return bare;
  // The kit's library has entries for FORTRAN. Of the C library's routines, these would be the wrong ones.
  if (name.includes("_$")) return undefined;
  return isFromFortran && isGfortranIntrinsic(bare) ? unixRoutineFor(bare) : bare;
}

interface Matched {
  /** The linker's arguments, with a copy in place of each object in which a name had to be spelt another way. */
  words: string[];
  /** What FORTRAN calls and no file has. If the link succeeds, the C library has it. */
  leftToC: string[];
}

async function matched(words: string[], scratch: string): Promise<Matched> {
  const all = await Promise.all(words.map(symbolsOf));
  const leftToC = new Set<string>();
  const copies = await Promise.all(words.map(async (object, index) => {
    if (!isObject(object)) return object;
    const isFromFortran = isFortran(object);
    const options: string[] = [];
    for (const [name, kind] of all[index]) {
      const other = otherName(name, kind, all, isFromFortran);
      if (other === undefined) continue;
      options.push(`--redefine-sym=${name}=${other}`);
      const isUnknown = name === `${other}_` && all.every((symbols) => (symbols.get(other) ?? "U") === "U");
      if (isFromFortran && isUnknown) leftToC.add(other);
    }
    if (options.length === 0) return object;
    const copy = join(scratch, `${index}-${basename(object)}`);
    await mustRun(binutil("objcopy"), [...options, object, copy]);
    return copy;
  }));
  return { words: copies, leftToC: [...leftToC] };
}

/** `given` are objects, libraries and the linker's options. Gives the exit status. */
export async function link(given: string[], output: string, scratch: string): Promise<number> {
  const found = withLibraryPaths(given);
  const objects = found.filter(isObject);
  const runtimes = [
    ...objects.some(isPascal) ? [join(await pascalRuntime(), "runtime.o")] : [],
    ...objects.some(isFortran) ? ["-lgfortran"] : [],
  ];
  const { words, leftToC } = await matched(found, scratch);
  // A shared library keeps its `-l`, or the program would look for it by the path that it has now.
  const kept = words.map((word, at) => isObject(word) ? word : given[at]);
  const { code, text } = await outputOf(GCC, [
    ...kept,
    "-o",
    output,
    ...linkFlagsFor(await toolsFolder()),
    ...runtimes,
  ]);
  for (const message of linkErrors(text, placesOfExterns(objects.map(contentsOf).join("")))) console.error(message);
  for (const name of code === 0 ? leftToC : []) {
    console.error(
      `warning: no file has ${name}, so FORTRAN calls the C library's, and passes it addresses for numbers`,
    );
  }
  return code;
}
