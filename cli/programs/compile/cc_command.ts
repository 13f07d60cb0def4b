import { Command, Option } from "commander";
import { readFileSync, writeFileSync } from "node:fs";
import { print } from "../../io.ts";
import { withArgumentsByAddress } from "./call_rewriter.ts";
import { withOldHabitsMended } from "./old_c.ts";
import { compiler, flagsFor, REWRITE_FLAG, toolsFolder } from "./tools.ts";

/** Byte for byte, since old sources are in no one encoding. */
function rewrite(path: string): void {
  writeFileSync(path, withArgumentsByAddress(withOldHabitsMended(readFileSync(path, "latin1"))), "latin1");
}

export function ccCommand(finish: (status: number) => void): Command {
  return new Command("cc").description("compile an Apollo C program, of the SR9 or the SR10 style, for `gpr run`")
    .argument("[arguments...]", "source files and options, for gcc")
    .option("--print-flags", "print what gcc needs for compiling and linking, for a Makefile")
    .option("--print-library", "print the path of the library in the form that `gpr check --library` can load")
    .addOption(new Option(`${REWRITE_FLAG} <file>`).hideHelp())
    .allowUnknownOption()
    .action(async (args: string[], { printFlags, printLibrary, rewriteCalls }, command: Command) => {
      if (rewriteCalls) return rewrite(rewriteCalls);
      if (args.length === 0 && !printFlags && !printLibrary) command.error("error: name a source file");
      const tools = await toolsFolder();
      if (printFlags) print(flagsFor(tools).join(" "));
      else if (printLibrary) print(`${tools}/libgpr.so`);
      else finish(await compiler([...flagsFor(tools), ...args]));
    });
}
