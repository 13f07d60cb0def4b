// Groups misses by the routine at fault, the one that explains most first.
import { type Clue, makerOfBadDescriptor, observerOf } from "./clues.ts";
import { familyOf, type Siblings, type Spectrum } from "./spectrum.ts";

export interface Cause {
  /** Any one of them may be the culprit, unless the cause is joint. */
  routines: string[];
  /** All of the routines show the fault. */
  isJoint?: boolean;
  clues: Clue[];
}

/** The misses that one routine would explain. */
interface Claim {
  routine: string;
  clues: Clue[];
  /** The share of the rules about the routine that miss. */
  ownShare: number;
  score: number;
}

/** A routine that no failing rule is about is blamed only if this many cases pass without it. */
const LEAST_CURES = 8;
/** A routine is blamed wherever it is called, if this share of the rules about it miss. */
const BROKEN = 0.4;
/** Or this share, and as many of the other rules that call it. */
const SPREADING = 0.2;
/** Few enough rules use a routine in passing, for its place in a failing case to be no accident. */
const FEW_USERS = 10;

/** With fewer misses than this in a family, each is its own member's fault. */
export const LEAST_SIBLINGS = 3;

function share(missed: number, passed: number): number {
  return missed / (missed + passed + 1);
}

/** How directly a miss points at one of its own routines, from 0 to 1. */
function directness(routine: string, clue: Clue): number {
  if (clue.failure.routine === routine || makerOfBadDescriptor(clue.failure) === routine) return 1;
  // If an inquiry does not show what was set, either may be wrong.
  const isAsked = clue.own.some((name) => name.startsWith("inq_"));
  if (clue.mute.has(routine)) return isAsked ? 0.52 : 0.9;
  if (clue.failure.routine) return 0.4;
  if (routine.startsWith("inq_")) return 0.5;
  if (clue.mute.size > 0 && isAsked) return 0.3;
  if (observerOf(clue) === routine) return 0.75;
  return clue.own[0] === routine ? 0.7 : 0.6;
}

/** The misses in which a routine is called, and which are about a setting that it is known to disturb. */
function disturbedBy(own: Clue[], involved: Clue[]): Clue[] {
  const victims = new Set(own.filter(({ isAccusation }) => isAccusation).flatMap(({ cures }) => [...cures]));
  return involved.filter((clue) =>
    !clue.isAccusation && [...clue.own, ...clue.cures].some((name) => name.startsWith("set_") && victims.has(name))
  );
}

/** The misses that call a routine, but for those in which it is cleared. */
function involving(routine: string, open: Clue[], spectrum: Spectrum, siblings: Siblings): Clue[] {
  const isVouchedFor = (clue: Clue): boolean => {
    const { passed = 0, missed = 0 } = siblings(routine, clue) ?? {};
    return missed < (clue.isAccusation ? LEAST_CURES : LEAST_SIBLINGS) && passed > 2 * missed;
  };
  // It refuses what another routine gave it, and takes the descriptors of many others.
  const isOnlyTheMessenger = ({ failure }: Clue): boolean =>
    failure.routine === routine && makerOfBadDescriptor(failure) !== undefined &&
    spectrum.passedUsing(routine) > FEW_USERS;
  return open.filter((clue) => clue.suspects.has(routine) && !isVouchedFor(clue) && !isOnlyTheMessenger(clue));
}

/** A routine that only gives the wrong status does its work as it should. */
function failsAtItsWork(routine: string, { symptom, failure }: Clue): boolean {
  return failure.routine !== routine || (symptom !== "acceptance" && symptom !== "status");
}

/** All of a fault's misses call its routine, so their number counts most. The weights are tuned, not derived. */
function scoreOf(routine: string, clues: Clue[], own: Clue[], ownShare: number): number {
  const isAccused = own.some(({ isAccusation }) => isAccusation);
  const count = isAccused ? clues.length + 1 : 0.15 * own.length + 0.85 * clues.length;
  // The host is no part of GPR, and comes last.
  const weight = (routine.startsWith("host.") ? 0.85 : 1) + 0.1 * ownShare;
  const direct = own.reduce((sum, clue) => sum + directness(routine, clue), 0) / clues.length;
  return count * weight + direct + 0.2 * ownShare;
}

function claimOf(routine: string, open: Clue[], spectrum: Spectrum, siblings: Siblings): Claim | undefined {
  const involved = involving(routine, open, spectrum, siblings);
  const own = involved.filter((clue) => clue.own.includes(routine));
  const cured = involved.filter(({ cures }) => cures.has(routine));
  if (own.length === 0 && cured.length < LEAST_CURES) return undefined;

  const users = spectrum.passedUsing(routine);
  const atWork = own.filter((clue) => failsAtItsWork(routine, clue));
  const ownShare = share(atWork.length, spectrum.passedAbout(routine));
  const userShare = share(involved.length - own.length, users);
  const isRare = users <= FEW_USERS && atWork.length > 0;
  const spreads = ownShare >= BROKEN || (userShare >= SPREADING && (ownShare >= SPREADING || isRare));

  const clues = spreads ? involved : [...new Set([...own, ...cured, ...disturbedBy(own, involved)])];
  return { routine, clues, ownShare, score: scoreOf(routine, clues, own, ownShare) };
}

/** Whether the evidence cannot tell a routine from the one that is blamed. */
function isRival(claim: Claim, best: Claim): boolean {
  const isOwnInAll = best.clues.every((clue) => claim.clues.includes(clue) && clue.own.includes(claim.routine));
  return isOwnInAll && claim.ownShare >= best.ownShare &&
    !best.clues.some(({ failure }) => failure.routine === best.routine);
}

/** If a setting works for most routines, the fault is in those for which it does not. */
function ofMembers({ routine, clues }: Claim, siblings: Siblings): Cause | undefined {
  const ofFamilies = clues.filter(({ result }) => familyOf(result));
  const worksForMost = (clue: Clue): boolean => {
    const { passed = 0, missed = 0 } = siblings(routine, clue) ?? {};
    return clue.own.includes(routine) && passed > missed;
  };
  if (ofFamilies.length <= clues.length / 2 || !ofFamilies.every(worksForMost)) return undefined;
  return { routines: [...new Set(ofFamilies.map(({ result }) => familyOf(result)!.member))], isJoint: true, clues };
}

export function causesAmong(clues: Clue[], spectrum: Spectrum): Cause[] {
  const causes: Cause[] = [];
  let open = clues;
  while (open.length > 0) {
    const suspects = new Set(open.flatMap(({ suspects }) => [...suspects]));
    const siblings = spectrum.siblingsAmong(open);
    const claims = [...suspects].flatMap((routine) => claimOf(routine, open, spectrum, siblings) ?? []);
    const [best, ...others] = claims.sort((a, b) => b.score - a.score);
    if (!best) break;
    const rivals = others.filter((claim) => isRival(claim, best)).map(({ routine }) => routine);
    causes.push(ofMembers(best, siblings) ?? { routines: [best.routine, ...rivals], clues: best.clues });
    open = open.filter((clue) => !best.clues.includes(clue));
  }
  return [...causes, ...open.map(causeOfItsOwn)];
}

/** A miss that points at no routine is left with those whose removal mends it, the last called first. */
export function causeOfItsOwn(clue: Clue): Cause {
  const inGpr = (routines: Iterable<string>): string[] => [...routines].filter((name) => !name.startsWith("host."));
  const choices = [clue.own, inGpr(clue.cures), inGpr(clue.suspects).toReversed()];
  const routines = choices.find(({ length }) => length > 0) ?? [];
  return { routines: routines.slice(0, 3), clues: [clue] };
}
