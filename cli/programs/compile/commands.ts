// `gpr cc`, `gpr ftn` and `gpr pas`.
import { Command, Option } from "commander";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { print } from "../../io.ts";
import { rewrite } from "../c/rewrite.ts";
import { build, type Language } from "./build.ts";
import { inUsersTerms } from "./gcc_errors.ts";
import { EXPLAIN_FLAG, flagsFor, REWRITE_FLAG, toolsFolder } from "./tools.ts";

interface Flags {
  long32?: boolean;
  printFlags?: boolean;
  printLibrary?: boolean;
  printInserts?: boolean;
  rewriteCalls?: string;
  explainErrors?: string;
}

const SHARED_OPTIONS = `
-o FILE names the output, -c makes objects only, -I FOLDER is searched for included files, and -D NAME enables a
name for %if. Sources and objects of C, FORTRAN and Pascal may be mixed. Other options go to the compiler.`;

async function act(language: Language, args: string[], flags: Flags, command: Command): Promise<number> {
  if (Deno.build.os !== "linux") throw new CannotCheck(`Apollo programs need Linux, and this is ${Deno.build.os}`);
  if (flags.rewriteCalls) await rewrite(flags.rewriteCalls);
  else if (flags.explainErrors) console.error(inUsersTerms(Deno.readTextFileSync(flags.explainErrors)).join("\n"));
  else if (flags.printFlags) print(flagsFor(await toolsFolder(), flags.long32 === true).join(" "));
  else if (flags.printLibrary) print(`${await toolsFolder()}/libgpr.so`);
  else if (flags.printInserts) print(`${await toolsFolder()}/ins`);
  else if (args.length === 0) command.error("error: name a source file");
  else return await build(language, args, flags.long32);
  return 0;
}

export function compileCommands(finish: (status: number) => void): Command[] {
  const command = (name: string, language: Language, description: string): Command =>
    new Command(name).description(`compile ${description}, for \`gpr run\``)
      .argument("[arguments...]", "source files, objects and options")
      .option("--print-inserts", "print the folder that stands for /sys/ins")
      .allowUnknownOption()
      .action(async (args: string[], flags: Flags, own: Command) => finish(await act(language, args, flags, own)));
  return [
    command("cc", "c", "an Apollo C program, of the SR9 or the SR10 style")
      .option("--long32", "give `long` 32 bits in the program's own code, as it had")
      .option("--print-flags", "print what gcc needs for compiling and linking, for a Makefile")
      .option("--print-library", "print the path of the library in the form that `gpr check --library` can load")
      .addOption(new Option(`${REWRITE_FLAG} <file>`).hideHelp())
      .addOption(new Option(`${EXPLAIN_FLAG} <file>`).hideHelp())
      .addHelpText("after", "\nOther options go to gcc."),
    command("ftn", "fortran", "a Domain FORTRAN program with gfortran")
      .addHelpText("after", `${SHARED_OPTIONS}\n-i*2 gives a plain INTEGER 16 bits.`),
    command("pas", "pascal", "a Domain Pascal program with Free Pascal").addHelpText("after", SHARED_OPTIONS),
  ];
}
