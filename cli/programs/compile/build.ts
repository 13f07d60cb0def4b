// From the arguments of `gpr cc`, `gpr ftn` or `gpr pas` to objects or a program. Each takes sources of all three.
import { basename, extname, join } from "node:path";
import { TemporaryFolder } from "../../../conformance/adapters/temporary_folder.ts";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { exists, requireDistinct } from "../../io.ts";
import { compileFortran } from "../fortran/compile.ts";
import { compilePascal } from "../pascal/compile.ts";
import type { Reading } from "./directives.ts";
import { isFortranOrPascal, isObject, isSharedLibrary, link, withLibraryPaths } from "./link.ts";
import { SourceError } from "./messages.ts";
import { GCC, run } from "./subprocesses.ts";
import { flagsFor, toolsFolder } from "./tools.ts";

export type Language = "c" | "fortran" | "pascal";

const languages: Record<string, Language> = {
  ".c": "c",
  ".ftn": "fortran",
  ".f": "fortran",
  ".for": "fortran",
  ".pas": "pascal",
};

interface Plan extends Reading {
  inputs: string[];
  output?: string;
  compilesOnly: boolean;
  linkOptions: string[];
  /** For the compiler of the command's own language. */
  options: string[];
}

function languageOf(file: string): Language | undefined {
  return file.startsWith("-") ? undefined : languages[extname(file).toLowerCase()];
}

/** gcc would take a name that ends in `.C` for C++. */
function asC(word: string): string[] {
  return /^[^-].*\.C$/.test(word) ? ["-x", "c", word, "-x", "none"] : [word];
}

function planOf(given: string[]): Plan {
  const plan: Plan = { inputs: [], compilesOnly: false, linkOptions: [], options: [], folders: [], enabled: [] };
  for (const args = [...given]; args.length > 0;) {
    const word = args.shift()!;
    const value = (): string => {
      const found = word.slice(2) || args.shift();
      if (found === undefined) throw new CannotCheck(`${word} needs a value`);
      return found;
    };
    if (word === "-c") plan.compilesOnly = true;
    else if (word.startsWith("-o")) plan.output = value();
    else if (word.startsWith("-I")) plan.folders.push(value());
    else if (word.startsWith("-D")) plan.enabled.push(value());
    else if (/^-[lL]/.test(word)) plan.linkOptions.push(word.slice(0, 2) + value());
    else if (/^-Wl,|^-static$/.test(word) || isSharedLibrary(word)) plan.linkOptions.push(word);
    else if (word.startsWith("-")) plan.options.push(word);
    else plan.inputs.push(word);
  }
  return plan;
}

async function compileC(
  source: string,
  object: string,
  plan: Plan,
  options: string[],
  long32: boolean,
): Promise<number> {
  const shared = [...plan.folders.map((folder) => `-I${folder}`), ...plan.enabled.map((name) => `-D${name}`)];
  return await run(GCC, [
    ...flagsFor(await toolsFolder(), long32),
    ...shared,
    ...options,
    "-c",
    ...asC(source),
    "-o",
    object,
  ]);
}

async function buildIn(scratch: string, own: Language, plan: Plan, long32: boolean): Promise<number> {
  const objects: string[] = [];
  for (const [index, input] of plan.inputs.entries()) {
    if (isObject(input)) {
      objects.push(input);
      continue;
    }
    const name = `${basename(input, extname(input))}.o`;
    const object = plan.compilesOnly ? plan.output ?? name : join(scratch, `${index}.${name}`);
    const language = languageOf(input) ?? own;
    const options = language === own ? plan.options : [];
    const compile = { fortran: compileFortran, pascal: compilePascal }[language as string];
    const status =
      await (compile?.(input, object, plan, options, scratch) ?? compileC(input, object, plan, options, long32));
    if (status !== 0) return status;
    objects.push(object);
  }
  return plan.compilesOnly ? 0 : await link([...objects, ...plan.linkOptions], plan.output ?? "a.out", scratch);
}

function requireSound({ inputs, output, compilesOnly }: Plan): void {
  const missing = inputs.find((input) => !exists(input));
  if (missing) throw new CannotCheck(`there is no file ${missing}`);
  if (inputs.length === 0) throw new CannotCheck("name a source file");
  if (compilesOnly && output && inputs.length > 1) throw new CannotCheck("with -c, -o can serve only one source file");
  requireDistinct([output], inputs);
}

/** Gives the exit status. */
export async function build(own: Language, args: string[], long32 = false): Promise<number> {
  const isMixed = args.some((word) => (languageOf(word) ?? "c") !== "c") ||
    withLibraryPaths(args).some((word) => isObject(word) && isFortranOrPascal(word));
  // C alone can have every option of gcc's.
  if (own === "c" && !isMixed) return await run(GCC, [...flagsFor(await toolsFolder(), long32), ...args.flatMap(asC)]);
  const plan = planOf(args);
  requireSound(plan);
  using scratch = new TemporaryFolder("build");
  try {
    return await buildIn(scratch.path, own, plan, long32);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    console.error(error.message);
    return 1;
  }
}
