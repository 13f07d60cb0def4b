// The calls that a program's library sends to the workstation.
import { type CArgument, layoutOf } from "../../conformance/adapters/c_layout.ts";
import { allCalls, describeRoutine, type Routine } from "../../conformance/contract/routines.ts";
import { laterCalls } from "../../reference/later/table.ts";

/** The hook with which `gpr check --library` gets a fresh workstation. */
export const bootHook: Routine = describeRoutine("host", "boot", { parameters: ["in display: display"] }, "gpr_kit_");

export const forwardedCalls: Routine[] = [...allCalls, ...laterCalls, bootHook];

export function argumentsOf(routine: Routine): CArgument[] {
  const layout = layoutOf(routine);
  // Here alone, something stands between a string and its length.
  return routine.symbol === "pad_$inq_font" ? [...layout.slice(0, -2), layout.at(-1)!, layout.at(-2)!] : layout;
}

/** Bitmap pointers are given as addresses from here on, where nothing is mapped, so that using one can be explained. */
export const POINTER_BASE = 0x600000000000n;
export const POINTER_STEP = 1n << 24n;
export const WIRE_VERSION = 1;
