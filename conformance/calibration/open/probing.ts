// Runs a probe on any implementation. A probe is written as if each call were answered at once, which holds only for
// the reference. So it is run again and again from its start, each time with one more of the answers known.
import type { Implementation } from "../../contract/implementation.ts";
import { allCalls, type Routine } from "../../contract/routines.ts";
import { isRefusal } from "../../contract/statuses.ts";
import type { Mode, Window } from "../../contract/types.ts";
import { Refused, Unsupported } from "../../runner/endings.ts";
import { missingCalls } from "../../runner/missing_calls.ts";
import type { Omissions } from "../../runner/recorder.ts";
import type { Setting } from "../../runner/report.ts";
import { runCase } from "../../runner/run_case.ts";
import type { Trial } from "../../runner/trial.ts";
import { type AnyCall, type Inner, onBitmap } from "../wrapper.ts";
import { SHEET, type Variant } from "./question.ts";

/** What a probe gave; the refusal that ended it; or why it could not be run. */
export type Observation = { value: unknown } | { refused: string; by: string } | { obstacle: string };

interface Answer {
  result?: unknown;
  refusal?: { status: string; code: number; routine: string };
  /** The refresh procedures that ran during the call, by the order in which the probe handed them over. */
  refreshes: [procedure: number, args: unknown[]][];
}

/** Thrown by the first call whose answer is not known yet. */
class NextCall {
  constructor(readonly routine: Routine, readonly args: unknown[]) {}
}

/** A machine that gives the known answers in turn. `onRefresh` stands in for the procedures in a call still to make. */
function replaying(t: Trial, answers: Answer[], onRefresh: (procedure: number, args: unknown[]) => void): Inner {
  const procedures: AnyCall[] = [];
  const standIn = (value: unknown): unknown => {
    if (typeof value !== "function") return value;
    const number = procedures.push(value as AnyCall) - 1;
    return (...args: unknown[]) => onRefresh(number, args);
  };
  let made = 0;
  let next: NextCall | undefined;
  const call = (routine: Routine, given: unknown[]): unknown => {
    const args = given.map(standIn);
    const answer = answers[made++];
    // A `finally` may make further calls on the way out.
    if (!answer) throw next ??= new NextCall(routine, args);
    for (const [number, args] of answer.refreshes) procedures[number](...args);
    if (answer.refusal) throw answer.refusal;
    return answer.result;
  };
  const calls = allCalls.map((routine) => [routine.key, (...args: unknown[]) => call(routine, args)]);
  return { ...Object.fromEntries(calls), display: t.display, planes: t.hardware.planes, mode: t.mode, initial: 0 };
}

/** Two of the host's calls have a substitute, so that a library with no hooks can be asked much. */
function withSubstitutes(t: Trial, m: Inner): Inner {
  if (!t.has("host.fontName")) m.fontName = () => "f7x13";
  if (t.has("host.pixels")) return m;
  m.pixels = (bitmap: number, window: Window) => {
    const isOnlyBitmap = bitmap === m.initial && !t.has("setBitmap", "inqBitmap");
    try {
      return isOnlyBitmap ? m.readPixels(window) : onBitmap(m, bitmap, () => m.readPixels(window));
    } catch (error) {
      throw isRefusal(error) ? new Unsupported("needs host.pixels, since read_pixels is refused here") : error;
    }
  };
  return m;
}

function runFromStart(t: Trial, m: Inner, probe: Variant["probe"]): unknown {
  try {
    m.initial = m.init(t.mode, 1, SHEET, m.planes - 1);
    if (t.mode === "direct") m.acquireDisplay();
  } catch (error) {
    throw isRefusal(error) ? new Unsupported(`a session in ${t.mode} mode was refused with ${error.status}`) : error;
  }
  return probe(m);
}

async function answerTo(t: Trial, { routine, args }: NextCall): Promise<Omit<Answer, "refreshes">> {
  if (routine.key === "init" && !t.knowledge.modes.includes(args[0] as Mode)) {
    throw new Unsupported(`needs ${args[0]} mode`);
  }
  try {
    const result = await t.call(routine, args);
    await t.settle();
    return { result };
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return { refusal: { status: error.status, code: 1, routine: routine.name } };
  }
}

async function observeIn(t: Trial, probe: Variant["probe"]): Promise<Observation> {
  const answers: Answer[] = [];
  const refreshes: Answer["refreshes"] = [];
  const onRefresh = (procedure: number, args: unknown[]): void => {
    refreshes.push([procedure, args]);
  };
  for (;;) {
    try {
      return { value: await runFromStart(t, withSubstitutes(t, replaying(t, answers, onRefresh)), probe) ?? null };
    } catch (error) {
      if (isRefusal(error)) return { refused: error.status, by: (error as NonNullable<Answer["refusal"]>).routine };
      if (!(error instanceof NextCall)) throw error;
      answers.push({ ...await answerTo(t, error), refreshes: refreshes.splice(0) });
    }
  }
}

export interface Conditions {
  setting: Setting;
  /** In milliseconds, for each call. */
  timeout: number;
  /** The calls to do without. */
  omissions?: Omissions;
}

export async function observe(
  implementation: Implementation,
  probe: Variant["probe"],
  { setting, timeout, omissions }: Conditions,
): Promise<Observation> {
  let observation: Observation | undefined;
  const body = async (t: Trial): Promise<void> => {
    observation = await observeIn(t, probe);
  };
  const { ending } = await runCase(implementation, { about: [], body, omissions }, setting, {}, timeout);
  return ending ? { obstacle: ending instanceof Unsupported ? ending.reason : ending.message } : observation!;
}

/** The calls that an implementation lacks on that display. */
export async function omissionsOf(
  implementation: Implementation,
  { setting, timeout }: Conditions,
): Promise<Omissions> {
  return await missingCalls((script) => runCase(implementation, script, setting, {}, timeout));
}
