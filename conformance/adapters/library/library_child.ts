// Runs in a child process: loads a user's C library, and serves it. Every call is synchronous, as the library is.
import type { Implementation, Machine } from "../../contract/implementation.ts";
import { allCalls } from "../../contract/routines.ts";
import { enumerations } from "../../contract/types.ts";
import { CannotCheck, messageOf } from "../../runner/endings.ts";
import { FAULT_METHOD, type Loaded, LOADED_METHOD, RUN_METHOD, type Watch, type Watching } from "./argument_faults.ts";
import type { Judge, RuleRequest } from "../beside_library_child.ts";
import { lookForInput } from "../process/channel.ts";
import { type ForeignFunction, ForeignLibrary } from "./foreign_calls.ts";
import { OwnFiles } from "../c/own_files.ts";
import { LineReader, writeAllSync } from "../process/protocol.ts";
import { declineHandshake, Server } from "../process/server.ts";
import { takeStandardOutput } from "../standard_streams.ts";
import { WorkFolder } from "./work_folder.ts";

type Calls = Record<"gpr" | "gmf" | "host", Record<string, ForeignFunction | undefined>>;

const hooks = {
  gpr_kit_declare: { parameters: ["buffer", "buffer"], result: "void", optional: true },
  gpr_kit_boot: { parameters: ["buffer", "buffer"], result: "void", optional: true },
} as const;

/** The parts of `host` that need no hook, since the library's memory and files are this process's too. */
function plainHost(library: ForeignLibrary, folder: WorkFolder): Calls["host"] {
  const words = (pointer: number, offset: number, count: number): Uint16Array =>
    new Uint16Array(
      Deno.UnsafePointerView.getArrayBuffer(
        Deno.UnsafePointer.create(library.addressOf(pointer) + BigInt(2 * offset))!,
        2 * count,
      ),
    );
  return {
    readWords: (pointer: number, offset: number, count: number) => [...words(pointer, offset, count)],
    writeWords: (pointer: number, offset: number, list: number[]) => words(pointer, offset, list.length).set(list),
    eventCount: (eventCount: number) =>
      new Deno.UnsafePointerView(Deno.UnsafePointer.create(library.addressOf(eventCount))!).getUint32(),
    writeFile: (path: string, bytes: Uint8Array) => folder.write(path, bytes),
    deleteFile: (path: string) => folder.remove(path),
  } as Calls["host"];
}

function declaration(library: ForeignLibrary): Pick<Implementation, "displays" | "modes"> | undefined {
  if (!library.symbols.gpr_kit_declare) return undefined;
  const displays = new Uint16Array(1);
  const modes = new Uint16Array(1);
  library.symbols.gpr_kit_declare(displays, modes);
  return {
    displays: enumerations.display.filter((_, bit) => displays[0] >> bit & 1),
    modes: enumerations.mode.filter((_, bit) => modes[0] >> bit & 1),
  };
}

function implementationOf(
  file: string,
  folder: WorkFolder,
  notify: (method: string, params: object) => void,
  watch: Watch,
): Implementation {
  const library = new ForeignLibrary(file, hooks, (fault) => watch.onFault(fault));
  const calls: Calls = { gpr: {}, gmf: {}, host: plainHost(library, folder) };
  let ownFiles = new OwnFiles();
  for (const routine of allCalls) {
    const exported = library.functionFor(routine);
    const found = exported ?? calls[routine.group][routine.key];
    if (!found) continue;
    const place = routine.inputs.findIndex(({ name }) => name === "path");
    const withOwnFile: ForeignFunction = (...args) => {
      const path = args[place] as string;
      const mustFindIt = ownFiles.isNamedBy(routine, path) && exported !== undefined;
      return found(...mustFindIt ? args.with(place, folder.nameForLibrary(path)) : args);
    };
    calls[routine.group][routine.key] = place < 0 ? found : withOwnFile;
  }
  const { init, terminate, forceRelease } = calls.gpr;
  if (!init) {
    throw new CannotCheck("the library exports neither gpr_$init nor gpr_$init_; `nm -D` lists what it does export");
  }

  let inSession = false;
  calls.gpr.init = (...args) => {
    const bitmap = init(...args);
    inSession = true;
    return bitmap;
  };
  calls.gpr.terminate = terminate && ((...args) => {
    terminate(...args);
    inSession = false;
  });
  const endSession = (): void => {
    try {
      forceRelease?.();
    } catch {
      // It may refuse when nothing is held.
    }
    // Failing here makes the kit start a new process.
    if (!calls.gpr.terminate) throw new Error("the library has no gpr_$terminate");
    calls.gpr.terminate(true);
  };

  const declared = declaration(library);
  folder.keepWhatIsThere();
  const exported = Object.keys(library.symbols).filter((symbol) => library.symbols[symbol]);
  notify(LOADED_METHOD, { isDeclared: declared !== undefined, exported } satisfies Loaded);
  return {
    name: file.replace(/.*\//, ""),
    ...declared ?? { displays: [...enumerations.display], modes: [...enumerations.mode] },
    boot(display): Machine {
      library.stopWatching();
      if (inSession) endSession();
      library.startCase(display, watch.watching);
      folder.empty();
      ownFiles = new OwnFiles();
      const status = new Int32Array(1);
      library.symbols.gpr_kit_boot?.(Int16Array.of(enumerations.display.indexOf(display)), status);
      if (status[0] !== 0) throw new CannotCheck(`gpr_kit_boot gave the status 0x${(status[0] >>> 0).toString(16)}`);
      return calls as Machine;
    },
  };
}

/** `scratch` is an empty folder, in which the library works and which is emptied before each case. */
export async function main({ file, scratch }: { file: string; scratch: string }): Promise<void> {
  const write = takeStandardOutput();
  const send = (line: string): void => writeAllSync(write, line);
  const notify = (method: string, params: object): void =>
    send(JSON.stringify({ jsonrpc: "2.0", method, params }) + "\n");
  const reader = new LineReader();
  const buffer = new Uint8Array(1 << 16);
  const lines: string[] = [];
  const nextLine = (): string => {
    while (lines.length === 0) {
      lookForInput();
      lines.push(...reader.push(buffer.subarray(0, Deno.stdin.readSync(buffer) ?? Deno.exit(0))));
    }
    return lines.shift()!;
  };
  const pump = (): void => server.receive(nextLine());
  const watch: Watch = { onFault(): void {} };
  const onBoot = ({ caseNumber, watching }: { caseNumber?: number; watching?: Watching }): void => {
    watch.watching = watching;
    watch.onFault = (fault) => notify(FAULT_METHOD, { ...fault, caseNumber });
  };
  let implementation: Implementation;
  try {
    implementation = implementationOf(file, new WorkFolder(scratch), notify, watch);
  } catch (error) {
    declineHandshake(write, new CannotCheck(messageOf(error)));
  }
  const server = new Server(implementation, { send, pump, onBoot, overlaps: false });
  let judge: Judge | undefined;
  // The rules are loaded only if they are asked for.
  const runRule = async (request: RuleRequest): Promise<unknown> => {
    judge ??= new (await import("../beside_library_child.ts")).Judge(implementation, request, watch, notify);
    return await judge.run(request);
  };
  while (true) {
    const line = nextLine();
    // Within a string the quotes would be escaped.
    if (line.includes(`"method":"${RUN_METHOD}"`)) {
      const { id, params } = JSON.parse(line);
      send(JSON.stringify({ jsonrpc: "2.0", id, result: await runRule(params).catch(() => null) }) + "\n");
    } else server.receive(line);
  }
}
