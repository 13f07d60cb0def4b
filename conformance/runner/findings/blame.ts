// From the evidence about each miss to its cause. There are no weights: each step names the evidence that it rests on.
import { findRoutine } from "../../contract/routines.ts";
import { isReference } from "../saved_calls.ts";
import { attributes } from "./attributes.ts";
import { type Cause, type Clue, draws, type Evidence, nameOf } from "./clues.ts";
import { joinedCauses } from "./joining.ts";
import { kindOf, type Row, rowsAmong, subjectsNeededBy } from "./rows.ts";
import {
  breaksLaw,
  counterAccusation,
  exhaustedIn,
  familyOf,
  inRulesOrder,
  isCalledOnAnotherBitmap,
  isSelfComparison,
  isSettable,
  lawBreakersIn,
  makerOfNil,
  makerOfRefusedDescriptor,
  onlyPaints,
  partsSetBy,
  routinesOf,
} from "./suspects.ts";
import type { TrackRecord } from "./track_record.ts";

type Verdict = Omit<Cause, "clues">;

export class Blame {
  #rows: Row[];

  constructor(private readonly clues: Clue[], private readonly record: TrackRecord) {
    this.#rows = rowsAmong(clues.filter(({ actor }) => !record.isFalseWitness(actor)), record.passed);
  }

  #byEarlierSession({ failure: { earlier, routine }, symptom }: Clue): Verdict | undefined {
    if (earlier === undefined || (earlier === null && symptom === "crash")) return undefined;
    // What one session leaves for the next is the fault of ending or starting one, unless a call crashes.
    const routines = earlier ? [symptom === "crash" && routine || "init", "terminate"] : [];
    return { routines: [...new Set(routines)], evidence: { kind: "earlier", session: earlier } };
  }

  /** The suspects are those that most of the moving crashes need, and then those that the fewest passing rules call. */
  #byDamage(clue: Clue): Verdict | undefined {
    if (!clue.moves) return undefined;
    const needing = (name: string): number =>
      this.clues.filter(({ moves, needs }) => moves && needs.includes(name)).length;
    const calling = (name: string): number => this.record.passed.filter(({ called }) => called?.includes(name)).length;
    const routines = clue.needs.toSorted((a, b) => needing(b) - needing(a) || calling(a) - calling(b));
    return { routines, evidence: { kind: "damage" } };
  }

  #bySpoiling({ spoilt, needs, actor, failure, fewest, result }: Clue): Verdict | undefined {
    if (!spoilt) return undefined;
    const { by, part, witness } = spoilt;
    const evidence: Evidence = { kind: "spoils", part };
    const setter = attributes.find((attribute) => attribute.part === part)?.setter.name;
    if (witness) {
      // The setter works, and yet setting it again was no cure. So the inquiry is wrong.
      const isRefuted = witness === actor && setter !== undefined && this.record.effectsOf(setter).size > 0;
      if (isRefuted || this.record.isFalseWitness(witness)) return undefined;
      return { routines: witness === actor ? [by, witness] : [by], evidence };
    }
    // Setting an attribute again shows nothing, if its setter is known to spoil another.
    const bySetter = this.clues.find(({ spoilt }) =>
      spoilt && spoilt.by === setter && spoilt.part !== part && spoilt.by !== by
    );
    // If each of the two setters is accused of spoiling the other's attribute, the rule that watches for that decides.
    const isMutual = partsSetBy(by).some((own) => own === bySetter?.spoilt?.part);
    if (bySetter && !isMutual && isSelfComparison(result.rule) && !isSelfComparison(bySetter.result.rule)) {
      return this.#bySpoiling(bySetter);
    }
    // If other routines find it right after the same calls, it is this one that loses it.
    const family = familyOf(result.rule, actor);
    const isRightForOthers =
      this.record.passed.filter(({ rule, routines }) => familyOf(rule, routines[0]) === family).length > 1;
    const isOnlyOne = this.clues.every((other) => other.spoilt?.part !== part || other.actor === actor);
    if (draws(actor) && actor !== by && isRightForOthers && isOnlyOne) return undefined;
    if (by !== "set_bitmap" && by !== "set_attribute_block") return { routines: [by], evidence };
    // Choosing a bitmap or block may only bring to light what it was made with, or what has reached it from another.
    const calls = fewest?.steps.map(([, call]) => call) ?? failure.calls;
    const maker = calls.some((call) => nameOf(call) === setter)
      ? undefined
      : needs.find((name) => name.startsWith("allocate_"));
    const source = setter !== by && isCalledOnAnotherBitmap(setter, calls) ? setter : maker;
    return { routines: source ? [source, by] : [by], evidence };
  }

  /**
   * If one setter spoils another's setting, the rule that watches the other misses too, since it sets all else again.
   * Where each is accused, the culprit is the later of the two among the fewest calls.
   */
  #byKnownSpoiler(clue: Clue): Verdict | undefined {
    if (!clue.result.rule.startsWith("attributes/untouched")) return undefined;
    const accused = clue.spoilt?.by ?? clue.result.routines[0];
    const called = clue.fewest?.steps.map(([, call]) => nameOf(call)) ?? [];
    const comesLater = ({ spoilt }: Clue): boolean => called.lastIndexOf(spoilt!.by) > called.lastIndexOf(accused);
    const spoiler = clue.spoilt
      ? counterAccusation(clue, this.clues)
      : this.clues.find((other) => other.spoilt?.by === other.result.routines[0] && comesLater(other));
    if (!spoiler || !comesLater(spoiler)) return undefined;
    return { routines: [spoiler.spoilt!.by], evidence: { kind: "spoils", part: spoiler.spoilt!.part } };
  }

  #byHistory(clue: Clue): Verdict | undefined {
    return breaksLaw(clue) ? { routines: lawBreakersIn(clue), evidence: { kind: "history" } } : undefined;
  }

  #byRunningOut(clue: Clue): Verdict | undefined {
    const routines = exhaustedIn(clue);
    return routines.length > 0 ? { routines, evidence: { kind: "runs out" } } : undefined;
  }

  #byMisreading({ isMisread, symptom, failure }: Clue): Verdict | undefined {
    if (symptom !== "pixels" || !failure.calls.some((call) => nameOf(call) === "read_pixels")) return undefined;
    const misses = this.clues.filter((clue) => clue.symptom === "pixels");
    const reads = misses.flatMap(({ failure }) => failure.calls.filter((call) => nameOf(call) === "read_pixels"));
    const values = new Set(reads.flatMap(({ outputs }) => outputs?.pixels as number[] ?? []));
    const hasShownDrawing = this.record.passed.some(({ routines }) =>
      draws(routines[0]) && this.record.effectsOf(routines[0]).has("pixels")
    );
    const isBlind = values.size === 1 && !hasShownDrawing &&
      new Set(misses.map(({ actor }) => actor).filter(draws)).size > 1;
    return isMisread || isBlind ? { routines: ["read_pixels"], evidence: { kind: "misreads" } } : undefined;
  }

  #byIgnoring(clue: Clue): Verdict | undefined {
    const { actor, symptom } = clue;
    const ignored = inRulesOrder(clue.ignored, clue);
    if (ignored.length === 0 || this.record.isFalseWitness(actor)) return undefined;
    // A routine that never refuses would have taken the call whatever came before.
    if (symptom === "acceptance" && !this.record.canRefuse(actor!)) return undefined;
    const isAlone = (name: string): boolean =>
      this.clues.every((other) =>
        !other.ignored.includes(name) || other.actor === actor || other.ignored.includes(other.actor!)
      );
    // If several routines ignore a setter, it is not enough that its inquiry shows it.
    const hasWorked = (name: string): boolean =>
      symptom === "value" || isAlone(name) ? this.record.effectsOf(name).size > 0 : this.record.hasActed(name);
    const idle = ignored.filter((name) => !hasWorked(name));
    const routine = idle.find((name) => this.record.isStub(name)) ?? idle[0];
    // With one setter and one routine to go by, and neither a stub, all that is known is that the two do not meet.
    if (
      routine && isAlone(routine) && draws(actor) && !ignored.includes(actor!) && this.record.refusesBeforeInit(routine)
    ) {
      return { routines: [actor!, routine], evidence: { kind: "ignores", setter: routine } };
    }
    if (routine) {
      const isUndecided = actor && actor !== routine && this.record.passesAbout(actor).length === 0;
      return { routines: isUndecided ? [routine, actor] : [routine], evidence: { kind: "no effect" } };
    }
    if (!actor || ignored.includes(actor) || !draws(actor)) return undefined;
    // If the rule is about neither, the two are only the means by which it looks at something else.
    if (![actor, ...ignored].some((name) => clue.result.routines.includes(name))) return undefined;
    return { routines: [actor], evidence: { kind: "ignores", setter: ignored[0] } };
  }

  #byDescriptor(clue: Clue): Verdict | undefined {
    const isExplained = clue.symptom !== "status" &&
      (clue.symptom !== "acceptance" || this.record.canRefuse(clue.actor!));
    const ofNil = isExplained ? makerOfNil(clue) : undefined;
    if (ofNil) return { routines: [ofNil], evidence: { kind: "nil" } };
    const maker = makerOfRefusedDescriptor(clue);
    if (!maker) return undefined;
    const refusers = this.clues.filter((other) => makerOfRefusedDescriptor(other) === maker).map(({ actor }) => actor);
    const isMakersFault = new Set(refusers).size > 1 || this.record.passesAbout(maker).length === 0 ||
      (clue.result.routines.includes(maker) && !clue.result.routines.includes(clue.actor!));
    return isMakersFault ? { routines: [maker], evidence: { kind: "descriptor" } } : undefined;
  }

  #byPreceding(clue: Clue): Verdict | undefined {
    if (clue.passesWithoutActor || this.record.isFalseWitness(clue.actor)) return undefined;
    // If the case needs a routine that its rule is about, the others may be there only to make the pixels show.
    const subjects = subjectsNeededBy(clue);
    const isOnlyScenery = ({ routines }: Row): boolean =>
      subjects.length > 0 && routines.every((name) => onlyPaints(name) && !subjects.includes(name));
    const row = this.#rows.find((row) =>
      row.kind === kindOf(clue) && row.routines.every((name) => clue.needs.includes(name)) && !isOnlyScenery(row)
    );
    const isWrongItself = (name: string): boolean => this.clues.some(({ actor }) => actor === name);
    const routines = row?.routines.toSorted((a, b) => Number(isWrongItself(b)) - Number(isWrongItself(a)));
    return routines && { routines, evidence: { kind: "precedes" } };
  }

  #suspectsAmongCalls(clue: Clue): string[] {
    const { actor, result, failure, symptom } = clue;
    if (!actor) return result.routines;
    // The host only follows the pointer that it is given.
    const followed = Object.values(failure.calls.at(-1)?.inputs ?? {}).find(isReference);
    if (symptom === "crash" && actor.startsWith("host.") && followed) {
      return [nameOf(failure.calls[followed.call]), actor];
    }
    // A rule about another routine only uses this one, which is content without that other.
    const isProvoked = symptom === "refusal" && !result.routines.includes(actor) &&
      clue.needs.includes(result.routines[0]) &&
      this.record.missesBy(actor, symptom).every((other) => other.result.routines[0] === result.routines[0]);
    if (failure.routine || symptom === "refusal") return isProvoked ? [result.routines[0], actor] : [actor];
    const suspects = inRulesOrder(routinesOf(clue), clue);
    const showsAlone = symptom === "pixels" && clue.needs.every((name) => clue.assumed?.includes(name));
    if (clue.passesWithoutActor || (showsAlone && suspects[0] === actor)) return [actor];
    const takesTwoSessions = suspects.includes("terminate") && !clue.assumed?.includes("terminate");
    if (takesTwoSessions) return [...new Set([...inRulesOrder(["init", "terminate"], clue), ...suspects])];
    if (symptom === "value" && actor.startsWith("inq_")) return this.#inquiryOrSource(clue, actor, suspects);
    const subjects = suspects.filter((name) => result.routines.includes(name));
    if (symptom === "value" && subjects.includes(actor)) return [...new Set([actor, ...subjects])];
    const named = suspects.filter((name) => name === actor || subjects.includes(name) || !onlyPaints(name));
    return named.length > 0 ? named : [actor];
  }

  /** An inquiry is only the witness, unless what it reports on is seen to work. Then the rule's order decides. */
  #inquiryOrSource(clue: Clue, actor: string, suspects: string[]): string[] {
    const sources = suspects.filter((name) => name !== actor);
    if (clue.isMisreported) return [actor];
    if (this.record.isFalseWitness(actor)) {
      // It is alone in doubt if a setter that it misreports has been seen to work.
      const misreported = this.record.missesBy(actor, "value").flatMap(({ needs }) => needs);
      const hasWorkingSetter = misreported.some((name) => name.startsWith("set_") && this.record.hasActed(name));
      const reportedOn = sources.length > 0 ? sources : ["init"];
      return hasWorkingSetter || this.record.isStub(actor) ? [actor] : [actor, ...reportedOn];
    }
    const isRightElsewhere = this.record.passesAbout(actor).some(({ routines }) =>
      routines.some((name) => name !== actor && !sources.includes(name))
    );
    if (sources.length === 0) {
      const isWorkedOut = findRoutine(actor)!.inputs.some(({ type }) => type === "string");
      const isInits = !clue.spoilt && !isWorkedOut &&
        (isSettable(actor) || clue.result.rule.includes("/default") || isRightElsewhere);
      if (isInits) return ["init", actor];
      return clue.spoilt ? [actor, clue.spoilt.by] : [actor];
    }
    const isSourceInDoubt = !this.record.hasActed(sources[0]) || this.record.missesBy(sources[0], "pixels").length > 0;
    return isRightElsewhere || isSourceInDoubt ? [...sources, actor] : suspects;
  }

  /** The strongest evidence decides. */
  #verdictOn(clue: Clue): Verdict {
    const ignoring = this.#byIgnoring(clue);
    // An attribute that is wrong after a call may only be what comes of another call's having no effect.
    // But drawing comes too late to bear on how init starts.
    const isTooLate = clue.spoilt?.by === "init" && draws(ignoring?.routines[0]);
    const idling = ignoring?.evidence.kind === "no effect" && clue.spoilt && !isTooLate ? ignoring : undefined;
    const verdicts = [
      this.#byEarlierSession(clue),
      this.#byDamage(clue),
      this.#byRunningOut(clue),
      idling,
      this.#byKnownSpoiler(clue),
      this.#bySpoiling(clue),
      this.#byHistory(clue),
      this.#byMisreading(clue),
      this.#byDescriptor(clue),
      ignoring,
      this.#byPreceding(clue),
    ];
    return verdicts.find(Boolean) ?? { routines: this.#suspectsAmongCalls(clue), evidence: { kind: "calls" } };
  }

  get causes(): Cause[] {
    return joinedCauses(this.clues.map((clue) => ({ ...this.#verdictOn(clue), clues: [clue] })), this.record.passed);
  }
}
