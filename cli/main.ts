// The `gpr` command.
import { Command, CommanderError } from "commander";
import { sep } from "node:path";
import { printable } from "../conformance/reports/wording.ts";
import { CannotCheck } from "../conformance/runner/endings.ts";
import manifest from "../package.json" with { type: "json" };
import { exists } from "./io.ts";

type Finish = (status: number) => void;

async function compileCommand(name: string, finish: Finish): Promise<Command> {
  const { compileCommands } = await import("./programs/compile/commands.ts");
  return compileCommands(finish).find((command) => command.name() === name)!;
}

/** Loading all of them would take longer than most commands do. */
const commands: Record<string, (finish: Finish) => Promise<Command>> = {
  check: async (finish) => (await import("./check/command.ts")).checkCommand(finish),
  list: async () => (await import("./rule_commands.ts")).listCommand(),
  explain: async () => (await import("./rule_commands.ts")).explainCommand(),
  replay: async (finish) => (await import("./replay_command.ts")).replayCommand(finish),
  vectors: async () => (await import("./rule_commands.ts")).vectorsCommand(),
  serve: async () => (await import("./serve_command.ts")).serveCommand(),
  questions: async (finish) => (await import("./questions_command.ts")).questionsCommand(finish),
  agent: async () => (await import("./agent/command.ts")).agentCommand(),
  cc: (finish) => compileCommand("cc", finish),
  ftn: (finish) => compileCommand("ftn", finish),
  pas: (finish) => compileCommand("pas", finish),
  run: async (finish) => (await import("./programs/run/run_command.ts")).runCommand(finish),
};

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
  const wanted = Object.hasOwn(commands, args[0]) ? [commands[args[0]]] : Object.values(commands);
  for (const load of wanted) program.addCommand((await load(finish)).copyInheritedSettings(program));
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
