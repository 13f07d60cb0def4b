// Running the compilers and their helpers, and keeping what they build.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { cacheFolder, causeOf, exists } from "../../io.ts";

export interface Tool {
  name: string;
  /** Debian's. */
  package: string;
  /** The variable that can name another version. It is not CC or FC, which a Makefile may have set to this command. */
  variable?: string;
}

export const GCC: Tool = { name: "gcc", package: "gcc", variable: "GPR_CC" };
export const GFORTRAN: Tool = { name: "gfortran", package: "gfortran", variable: "GPR_FC" };
export const FPC: Tool = { name: "fpc", package: "fp-compiler", variable: "GPR_FPC" };

export function binutil(name: string): Tool {
  return { name, package: "binutils" };
}

function start(tool: Tool, options: Deno.CommandOptions): Deno.ChildProcess {
  const name = tool.variable && Deno.env.get(tool.variable) || tool.name;
  try {
    return new Deno.Command(name, options).spawn();
  } catch (error) {
    const cause = causeOf(error).replace(/^failed to spawn '.*': /, "");
    const other = tool.variable ? `, or name another version of it in ${tool.variable}` : "";
    throw new CannotCheck(`cannot start ${name}: ${cause}. Install the package ${tool.package}${other}.`);
  }
}

/** Gives its exit status. Its messages go to the user. */
export async function run(tool: Tool, args: string[], cwd?: string): Promise<number> {
  return (await start(tool, { args, cwd }).status).code;
}

/** With all that it prints, in English. */
export async function outputOf(tool: Tool, args: string[], cwd?: string): Promise<{ code: number; text: string }> {
  const child = start(tool, { args, cwd, env: { LC_ALL: "C" }, stdout: "piped", stderr: "piped" });
  const { code, stdout, stderr } = await child.output();
  return { code, text: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr) };
}

/** For a step that only a fault of the kit, or of the installation, could fail. */
export async function mustRun(tool: Tool, args: string[], cwd?: string): Promise<string> {
  const { code, text } = await outputOf(tool, args, cwd);
  if (code !== 0) throw new CannotCheck(`${tool.name} ${args.join(" ")} failed:\n${text}`);
  return text;
}

/** A folder in the user's cache that holds these files, and what `build` makes of them. It is built only once. */
export async function cachedFolder(
  files: Record<string, string>,
  build: (folder: string) => Promise<void>,
): Promise<string> {
  const cache = cacheFolder();
  const folder = join(cache, createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 16));
  if (exists(folder)) return folder;
  let draft: string | undefined;
  try {
    if (/[\s,:]/.test(cache)) throw new Error("gcc cannot use a path with a space, comma or colon");
    Deno.mkdirSync(cache, { recursive: true });
    draft = Deno.makeTempDirSync({ dir: cache });
    for (const [name, text] of Object.entries(files)) {
      Deno.mkdirSync(dirname(join(draft, name)), { recursive: true });
      Deno.writeTextFileSync(join(draft, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    }
    await build(draft);
    Deno.renameSync(draft, folder);
  } catch (error) {
    if (draft) Deno.removeSync(draft, { recursive: true });
    // Another job of the same make may have finished first.
    if (exists(folder)) return folder;
    throw error instanceof CannotCheck
      ? error
      : new CannotCheck(`cannot build in ${cache}: ${causeOf(error)}. XDG_CACHE_HOME can name another folder.`);
  }
  return folder;
}
