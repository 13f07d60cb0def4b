import type { Implementation, Machine } from "../contract/implementation.ts";
import { routinesNamedIn } from "../contract/routines.ts";
import { CannotCheck, KitFailure, messageOf, Miss, Unsupported } from "./endings.ts";
import { excuseFor } from "./permitted_refusals.ts";
import { probedOf } from "./probe_results.ts";
import { type Call, crashOf, type Interference, Recorder } from "./recorder.ts";
import type { Setting } from "./report.ts";
import type { RunnableRule } from "./rule.ts";
import { requireMachine } from "./shape_checks.ts";
import { STAGE } from "./stages.ts";
import { type Knowledge, Trial } from "./trial.ts";

export const DEFAULT_TIMEOUT = 10_000;

/** The kit's own code went wrong, in a rule or elsewhere. */
export class KitError {
  constructor(readonly message: string) {}
}

export interface CaseResult {
  ending?: Miss | Unsupported | KitError;
  calls: Call[];
  demands: number;
  fixed: boolean;
  /** The case is unsupported for want of a routine. */
  lacksRoutine?: boolean;
}

async function boot(implementation: Implementation, { display }: Setting, recorder: Recorder): Promise<void> {
  let machine: Machine;
  try {
    machine = await recorder.withinLimit(implementation.boot(display), () => "boot");
  } catch (error) {
    throw crashOf(`boot("${display}")`, error);
  }
  requireMachine(machine);
  recorder.attach(machine);
}

function endingOf(error: unknown): CaseResult["ending"] {
  if (error instanceof CannotCheck) throw error;
  if (error instanceof Miss || error instanceof Unsupported) return error;
  return new KitError(error instanceof KitFailure ? error.message : `the rule broke: ${messageOf(error)}`);
}

/** A rule, or the part of one that it takes to make some calls. */
export type Script = Pick<RunnableRule, "about" | "body"> & Partial<Pick<RunnableRule, "level">> & Interference;

/** Boots, and does nothing more. */
export const EMPTY_SCRIPT: Script = { about: [], body: () => Promise.resolve() };

async function runOnce(
  implementation: Implementation,
  rule: Script,
  setting: Setting,
  input: unknown,
  timeout: number,
  knowledge: Knowledge,
): Promise<CaseResult> {
  const recorder = new Recorder(timeout, rule);
  const trial = new Trial(recorder, setting, knowledge);
  let ending: CaseResult["ending"];
  try {
    await boot(implementation, setting, recorder);
    trial.need(...rule.about);
    await rule.body(trial, input);
  } catch (error) {
    ending = endingOf(error);
  }
  // A queued call that went wrong came before whatever the body met afterwards.
  ending = await recorder.settle().then(() => ending, endingOf);
  try {
    await recorder.withinLimit(recorder.machine.close?.(), () => "close");
  } catch (error) {
    ending ??= endingOf(crashOf("close", error));
  }
  recorder.stopWaiting();
  if (ending instanceof Miss) ending = excuseFor(ending, recorder.calls, rule.level, setting.mode) ?? ending;
  const lacksRoutine = ending instanceof Unsupported &&
    routinesNamedIn(ending.reason).some((routine) => !recorder.has(routine));
  return { ending, lacksRoutine, calls: recorder.calls, demands: trial.demands, fixed: trial.fixed };
}

/** Whether the cursor starts active, or may, and can be hidden. If anything goes wrong, the cursor's rules will say so. */
async function mustHideCursor(implementation: Implementation, setting: Setting, timeout: number): Promise<boolean> {
  let isInactive = false;
  const body = async (t: Trial): Promise<void> => {
    await t.gpr.init(t.mode, 1, STAGE, t.hardware.planes - 1);
    if (t.mode === "direct" && t.has("acquireDisplay")) await t.gpr.acquireDisplay();
    isInactive = t.has("inqCursor") && (await t.tolerate(() => t.gpr.inqCursor()))?.active === false;
    if (!isInactive) await t.gpr.setCursorActive(false);
  };
  const knowledge = { situations: new Map(), modes: implementation.modes, mustHideCursor: false };
  const { ending } = await runOnce(
    implementation,
    { about: ["setCursorActive"], body },
    setting,
    {},
    timeout,
    knowledge,
  );
  return !ending && !isInactive;
}

/** Runs one case of a rule on a fresh machine. */
export async function runCase(
  implementation: Implementation,
  rule: Script,
  setting: Setting,
  input: unknown,
  timeout = DEFAULT_TIMEOUT,
  situations = new Map<string, boolean>(),
): Promise<CaseResult> {
  const known = probedOf(implementation).mustHideCursor;
  if (rule.level) known[setting.mode] ??= await mustHideCursor(implementation, setting, timeout);
  const knowledge = { situations, modes: implementation.modes, mustHideCursor: known[setting.mode] ?? false };
  return await runOnce(implementation, rule, setting, input, timeout, knowledge);
}
