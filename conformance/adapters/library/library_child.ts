// The supervised child for a C or FORTRAN library. Every call is synchronous, as the library is.
import { basename, join } from "node:path";
import type { Implementation, Machine } from "../../contract/implementation.ts";
import { allCalls, type Routine } from "../../contract/routines.ts";
import { isRefusal } from "../../contract/statuses.ts";
import { enumerations } from "../../contract/types.ts";
import { CannotCheck, KitFailure, messageOf } from "../../runner/endings.ts";
import { OwnFiles } from "../c/case_files.ts";
import { runChild, type Surroundings } from "../supervised_child.ts";
import type { ChildSettings, Loaded } from "../supervision.ts";
import {
  type Fault,
  FAULT_METHOD,
  faultKey,
  type LibraryFacts,
  LOADED_METHOD,
  type Watching,
} from "./argument_faults.ts";
import { type ForeignFunction, ForeignLibrary } from "./foreign_calls.ts";
import { WorkFolder } from "./work_folder.ts";

type Calls = Record<"gpr" | "gmf" | "host", Record<string, ForeignFunction | undefined>>;

const hooks = {
  gpr_kit_declare: { parameters: ["buffer", "buffer"], result: "void", optional: true },
  gpr_kit_boot: { parameters: ["buffer", "buffer"], result: "void", optional: true },
} as const;

class NullPointer extends Error {}

/** These host calls need no hook, since the library's memory is this process's too. A bad address is its own fault. */
function memoryCalls(library: ForeignLibrary): Calls["host"] {
  const memoryAt = (handle: number, offset: number, size: number): ArrayBuffer => {
    const address = library.addressOf(handle);
    if (address === 0n) throw new NullPointer("the library gave a null pointer");
    return Deno.UnsafePointerView.getArrayBuffer(Deno.UnsafePointer.create(address + BigInt(offset))!, size);
  };
  const words = (pointer: number, offset: number, count: number): Uint16Array =>
    new Uint16Array(memoryAt(pointer, 2 * offset, 2 * count));
  const calls = {
    readWords: (pointer: number, offset: number, count: number) => [...words(pointer, offset, count)],
    writeWords: (pointer: number, offset: number, list: number[]) => words(pointer, offset, list.length).set(list),
    eventCount: (eventCount: number) => new Uint32Array(memoryAt(eventCount, 0, 4))[0],
  };
  return Object.fromEntries(
    Object.entries(calls).map(([key, call]) => [key, library.blamingLibrary(call as ForeignFunction)]),
  );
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

class LoadedLibrary implements Loaded {
  readonly implementation: Implementation;
  readonly isBlocking = true;
  #library: ForeignLibrary;
  #calls: Calls = { gpr: {}, gmf: {}, host: {} };
  #ownFiles = new OwnFiles();
  #isInSession = false;
  #watching?: Watching;
  #onFault = (_fault: Fault): void => {};
  #hasNewFault = false;

  constructor(file: string, private readonly folder: WorkFolder, private readonly surroundings: Surroundings) {
    const library = this.#library = new ForeignLibrary(
      file,
      hooks,
      surroundings.activity,
      (fault) => this.#onFault(fault),
    );
    const withoutHook = {
      ...memoryCalls(library),
      writeFile: (path: string, bytes: Uint8Array) => folder.write(path, bytes),
      deleteFile: (path: string) => folder.remove(path),
    } as Calls["host"];
    for (const routine of allCalls) {
      const exported = library.functionFor(routine);
      const found = exported ?? (routine.group === "host" ? withoutHook[routine.key] : undefined);
      if (found) this.#calls[routine.group][routine.key] = this.#caller(routine, found, exported !== undefined);
    }
    if (!this.#calls.gpr.init) {
      throw new CannotCheck("the library exports neither gpr_$init nor gpr_$init_; `nm -D` lists what it does export");
    }
    const declared = declaration(library);
    folder.keepWhatIsThere();
    const exported = Object.keys(library.symbols).filter((symbol) => library.symbols[symbol]);
    surroundings.notify(LOADED_METHOD, { isDeclared: declared !== undefined, exported } satisfies LibraryFacts);
    this.implementation = {
      name: basename(file),
      ...declared ?? { displays: [...enumerations.display], modes: [...enumerations.mode] },
      boot: (display) => this.#boot(display),
    };
  }

  #caller(routine: Routine, found: ForeignFunction, isExported: boolean): ForeignFunction {
    const pathAt = routine.inputs.findIndex(({ name }) => name === "path");
    return (...args) => {
      this.surroundings.activity.noteCall(routine);
      try {
        const isOwnFile = pathAt >= 0 && this.#ownFiles.isNamedBy(routine, args[pathAt]);
        if (isOwnFile && isExported) args[pathAt] = this.folder.nameForLibrary(args[pathAt] as string);
        const result = found(...args);
        if (routine.key === "init" || routine.key === "terminate") this.#isInSession = routine.key === "init";
        return result;
      } catch (error) {
        if (isRefusal(error) || error instanceof NullPointer) throw error;
        // C throws nothing, so any other exception is the kit's.
        throw new KitFailure(`the kit's own code failed: ${messageOf(error)}`);
      }
    };
  }

  /** Failing here makes the supervisor start a new process. */
  #endSession(): void {
    const { forceRelease, terminate } = this.#calls.gpr;
    try {
      forceRelease?.();
    } catch {
      // It may refuse when nothing is held.
    }
    if (!terminate) throw new Error("the library has no gpr_$terminate");
    terminate(true);
  }

  #boot(display: Implementation["displays"][number]): Machine {
    this.#library.stopWatching();
    if (this.#isInSession) this.#endSession();
    this.#library.startCase(display, this.#watching);
    this.folder.empty();
    this.#ownFiles = new OwnFiles();
    const status = new Int32Array(1);
    this.#library.symbols.gpr_kit_boot?.(Int16Array.of(enumerations.display.indexOf(display)), status);
    if (status[0] !== 0) throw new CannotCheck(`gpr_kit_boot gave the status 0x${(status[0] >>> 0).toString(16)}`);
    return this.#calls as Machine;
  }

  prepare({ watching, caseNumber }: { watching?: Watching; caseNumber?: number }, isWholeRule: boolean): void {
    this.#watching = watching;
    this.#hasNewFault = false;
    this.#onFault = (fault) => {
      if (isWholeRule) this.#hasNewFault ||= !watching!.certain.includes(faultKey(fault));
      else this.surroundings.notify(FAULT_METHOD, { ...fault, caseNumber });
    };
  }

  /** It takes other fills, and a record of the case, to report a misused argument. */
  canGoOn = (): boolean => !this.#hasNewFault;
}

export function main({ file, folder }: ChildSettings): Promise<never> {
  return runChild(folder, (surroundings) => {
    try {
      return new LoadedLibrary(file, new WorkFolder(join(folder, "work")), surroundings);
    } catch (error) {
      throw new CannotCheck(messageOf(error));
    }
  });
}
