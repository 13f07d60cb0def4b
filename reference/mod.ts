import type { CompleteImplementation, CompleteMachine } from "../conformance/contract/implementation.ts";
import { type Display, enumerations } from "../conformance/contract/types.ts";
import { explainMisfit, valueTypes } from "../conformance/contract/values.ts";
import { type FileStore, memoryFiles } from "./files/store.ts";
import { createWorkstation, machineOf } from "./machine.ts";

/** The reference emulator. */
export interface Reference extends CompleteImplementation {
  /** Starts a fresh workstation. Its files are in memory, unless a store is given; `close` saves open bitmap files. */
  boot(display: Display, options?: { files?: FileStore }): CompleteMachine & { close(): void };
}

/** A complete GPR that passes every rule. */
export const reference: Reference = {
  name: "reference",
  displays: [...enumerations.display],
  modes: ["borrow", "borrow_nc", "direct", "frame", "no_display"],
  boot(display, { files = memoryFiles() } = {}) {
    const misfit = valueTypes.display(display);
    if (misfit) throw new TypeError(`boot: ${explainMisfit("display", misfit)}`);
    return machineOf(createWorkstation(display, files));
  },
};
