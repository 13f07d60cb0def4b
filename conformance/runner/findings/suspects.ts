// Helpers that pick out suspect routines from the calls of one miss.
import { effects } from "../../contract/effects.ts";
import { findRoutine } from "../../contract/routines.ts";
import { groupBy } from "../collections.ts";
import type { SavedCall } from "../report.ts";
import { isObservation, isReference, oddDescriptorsIn } from "../saved_calls.ts";
import { type Clue, draws, nameOf } from "./clues.ts";

const BAD_DESCRIPTOR = ["bad_bitmap", "bad_attribute_block", "invalid_font_id"];

/** These compare an implementation with itself, so a routine that is always wrong in one way passes them. */
export function isSelfComparison(rule: string): boolean {
  return /^attributes\/(untouched|afresh|unwatched)/.test(rule);
}

/** A miss of the law Afresh or Unwatched: two sessions differ. How the reference draws has no bearing on that. */
export function breaksLaw({ result, failure, symptom }: Clue): boolean {
  const isDifference = (symptom === "pixels" || symptom === "value") && !failure.routine;
  return isDifference && /^attributes\/(afresh|unwatched)\//.test(result.rule);
}

/** What hands out a session, a bitmap, a block, a font or a file. */
function handsOut(routine: string): boolean {
  return /^(init|allocate_|load_font_file|replicate_font|open_bitmap_file|gmf_\$open)/.test(routine);
}

/**
 * For a miss of the law Again: the routines that the case has had several things from, and those by which it gave them
 * back. The one that ran out, which is the first to have been refused, comes first.
 */
export function exhaustedIn(clue: Clue): string[] {
  const { result, failure: { calls }, symptom } = clue;
  if (!result.rule.includes("/again/") || symptom !== "refusal") return [];
  const givers = [...groupBy(calls, nameOf)].filter(([name, made]) => handsOut(name) && made.length > 1);
  const takers = calls.map(nameOf).filter((name) => /^(terminate|deallocate_|unload_font_file|gmf_\$close)/.test(name));
  if (givers.length === 0 || takers.length === 0) return [];
  const refused = calls.filter(({ status }) => status !== undefined).map(nameOf).filter(handsOut);
  return [...new Set([makerOfRefusedDescriptor(clue) ?? [], refused, givers.map(([name]) => name), takers].flat())];
}

/** The routine that the law's rule is about. In a random sequence, it is the change that was lost, or the last consumer. */
export function lawBreakersIn({ result, failure }: Clue): string[] {
  const called = new Set(failure.calls.map(nameOf));
  const own = result.routines.filter((name) => name !== "init" && called.has(name));
  const named = failure.message.split(/[:\n]/)[0].split(/[ ,]+/).filter((word) => called.has(word));
  const inOrder = result.rule.includes("/unwatched/") ? named.toReversed() : named;
  return [...new Set([...own, ...inOrder])];
}

/** The routines of the fewest calls that show a miss. */
export function routinesOf({ actor, needs }: Clue): string[] {
  return actor ? [actor, ...needs] : needs;
}

/** Those of GPR, with the rule's own first and in its order. */
export function inRulesOrder(routines: string[], { result }: Clue): string[] {
  const ordered = new Set([...result.routines.filter((name) => routines.includes(name)), ...routines]);
  return [...ordered].filter((name) => !name.startsWith("host."));
}

export function makerOfRefusedDescriptor({ failure: { calls }, symptom }: Clue): string | undefined {
  const { status = "", inputs = {} } = calls.at(-1) ?? {};
  const made = Object.values(inputs).find(isReference);
  return symptom === "refusal" && made && BAD_DESCRIPTOR.includes(status) ? nameOf(calls[made.call]) : undefined;
}

/** The routine that gave a nil descriptor, if the miss rests on that descriptor. */
export function makerOfNil({ failure, symptom, fewest, result }: Clue): string | undefined {
  const { calls } = failure;
  const nils = oddDescriptorsIn(calls, [...calls.keys()]).filter(({ other }) => other === 0).map(({ one }) => one.call);
  const namedIn = (values: object = {}): number[] => Object.values(values).filter(isReference).map(({ call }) => call);
  const { inputs, expect } = calls.at(-1) ?? {};
  const named = namedIn(failure.routine ? inputs : expect?.outputs);
  // An implementation may get on well with 0 for the screen, but not with 0 for what it has allocated.
  // Every new bitmap needs a block, so wrong pixels say nothing of the block's descriptor.
  const used = fewest?.steps.flatMap(([, call]) => namedIn(call.inputs)).filter((index) =>
    nameOf(calls[index]) !== "init" && (symptom !== "pixels" || nameOf(calls[index]) !== "allocate_attribute_block")
  );
  const isObserved = calls.some((call) => isObservation(call) && nameOf(call) !== "acquire_display");
  const isAboutDescriptors = symptom === "value" && !isObserved && !expect;
  const typeMadeBy = (name: string): string | undefined => findRoutine(name)?.outputs[0]?.type;
  const isOfRulesType = (index: number): boolean => typeMadeBy(nameOf(calls[index])) === typeMadeBy(result.routines[0]);
  const made = nils.filter((index) => !nameOf(calls[index]).startsWith("inq_"));
  const index = made.find((index) => named.includes(index)) ??
    made.find((index) => symptom === "value" && nameOf(calls[index]) === result.routines[0]) ??
    made.find((index) => isAboutDescriptors ? isOfRulesType(index) : used?.includes(index));
  return index === undefined ? undefined : nameOf(calls[index]);
}

/** Whether a routine is called while another bitmap is current than at the end. */
export function isCalledOnAnotherBitmap(routine: string | undefined, calls: SavedCall[]): boolean {
  const chosenBefore = (place: number): string =>
    JSON.stringify(
      calls.slice(0, place).findLast((call) => nameOf(call) === "set_bitmap")?.inputs.bitmap ??
        { call: 0, output: "bitmap" },
    );
  return calls.some((call, place) => nameOf(call) === routine && chosenBefore(place) !== chosenBefore(calls.length));
}

/** The inquiry reports a value that has a setter. Before that is called, the value is the work of init. */
export function isSettable(inquiry: string): boolean {
  const setter = findRoutine(inquiry.replace("inq_", "set_"));
  return setter !== undefined && setter.inputs[0].type !== "bitmap";
}

/** A rule's id, less the routine to which it is applied. All the rules about statuses are one family. */
export function familyOf(rule: string, routine = ""): string {
  if (rule.endsWith("status")) return "status";
  return rule.replace(`/${routine.replaceAll("_", "-")}`, "/*");
}

/** Beside the routine that goes wrong, these are needed only to give it something to show. */
export function onlyPaints(routine: string): boolean {
  return draws(routine) || routine === "set_draw_value" || routine === "set_fill_value";
}

export function partsSetBy(routine: string): string[] {
  return effects[findRoutine(routine)?.key as keyof typeof effects]?.changes ?? [];
}

/** The miss, if there is one, that accuses the setter of the part which this one finds spoilt, and the other way round. */
export function counterAccusation({ spoilt }: Clue, clues: Clue[]): Clue | undefined {
  return clues.find(({ spoilt: other }) =>
    spoilt && other && other.by !== spoilt.by &&
    partsSetBy(other.by).includes(spoilt.part) && partsSetBy(spoilt.by).includes(other.part)
  );
}
