// Starting the kit's own child processes, which load a user's module or library.
import { dirname, resolve } from "node:path";
import { CannotCheck } from "../runner/endings.ts";
import type { Launch } from "./process/child.ts";

/** The C library would give each large picture back to the system, and fault the next one in again. */
const ENVIRONMENT = { NO_COLOR: "1", MALLOC_MMAP_THRESHOLD_: `${5 << 20}`, MALLOC_TRIM_THRESHOLD_: `${32 << 20}` };

/** In a checkout they are TypeScript beside this file; in the package, bundles beside the command's. */
export function childUrl(name: string): string {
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
export function launching(
  url: string,
  settings: object,
  { description, cwd }: Pick<Launch, "description" | "cwd">,
  options: string[] = [],
): Launch {
  const script = `(await import(${JSON.stringify(url)})).main(${JSON.stringify(settings)})`;
  return {
    description,
    command: Deno.execPath(),
    args: ["eval", "--quiet", ...options, script],
    cwd,
    env: ENVIRONMENT,
  };
}

export function ownChild(
  name: "module_child" | "library_child",
  description: string,
  file: string,
  settings: object,
): Launch {
  const options = name === "library_child" ? ["--no-config"] : [];
  return launching(childUrl(`${name.replace("_child", "")}/${name}`), { file, ...settings }, {
    description,
    cwd: dirname(file),
  }, options);
}
