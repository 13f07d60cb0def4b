// Starting the kit's own child processes, which load a user's module or library.
import { resolve } from "node:path";
import { CannotCheck } from "../runner/endings.ts";
import type { Launch } from "./process/child.ts";
import type { ChildSettings } from "./supervision.ts";

/** The C library would give each large picture back to the system, and fault the next one in again. */
const ENVIRONMENT = { NO_COLOR: "1", MALLOC_MMAP_THRESHOLD_: `${5 << 20}`, MALLOC_TRIM_THRESHOLD_: `${32 << 20}` };

/** With a child on every core there is none to spare for V8's helpers, and most of a rule's code runs only briefly. */
const V8_FLAGS = [
  "--min-semi-space-size=24",
  "--max-semi-space-size=24",
  "--single-threaded",
  "--no-incremental-marking",
  "--expose-gc",
  "--retain-maps-for-n-gc=1000",
  "--no-flush-bytecode",
  "--invocation-count-for-maglev=2000",
  "--invocation-count-for-turbofan=30000",
];

export const isCheckout: boolean = import.meta.url.endsWith(".ts");

/** In a checkout these are TypeScript files below this folder. In the package they are bundles, laid out alike. */
export function entryUrl(name: "module/module_child" | "library/library_child" | "whole_rule"): string {
  return new URL(`./${name}${isCheckout ? ".ts" : ".js"}`, import.meta.url).href;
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

/** `deno eval` takes its configuration from the folder that it starts in. With no such folder it has none. */
export function launchOf(description: string, url: string, settings: ChildSettings, configuredBy?: string): Launch {
  const script = `(await import(${JSON.stringify(url)})).main(${JSON.stringify(settings)})`;
  return {
    description,
    command: Deno.execPath(),
    args: ["eval", "--quiet", `--v8-flags=${V8_FLAGS.join()}`, ...configuredBy ? [] : ["--no-config"], script],
    cwd: configuredBy ?? settings.folder,
    env: ENVIRONMENT,
  };
}
