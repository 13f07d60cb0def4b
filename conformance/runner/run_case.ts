import type { Implementation, Machine } from "../contract/implementation.ts";
import { CannotCheck, messageOf, Miss, Unsupported } from "./endings.ts";
import { type Call, crashOf, Recorder } from "./recorder.ts";
import type { Setting } from "./report.ts";
import type { RunnableRule } from "./rule.ts";
import { requireMachine } from "./shape_checks.ts";
import { Trial } from "./trial.ts";

export const DEFAULT_TIMEOUT = 10_000;

/** A rule's own code went wrong. */
export class KitError {
  constructor(readonly message: string) {}
}

export interface CaseResult {
  ending?: Miss | Unsupported | KitError;
  calls: Call[];
  demands: number;
  fixed: boolean;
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
  return error instanceof Miss || error instanceof Unsupported ? error : new KitError(messageOf(error));
}

/** Runs one case of a rule on a fresh machine. */
export async function runCase(
  implementation: Implementation,
  rule: Pick<RunnableRule, "about" | "body">,
  setting: Setting,
  input: unknown,
  timeout = DEFAULT_TIMEOUT,
  situations = new Map<string, boolean>(),
): Promise<CaseResult> {
  const recorder = new Recorder(timeout);
  const trial = new Trial(recorder, setting, situations);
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
  return { ending, calls: recorder.calls, demands: trial.demands, fixed: trial.fixed };
}
