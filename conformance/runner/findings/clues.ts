// What is known about one miss, and about the cause that it is put down to.
import { effects } from "../../contract/effects.ts";
import { findRoutine } from "../../contract/routines.ts";
import { Miss } from "../endings.ts";
import type { EarlierSession, Failure, Observed, RuleResult, SavedCall } from "../report.ts";
import type { CaseResult } from "../run_case.ts";
import type { Step } from "./experiments.ts";

export type Symptom = "crash" | "hang" | "nonsense" | "refusal" | "acceptance" | "status" | "pixels" | "value";

export interface Clue {
  result: Observed;
  failure: Failure;
  symptom: Symptom;
  /** The routine whose own call went wrong, or whose pixels or answer did. */
  actor?: string;
  /** The status with which the actor refused. */
  status?: string;
  /** The other routines without which the implementation and the reference agree. */
  needs: string[];
  /** The routines whose calls matter on the reference, and make no difference on the implementation. */
  ignored: string[];
  /** The routine that leaves one attribute wrong. `witness` is the inquiry on whose word that rests, if it does. */
  spoilt?: { by: string; part: string; witness?: string };
  /** The actor is an inquiry that reports a start with which the drawing could not be as it is. */
  isMisreported?: boolean;
  /** read_pixels shows one pixel in two ways. */
  isMisread?: boolean;
  /** Those of the needs that are kept only because the rule is about them. */
  assumed?: string[];
  /** The rule can draw with other routines than the actor, and then passes. */
  passesWithoutActor?: boolean;
  /** The crash is not tied to one call. */
  moves?: boolean;
  /** The fewest calls on which the implementation differs from the reference, and where the last of them does. */
  fewest?: { steps: Step[]; paths: string[] };
}

export type Evidence =
  /** One attribute is wrong after the routine's call, and that accounts for the miss. */
  | { kind: "spoils"; part: string }
  /** The case goes just as if the routine had not been called, and no rule that passed shows it to work. */
  | { kind: "no effect" }
  /** The case goes as if a setter had not been called, though other routines obey that setter. */
  | { kind: "ignores"; setter: string }
  /** Most of the routines that are tried after this one go wrong, and are right without it. */
  | { kind: "precedes" }
  /** A later call refuses the descriptor that the routine gave. */
  | { kind: "descriptor" }
  /** The routine gives 0, which stands for no bitmap or block. */
  | { kind: "nil" }
  /** read_pixels disagrees with itself, or shows one value whatever is drawn and by whichever routine. */
  | { kind: "misreads" }
  /** Two sessions that should come out alike do not, and no one attribute accounts for it. */
  | { kind: "history" }
  /** What was given back cannot be had again. */
  | { kind: "runs out" }
  /** Many routines miss one rule in one way, and none passes it. */
  | { kind: "shared" }
  /** The crash is not tied to one call. */
  | { kind: "damage" }
  /** The case misses only after another in the same process: this one, or one that was not found. */
  | { kind: "earlier"; session: EarlierSession | null }
  /** The guards and fills around a library's arguments. */
  | { kind: "arguments" }
  /** The fewest calls that show the difference. */
  | { kind: "calls" };

export interface Cause {
  /** The likeliest first. */
  routines: string[];
  evidence: Evidence;
  clues: Clue[];
}

export function nameOf({ call }: SavedCall): string {
  return findRoutine(call)!.name;
}

export function draws(routine: string | undefined): boolean {
  const { group, key } = findRoutine(routine ?? "") ?? {};
  return group === "gpr" && effects[key as keyof typeof effects].changes.includes("pixels");
}

/** Whether the routine only shows what a bitmap or the screen holds. */
export function showsPixels(routine: string): boolean {
  return ["read_pixels", "host.pixels", "host.screen", "host.read_words"].includes(routine);
}

/** The call that itself went wrong, if one did. */
export function blamedCallIn({ calls, routine }: Pick<Failure, "calls" | "routine">): SavedCall | undefined {
  return calls.findLast((call) => nameOf(call) === routine);
}

export function symptomOf(
  outcome: RuleResult["outcome"],
  failure: Pick<Failure, "calls" | "routine" | "pixels">,
): Symptom {
  const { routine, pixels, calls } = failure;
  if (outcome !== "fail") return outcome === "crash" ? "crash" : "hang";
  if (!routine) return pixels || (calls.length > 0 && showsPixels(nameOf(calls.at(-1)!))) ? "pixels" : "value";
  const call = blamedCallIn(failure);
  if (call?.expect?.refused) return call.status === undefined ? "acceptance" : "status";
  return call?.status === undefined ? "nonsense" : "refusal";
}

export function clueFrom(result: Observed): Clue {
  const failure = result.failure!;
  return {
    result,
    failure,
    symptom: symptomOf(result.outcome, failure),
    actor: failure.routine,
    status: blamedCallIn(failure)?.status,
    needs: [],
    ignored: [],
  };
}

/** Whether a case ended as a failure did, but for the numbers and the status. */
export function endsAlike({ message, routine }: Failure, ending: CaseResult["ending"]): ending is Miss {
  if (!(ending instanceof Miss) || ending.evidence.routine !== routine) return false;
  const gist = (text: string): string => text.split(/\n|: | should /)[0].replace(/-?\d+|(?<=refused with ).*/g, "");
  return ending.outcome !== "fail" || gist(ending.message) === gist(message);
}
