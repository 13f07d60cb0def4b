// Starting the kit's own child processes, which load a user's module or library.
import { dirname, resolve } from "node:path";
import { CannotCheck } from "../runner/endings.ts";
import type { Launch } from "./child.ts";

/** In a checkout they are TypeScript beside this file; in the package, bundles beside the command's. */
function childUrl(name: string): string {
  return new URL(`./${name}${import.meta.url.slice(import.meta.url.lastIndexOf("."))}`, import.meta.url).href;
}

export function existingFile(path: string, kind: string): string {
  const absolute = resolve(path);
  let isFile;
  try {
    ({ isFile } = Deno.statSync(absolute));
  } catch {
    throw new CannotCheck(`there is no ${kind} at ${absolute}`);
  }
  if (!isFile) throw new CannotCheck(`${absolute} is not a file; name the ${kind} itself`);
  return absolute;
}

/** `deno eval` takes its configuration from the folder it starts in, so a module gets its author's deno.json. */
export function ownChild(
  name: "module_child" | "library_child",
  description: string,
  file: string,
  settings: object,
): Launch {
  const script = `(await import(${JSON.stringify(childUrl(name))})).main(${JSON.stringify({ file, ...settings })})`;
  const options = name === "library_child" ? ["--no-config"] : [];
  return {
    description,
    command: Deno.execPath(),
    args: ["eval", "--quiet", ...options, script],
    cwd: dirname(file),
    env: { NO_COLOR: "1" },
  };
}
