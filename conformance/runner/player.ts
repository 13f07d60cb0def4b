// Makes saved calls again, with this machine's own descriptors.
import { findRoutine, outputsByName } from "../contract/routines.ts";
import { revive } from "./case_files.ts";
import type { SavedCall } from "./report.ts";
import { handlesIn, isReference } from "./saved_calls.ts";
import type { Trial } from "./trial.ts";

export class Player {
  #made: Record<string, unknown>[] = [];

  constructor(private readonly t: Trial) {}

  /** A value, or the descriptor that it names. The stream of a window that was not opened is the first window's. */
  resolve(value: unknown): unknown {
    return isReference(value) ? this.#made[value.call]?.[value.output] ?? Number(value.output === "stream") : value;
  }

  /** `index` is the number by which later calls name this one. */
  async play({ call, inputs }: SavedCall, index: number): Promise<unknown> {
    const routine = findRoutine(call)!;
    const args = routine.inputs.map(({ name, type }) => revive(type, this.resolve(inputs[name])));
    const result = await this.t.call(routine, args);
    if (result === undefined) return result;
    const handles = handlesIn(routine, outputsByName(routine, result));
    this.#made[index] = Object.fromEntries(handles.map(([name, _type, value]) => [name, value]));
    return result;
  }
}
