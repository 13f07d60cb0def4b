// Catches an unusable implementation before any rule runs, in words that say what to mend.
import type { Implementation } from "../contract/implementation.ts";
import { CannotCheck, Miss } from "./endings.ts";
import { EMPTY_SCRIPT, runCase } from "./run_case.ts";
import { validateMachine } from "./shape_checks.ts";

/** Boots once, so that an implementation that cannot boot gets one message and not one for each rule. */
export async function validateBoot(implementation: Implementation, timeout: number): Promise<void> {
  const boot: Implementation["boot"] = async (display) => {
    const machine = await implementation.boot(display);
    validateMachine(machine);
    return machine;
  };
  const setting = { display: implementation.displays[0], mode: implementation.modes[0] };
  const { ending } = await runCase({ ...implementation, boot }, EMPTY_SCRIPT, setting, {}, timeout);
  if (ending instanceof Miss) throw new CannotCheck(ending.message);
}
