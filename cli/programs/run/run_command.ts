import { Command, Option } from "commander";
import { join } from "node:path";
import { type Channel, connectionsTo } from "../../../conformance/adapters/process/channel.ts";
import { TemporaryFolder } from "../../../conformance/adapters/temporary_folder.ts";
import { hardware } from "../../../conformance/contract/displays.ts";
import { type Display, enumerations } from "../../../conformance/contract/types.ts";
import { oneLine, plural } from "../../../conformance/reports/wording.ts";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { folderFiles } from "../../../reference/files/folder.ts";
import type { FileStore } from "../../../reference/files/store.ts";
import { causeOf, exists, requireDistinct, requireWritable, save } from "../../io.ts";
import { milliseconds } from "../../options.ts";
import { bootHook, eventCountHook, storageHook } from "../calls.ts";
import { Connection, type Perform } from "./connection.ts";
import { mapSharedMemory } from "./shared_memory.ts";
import { Trace } from "./trace.ts";
import { CTRL_Q, parseKeys, type Stroke } from "./scripted_input.ts";
import { Viewer } from "./viewer.ts";
import { type Surroundings, Workstation } from "./workstation.ts";

interface Flags {
  display: Display;
  invert?: boolean;
  png?: string;
  crop?: boolean;
  keys?: Stroke[];
  trace?: string;
  view?: boolean;
  files: string;
  timeout?: number;
}

/** As `timeout` has it. */
const STOPPED = 124;
/** As after SIGQUIT. */
const QUIT = 131;

function say(message: string): void {
  console.error(`gpr run: ${oneLine(message)}`);
}

function storeIn(folder: string): FileStore {
  try {
    return folderFiles(folder);
  } catch {
    throw new CannotCheck(`--files needs a folder, and ${folder} is none`);
  }
}

/** The program stays in this process group, and so keeps the terminal. */
function start([program, ...args]: string[], socket: string): Deno.ChildProcess {
  try {
    const path = !program.includes("/") && exists(program) ? `./${program}` : program;
    // FORTRAN's output would be lost if the program had to be stopped.
    const env = { GPR_SOCKET: socket, GFORTRAN_UNBUFFERED_PRECONNECTED: "y" };
    return new Deno.Command(path, { args, env, stdin: "inherit" }).spawn();
  } catch (error) {
    throw new CannotCheck(`cannot start ${program}: ${causeOf(error).replace(/^failed to spawn '.*': /, "")}`);
  }
}

function sumUp({ refusals }: Workstation): void {
  const total = [...refusals.values()].reduce((sum, { count }) => sum + count, 0);
  if (total > 0) say(`${plural(total, "call")} returned an error status:`);
  for (const [heading, { count, cause }] of refusals) {
    console.error(
      `${String(count).padStart(7)} x ${heading}${cause && ` (${count > 1 ? "first: " : ""}${oneLine(cause)})`}`,
    );
  }
}

class Run {
  station: Workstation;
  /** Why this command stopped the program, if it did. */
  stopped?: number | Error;
  hasBeenQuit = false;
  #child?: Deno.ChildProcess;
  #socket = "";
  #surroundings: Surroundings;

  constructor(flags: Flags, trace: Trace | undefined) {
    const warned = new Set<string>();
    let memory: ArrayBuffer | undefined;
    this.#surroundings = {
      files: storeIn(flags.files),
      trace,
      wantsPicture: Boolean(flags.png || flags.view),
      isInverted: flags.invert === true,
      sharedMemory: () => memory ??= mapSharedMemory(`${this.#socket}.memory`),
      onQuit: () => {
        this.hasBeenQuit = true;
        this.signal("SIGQUIT");
      },
      strokes: flags.keys ?? [],
      warn(message): void {
        if (!warned.has(message)) say(`warning: ${message}`);
        warned.add(message);
      },
      onStarved: () => {
        if (flags.view) return;
        this.stop(STOPPED, "the program waits for input, and there is no more; give it some with --keys or --view");
      },
    };
    this.station = new Workstation(flags.display, this.#surroundings);
  }

  signal(signal: Deno.Signal): void {
    try {
      this.#child?.kill(signal);
    } catch {
      // It has ended already.
    }
  }

  stop(reason: number | Error, message?: string): void {
    if (message && !this.stopped) say(message);
    this.stopped ??= reason;
    this.signal("SIGKILL");
  }

  async #serve(socket: Channel): Promise<void> {
    let inSession: Workstation | undefined;
    const perform: Perform = async (routine, args) => {
      if (routine === bootHook) {
        this.station = new Workstation(args[0] as Display, { ...this.#surroundings, files: undefined });
        return;
      }
      if (routine === storageHook) return this.station.machine.shareFiles();
      if (routine === eventCountHook) return this.station.watchEventCount(args[0] as boolean);
      const result = await this.station.perform(routine, args);
      if (routine.key === "init") inSession = this.station;
      if (routine.key === "terminate") inSession = undefined;
      return result;
    };
    await new Connection(socket, perform, () => this.station.machine).serve();
    await inSession?.endSession();
  }

  async execute(command: string[]): Promise<Deno.CommandStatus> {
    using folder = new TemporaryFolder("run");
    this.#socket = join(folder.path, "socket");
    const listener = connectionsTo(this.#socket);
    (async () => {
      for await (const socket of listener) this.#serve(socket).catch((error) => this.stop(error));
    })();
    this.#child = start(command, this.#socket);
    return await this.#child.status;
  }
}

async function runProgram(command: string[], flags: Flags): Promise<number> {
  if (flags.crop && !flags.png) throw new CannotCheck("--crop needs --png");
  if (flags.invert && hardware[flags.display].planes > 1) {
    throw new CannotCheck(
      `--invert needs a monochrome display, such as --display bw_1024x800, but it is ${flags.display}`,
    );
  }
  requireDistinct([flags.png, flags.trace], [command[0]]);
  for (const file of [flags.png, flags.trace]) if (file) requireWritable(file);
  const trace = flags.trace ? new Trace() : undefined;
  const run = new Run(flags, trace);
  const viewer = flags.view ? new Viewer(() => run.station) : undefined;
  if (viewer) say(`the screen is at ${viewer.url}`);
  // The program decides what a signal does, but a second one ends it.
  let signals = 0;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    Deno.addSignalListener(signal, () => run.signal(signals++ === 0 ? signal : "SIGKILL"));
  }
  const limit = flags.timeout &&
    setTimeout(() => run.stop(STOPPED, `the program was stopped after ${flags.timeout! / 1000} s`), flags.timeout);

  const { code, signal } = await run.execute(command);
  clearTimeout(limit);
  if (run.hasBeenQuit && code === QUIT) {
    const isUsualKey = run.station.machine.isQuitEvent("keystroke", CTRL_Q);
    say(`the program was quit with ${isUsualKey ? "CTRL/Q" : "the quit character that it had chosen"}`);
  } else if (signal && !run.stopped) say(`the program was killed by ${signal}`);
  await run.station.endSession();
  sumUp(run.station);
  if (flags.png) save(flags.png, await run.station.picture.png(flags.crop === true));
  if (trace) save(flags.trace!, trace.text(flags.display));
  await viewer?.close();
  if (run.stopped instanceof Error) throw run.stopped;
  return run.stopped ?? code;
}

export function runCommand(finish: (status: number) => void): Command {
  return new Command("run").description("run a program that `gpr cc`, `gpr ftn` or `gpr pas` built, on the reference")
    .argument("<program>").argument("[arguments...]", "for the program; put -- before any that start with -")
    .addOption(
      new Option("--display <name>", "the hardware").choices(enumerations.display).default("color_1024x1024x8"),
    )
    .option("--invert", "swap black and white, on a monochrome display")
    .option("--png <file>", "save the last picture that the program showed, however it ends")
    .option("--crop", "cut that picture to the program's own window")
    .option(
      "--keys <text>",
      "type this, a key for each wait; also <CR>, <F1>, <CTRL/Q>, buttons as <M1D> and places as <10,20>",
      parseKeys,
    )
    .option("--trace <file>", "save the calls, for `gpr replay`")
    .option("--view", "show the live screen in a browser, and take its keyboard and mouse")
    .option("--files <folder>", "where GPR's fonts and bitmap files are; no path leaves it", ".")
    .option("--timeout <seconds>", "stop the program after this long", milliseconds)
    .addHelpText(
      "after",
      `\nExit status: the program's; ${STOPPED} if it had to be stopped; 2 if it could not be started.`,
    )
    .action(async (program: string, args: string[], flags: Flags) =>
      finish(await runProgram([program, ...args], flags))
    );
}
