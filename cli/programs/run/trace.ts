// Records the calls of 1984 that reach the workstation, so that any implementation can be given them.
import type { CompleteMachine } from "../../../conformance/contract/implementation.ts";
import { allCalls, type Routine, routineOf } from "../../../conformance/contract/routines.ts";
import { isRefusal } from "../../../conformance/contract/statuses.ts";
import type { Display, Mode } from "../../../conformance/contract/types.ts";
import { formatCaseFile } from "../../../conformance/runner/case_files.ts";
import type { Call } from "../../../conformance/runner/recorder.ts";
import { saveCalls } from "../../../conformance/runner/saved_calls.ts";
import type { FileStore } from "../../../reference/files/store.ts";

export class Trace {
  #calls: Call[] = [];

  /** A file that the program reads goes into the trace, which then needs nothing else. */
  watchFiles(files: FileStore): FileStore {
    const known = new Set<string>();
    return {
      ...files,
      write: (path, bytes) => {
        known.add(path);
        files.write(path, bytes);
      },
      read: (path) => {
        const bytes = files.read(path);
        if (bytes && !known.has(path)) this.#calls.push({ routine: routineOf("host.writeFile"), args: [path, bytes] });
        known.add(path);
        return bytes;
      },
    };
  }

  watch(machine: CompleteMachine): CompleteMachine {
    const groups: Record<string, Record<string, unknown>> = { gpr: {}, gmf: {}, host: {} };
    for (const routine of allCalls) {
      const original =
        (machine[routine.group] as unknown as Record<string, (...args: unknown[]) => unknown>)[routine.key];
      groups[routine.group][routine.key] = (...args: unknown[]) => this.#record(routine, args, original);
    }
    return { ...machine, ...groups };
  }

  /** A call goes in when it ends, so a wait comes after the input that ended it. An acquire precedes its procedures. */
  #record(routine: Routine, args: unknown[], original: (...args: unknown[]) => unknown): unknown {
    const call: Call = { routine, args };
    const isEarly = routine.key === "acquireDisplay";
    if (isEarly) this.#calls.push(call);
    const succeeded = (result: unknown): unknown => {
      // A poll that finds nothing changes nothing, and there may be millions. Nor does a wait that was quit.
      const isIdle = /[eE]ventWait$/.test(routine.key) && (result as { type: string }).type === "no_event";
      if (!isEarly && !isIdle) this.#calls.push(call);
      return call.result = result;
    };
    const failed = (error: unknown): never => {
      // Whether another implementation refuses it too is for the rules to say.
      if (isRefusal(error)) Object.assign(call, { status: error.status, expect: { anyStatus: true } });
      if (isRefusal(error) && !isEarly && error.status !== "file_not_found") this.#calls.push(call);
      throw error;
    };
    try {
      const result = original(...args);
      return result instanceof Promise ? result.then(succeeded, failed) : succeeded(result);
    } catch (error) {
      return failed(error);
    }
  }

  text(display: Display): string {
    const mode = this.#calls.find(({ routine }) => routine.key === "init")?.args[0] as Mode ?? "no_display";
    return formatCaseFile([{ display, mode, calls: saveCalls(this.#calls) }]);
  }
}
