// The `gpr` command.
import { Command, CommanderError } from "commander";
import { sep } from "node:path";
import { serveOnStandardStreams } from "../conformance/adapters/server.ts";
import { printable } from "../conformance/reports/wording.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import manifest from "../package.json" with { type: "json" };
import { reference } from "../reference/mod.ts";
import { checkCommand } from "./check/command.ts";
import { exists } from "./io.ts";
import { compileCommands } from "./programs/compile/commands.ts";
import { runCommand } from "./programs/run/run_command.ts";
import { replayCommand } from "./replay_command.ts";
import { explainCommand, listCommand, vectorsCommand } from "./rule_commands.ts";

function serveCommand(): Command {
  return new Command("serve").description("offer the reference in the process protocol, on standard input and output")
    .action(() =>
      serveOnStandardStreams(reference, { write: (bytes) => Deno.stdout.writeSync(bytes), batched: true }).catch(
        (error) => {
          throw error instanceof RangeError ? new CannotCheck(error.message) : error;
        },
      )
    );
}

/** `deno task` moves to the checkout's root, but users mean paths from where they are. The variable may be an outer task's. */
function returnToUsersFolder(): void {
  const started = Deno.env.get("INIT_CWD");
  if (!started || !exists(started) || Deno.cwd() + sep + "cli" !== import.meta.dirname) return;
  const isOnlyThere = (word: string): boolean => !exists(word) && exists(started + sep + word);
  if (started.startsWith(Deno.cwd() + sep) || Deno.args.flatMap((arg) => arg.split(" ")).some(isOnlyThere)) {
    Deno.chdir(started);
  }
}

async function main(args: string[]): Promise<number> {
  let status = 0;
  const finish = (ended: number): void => {
    status = ended;
  };
  const program = new Command("gpr").description("A conformance kit for Apollo's GPR graphics library of 1984.")
    .version(manifest.version).enablePositionalOptions();
  program.exitOverride().showHelpAfterError("Add --help for the options.").configureOutput({
    getOutHasColors: () => false,
    getErrHasColors: () => false,
  });
  const commands = [
    checkCommand(finish),
    listCommand(),
    explainCommand(),
    replayCommand(finish),
    vectorsCommand(),
    serveCommand(),
    ...compileCommands(finish),
    runCommand(finish),
  ];
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program));
  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    console.error(error instanceof CannotCheck ? `error: ${printable(error.message)}` : error);
    return 2;
  }
}

returnToUsersFolder();
Deno.exit(await main(Deno.args));
