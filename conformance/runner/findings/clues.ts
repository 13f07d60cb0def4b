// What one miss says about its cause.
import { findRoutine } from "../../contract/routines.ts";
import { changed, changedSomething } from "../disturbances.ts";
import { Miss } from "../endings.ts";
import type { Failure, RuleResult, SavedCall } from "../report.ts";
import type { RunnableRule } from "../rule.ts";
import type { CaseResult } from "../run_case.ts";
import { isReference } from "../saved_calls.ts";

export type Symptom = "crash" | "hang" | "nonsense" | "refusal" | "acceptance" | "status" | "pixels" | "value";

export interface Clue {
  result: RuleResult;
  /** The smallest case so far. */
  failure: Failure;
  symptom: Symptom;
  /** The routines that the rule is about, and the one whose call went wrong. */
  own: string[];
  /** The routines that every failing form of the case calls. */
  suspects: Set<string>;
  /** The suspects without which the case passes. */
  cures: Set<string>;
  /** Those of its own routines whose calls can be left out, with the very same failure. */
  mute: Set<string>;
  /** Of the operations that the rule tries in turn, the few with which it fails. */
  operations?: string[];
  /** The rule itself has shown, by setting things again, which setting its routine disturbs. */
  isAccusation: boolean;
  /** The miss says little of any one routine. */
  isBroad: boolean;
  isDefault: boolean;
}

/** The call that itself went wrong, if one did. */
export function blamedCallIn({ calls, routine }: Failure): SavedCall | undefined {
  return calls.findLast(({ call }) => findRoutine(call)!.name === routine);
}

function symptomOf({ outcome, failure }: RuleResult): Symptom {
  const { routine, pixels } = failure!;
  if (outcome !== "fail") return outcome === "crash" ? "crash" : "hang";
  if (!routine) return pixels ? "pixels" : "value";
  const call = blamedCallIn(failure!);
  if (call?.expect?.refused) return call.status === undefined ? "acceptance" : "status";
  return call?.status === undefined ? "nonsense" : "refusal";
}

/** These hang when another routine has lost what they wait for. */
const waiting = ["event_wait", "acquire_display"];

/** Whether the symptom can only be the fault of the routine that showed it. */
export function isSelfEvident({ symptom, failure: { routine } }: Pick<Clue, "symptom" | "failure">): boolean {
  return symptom === "crash" || symptom === "nonsense" || (symptom === "hang" && !waiting.includes(routine!));
}

/** The routine that made a descriptor which a later call did not know. */
export function makerOfBadDescriptor({ calls, routine }: Failure): string | undefined {
  const { status = "", inputs = {}, expect } = calls.at(-1) ?? {};
  if (!routine || expect?.refused || !["bad_bitmap", "bad_attribute_block", "invalid_font_id"].includes(status)) {
    return undefined;
  }
  const made = Object.values(inputs).find(isReference);
  return made && findRoutine(calls[made.call].call)!.name;
}

export function clueFrom(result: RuleResult, rule?: RunnableRule): Clue {
  const failure = result.failure!;
  const symptom = symptomOf(result);
  const direct = failure.routine ? [failure.routine] : [];
  const isAccusation = failure.message.startsWith(changed(result.routines[0]));
  const isBroad = rule?.isBroad === true || failure.message.startsWith(changedSomething(result.routines[0]));
  const called = failure.calls.map(({ call }) => findRoutine(call)!.name);
  const lastWait = called.slice(-1).filter((name) => name.endsWith("event_wait"));
  const suspects = new Set(isSelfEvident({ symptom, failure }) ? direct : called);
  const about = rule?.isBroad ? [] : [...result.routines, ...lastWait];
  const own = [...new Set([makerOfBadDescriptor(failure) ?? [], ...direct, ...about].flat())].filter((routine) =>
    suspects.has(routine)
  );
  return {
    result,
    failure,
    symptom,
    own,
    suspects,
    cures: new Set(),
    mute: new Set(),
    isAccusation,
    isBroad,
    isDefault: rule?.isDefault === true,
  };
}

/** Whether a case ended as a failure did, but for the numbers. */
export function endsAlike({ message, routine }: Failure, ending: CaseResult["ending"]): ending is Miss {
  if (!(ending instanceof Miss) || ending.evidence.routine !== routine) return false;
  const gist = (text: string): string => text.split(/\n|: | should /)[0].replace(/-?\d+/g, "");
  return ending.outcome !== "fail" || gist(ending.message) === gist(message);
}

/** The routine whose result or status was found wrong, if the case ended on it. */
export function observerOf({ failure: { routine, calls } }: Clue): string | undefined {
  return routine ?? findRoutine(calls.at(-1)?.call ?? "")?.name;
}
