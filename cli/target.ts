// Which implementation a command is to work on.
import type { Command } from "commander";
import { fileURLToPath } from "node:url";
import { isCheckout } from "../conformance/adapters/launching.ts";
import { shellLaunch } from "../conformance/adapters/process/child.ts";
import { LibraryImplementation } from "../conformance/adapters/library/implementation.ts";
import { ModuleImplementation, type ModuleSource, usersModule } from "../conformance/adapters/module/implementation.ts";
import { ProcessImplementation } from "../conformance/adapters/process/implementation.ts";
import type { Implementation } from "../conformance/contract/implementation.ts";
import type { Display, Mode } from "../conformance/contract/types.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import { DEFAULT_TIMEOUT } from "../conformance/runner/run_case.ts";
import { shellQuote } from "./io.ts";
import { milliseconds, withSettings } from "./options.ts";

export interface TargetFlags {
  exec?: string;
  library?: string;
  /** In milliseconds. */
  timeout: number;
  display?: Display[];
  mode?: Mode[];
}

export interface Target {
  /** The arguments that name the same target again. */
  words: string[];
  /** Gives the implementation, less the displays and modes that the user left out. */
  start(): Promise<Implementation>;
  /** With all that it declares, once it has started. */
  process: ProcessImplementation;
  /** The same, if the target is a library, whose arguments can be watched. */
  library?: LibraryImplementation;
}

export function withTarget(command: Command): Command {
  command.argument("[module]", "a module whose default export is the implementation; with none named, the reference")
    .optionsGroup("The implementation:")
    .option("--exec <command>", "a process that speaks the protocol of docs/process.md")
    .option("--library <file>", "a C or FORTRAN shared library");
  command.addOption(
    command.createOption("--timeout <seconds>", "the limit for one call, and for starting").argParser(milliseconds)
      .default(DEFAULT_TIMEOUT, "10"),
  );
  return withSettings(command).optionsGroup("Options:");
}

export function narrowed(
  implementation: Implementation,
  { display, mode }: Pick<TargetFlags, "display" | "mode">,
): Implementation {
  const only = <T>(what: string, declared: T[], wanted: T[] = declared): T[] => {
    const missing = wanted.find((item) => !declared.includes(item));
    if (missing) {
      throw new CannotCheck(`${implementation.name} has no ${what} ${missing}; it has ${declared.join(", ")}`);
    }
    return declared.filter((item) => wanted.includes(item));
  };
  const { name, displays, modes } = implementation;
  return {
    name,
    displays: only("display", displays, display),
    modes: only("mode", modes, mode),
    boot: (display) => implementation.boot(display),
  };
}

const REFERENCE: ModuleSource = {
  description: "the reference",
  file: fileURLToPath(new URL(isCheckout ? "../reference/mod.ts" : "./mod.js", import.meta.url)),
  exported: "reference",
  isUsers: false,
};

function childFor(
  module: string | undefined,
  { exec, library, timeout, display }: TargetFlags,
): ProcessImplementation {
  if ([module, exec, library].filter((named) => named !== undefined).length > 1) {
    throw new CannotCheck("name only one of a module, --exec and --library");
  }
  if (exec !== undefined) return new ProcessImplementation(shellLaunch(exec), timeout);
  if (library !== undefined) return new LibraryImplementation(library, timeout, display);
  return new ModuleImplementation(module === undefined ? REFERENCE : usersModule(module), timeout);
}

export function targetOf(module: string | undefined, flags: TargetFlags): Target {
  const child = childFor(module, flags);
  const timeout = flags.timeout === DEFAULT_TIMEOUT ? undefined : flags.timeout / 1000;
  const named = Object.entries({
    exec: flags.exec,
    library: flags.library,
    display: flags.display,
    mode: flags.mode,
    timeout,
  })
    .flatMap(([flag, value]) => value === undefined ? [] : [`--${flag}`, shellQuote(String(value))]);
  return {
    words: [...module === undefined ? [] : [shellQuote(module)], ...named],
    start: async () => narrowed(await child.start(), flags),
    process: child,
    library: child instanceof LibraryImplementation ? child : undefined,
  };
}

/** How the user starts this command, for the lines that say how to repeat a case. */
export function commandName(): string {
  return isCheckout ? "deno task gpr" : "npx gpr";
}
