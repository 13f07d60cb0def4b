// Turns misses into causes: first by routine, and then by what several of those have in common.
import { groupBy } from "../collections.ts";
import { type Cause, causeOfItsOwn, causesAmong, LEAST_SIBLINGS } from "./causes.ts";
import { type Clue, isSelfEvident } from "./clues.ts";
import { familyOf, type Spectrum } from "./spectrum.ts";

/** A routine that misses in more families than this is broken altogether, perhaps in its own way. */
const MOST_JOINED_FAMILIES = 8;
/** What is less likely than this is taken to be no accident. */
const ACCIDENT = 0.02;

function joined(causes: Cause[], some: Cause[], blame: Omit<Cause, "clues">): Cause[] {
  return [...causes.filter((cause) => !some.includes(cause)), { ...blame, clues: some.flatMap(({ clues }) => clues) }];
}

/** The chance of at least so many hits in so many tries. */
function chanceOf(hits: number, tries: number, chance: number): number {
  let term = (1 - chance) ** tries;
  let fewer = 0;
  for (let count = 0; count < hits; count++) {
    fewer += term;
    term *= (tries - count) / (count + 1) * chance / (1 - chance);
  }
  return 1 - fewer;
}

/** A faulty routine that far more causes need than its use would suggest is behind them all. */
function withCommonRoutineJoined(causes: Cause[], spectrum: Spectrum): Cause[] {
  const atFault = new Set(causes.flatMap(({ clues }) => clues.flatMap(({ own }) => own.slice(0, 1))));
  const options = [...atFault].map((routine) => {
    const needing = causes.filter(({ clues }) => clues.every(({ suspects }) => suspects.has(routine)));
    const hasOwnMiss = needing.some(({ clues }) => clues.some(({ own }) => own[0] === routine));
    const chance = hasOwnMiss ? chanceOf(needing.length - 1, causes.length - 1, spectrum.shareCalling(routine)) : 1;
    return { routine, needing, chance };
  });
  const [best] = options.filter(({ chance }) => chance < ACCIDENT).sort((a, b) => a.chance - b.chance);
  return best ? withCommonRoutineJoined(joined(causes, best.needing, { routines: [best.routine] }), spectrum) : causes;
}

/** A routine that is wrong only until something is set has been given the wrong start. */
function withDefaultsJoined(causes: Cause[], spectrum: Spectrum): Cause[] {
  const starts = causes.filter(({ routines: [routine], clues }) =>
    clues.every(({ isDefault, failure }) => isDefault && !failure.routine) && spectrum.passedAbout(routine) > 0
  );
  return starts.length === 0 ? causes : joined(causes, starts, { routines: ["init"] });
}

/** The families in which a cause's own routine misses. What a call disturbs is its own affair. */
function familiesOf({ routines, isJoint, clues }: Cause): string[] {
  const own = clues.filter(({ result }) => familyOf(result)?.member === routines[0]);
  const names = own.map(({ result, failure, symptom }) => `${familyOf(result)!.name} ${failure.routine ? symptom : ""}`)
    .filter((name) => !name.includes("untouched"));
  // Those of the transfers have no other members.
  return isJoint ? [] : names.filter((name) => own.length <= MOST_JOINED_FAMILIES || name.startsWith("blt/"));
}

/** Several routines that miss the same rule, and little else, are taken to share the code that is wrong. */
function withFamiliesJoined(causes: Cause[]): Cause[] {
  const sharing = causes.flatMap(familiesOf).map((name) => causes.filter((cause) => familiesOf(cause).includes(name)));
  const [most = []] = sharing.sort((a, b) => b.length - a.length);
  if (most.length < LEAST_SIBLINGS) return causes;
  return withFamiliesJoined(joined(causes, most, { routines: most.map(({ routines }) => routines[0]), isJoint: true }));
}

/** One rule has shown that these operations, and no others, fail in one way. */
function withOperationsJoined(causes: Cause[]): Cause[] {
  const lists = causes.flatMap(({ clues }) => clues.map(({ operations = [] }) => operations));
  return lists.filter(({ length }) => length >= LEAST_SIBLINGS).reduce((soFar, routines) => {
    const theirs = soFar.filter((cause) => routines.includes(cause.routines[0]));
    return theirs.length === 0 ? soFar : joined(soFar, theirs, { routines, isJoint: true });
  }, causes);
}

/** Refusing a lawful call is a fault of its own, unless a setting that the routine ignores accounts for it. */
function withRefusalsApart(cause: Cause): Cause[] {
  const isRefusal = ({ symptom, failure, mute }: Clue): boolean =>
    symptom === "refusal" && failure.routine === cause.routines[0] && mute.size === 0;
  const refusals = cause.clues.filter(isRefusal);
  const others = cause.clues.filter((clue) => !isRefusal(clue));
  const isApart = !cause.isJoint && refusals.length > 0 && others.some(({ failure }) => !failure.routine);
  return isApart ? [{ ...cause, clues: refusals }, { ...cause, clues: others }] : [cause];
}

/** A broad miss finds again what other rules have found. It goes to a cause whose routine its smallest case needs. */
function addBroad(causes: Cause[], clue: Clue): void {
  const blaming = (routines: Set<string>): Cause | undefined =>
    causes.find((cause) => cause.routines.some((routine) => routines.has(routine)));
  const cause = blaming(new Set(clue.own)) ?? blaming(clue.cures) ?? blaming(clue.suspects);
  if (cause) cause.clues.push(clue);
  else causes.push(causeOfItsOwn(clue));
}

export function causesOf(clues: Clue[], spectrum: Spectrum): Cause[] {
  const evident = groupBy(clues.filter(isSelfEvident), ({ symptom, failure }) => `${symptom} ${failure.routine}`);
  const others = clues.filter((clue) => !isSelfEvident(clue));
  let causes = causesAmong(others.filter(({ isBroad }) => !isBroad), spectrum);
  causes = withOperationsJoined(withFamiliesJoined(causes));
  causes = withCommonRoutineJoined(causes, spectrum);
  causes = withDefaultsJoined(causes, spectrum);
  causes = causes.flatMap(withRefusalsApart);
  for (const clue of others.filter(({ isBroad }) => isBroad)) addBroad(causes, clue);
  return [...[...evident.values()].map((same) => ({ routines: [...same[0].suspects], clues: same })), ...causes];
}
