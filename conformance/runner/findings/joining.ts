// Joins the misses that the evidence puts down to one cause. When in doubt, they stay apart.
import { groupBy } from "../collections.ts";
import type { Observed } from "../report.ts";
import { type Cause, type Clue } from "./clues.ts";
import { subjectsNeededBy } from "./rows.ts";
import { familyOf, onlyPaints, partsSetBy, routinesOf } from "./suspects.ts";

/** So many routines may each go wrong under one rule for a reason of their own. */
const mostByChance: Partial<Record<Clue["symptom"], number>> = { pixels: 2, refusal: 2, acceptance: 3, status: 3 };

/** The strongest evidence gives a finding its title. */
const strength = ["nil", "descriptor", "no effect", "precedes", "spoils", "history", "calls"];
/** These say that a routine does not do what it is for. */
const failingAtWork = ["nil", "descriptor", "no effect", "precedes"];

function isInquiry(routine = ""): boolean {
  return routine.startsWith("inq_");
}

function joined(causes: Cause[]): Cause {
  const [first] = causes;
  const isInAll = (name: string): boolean => causes.every((cause) => cause.routines.includes(name));
  // Where an inquiry is the first suspect, each miss may yet be the fault of what it reports on.
  const routines = isInquiry(first.routines[0])
    ? [...new Set(causes.flatMap((cause) => cause.routines))]
    : first.routines.filter(isInAll);
  return { ...first, routines, clues: causes.flatMap(({ clues }) => clues) };
}

/** The same for the causes that say one thing of one routine. The `idle` ones are known to do nothing of use. */
function keyOf({ routines: [routine], evidence, clues: [clue] }: Cause, idle: string[]): string {
  const { kind } = evidence;
  const isOfItsOwnSetting = (kind === "spoils" && partsSetBy(routine).join() === evidence.part) ||
    ((kind === "calls" || kind === "history") && routine?.startsWith("set_") && !clue.failure.routine);
  const comesOfIdling = idle.includes(routine) &&
    (kind === "spoils" || ["acceptance", "value", "pixels"].includes(clue.symptom));
  if (failingAtWork.includes(kind) || isOfItsOwnSetting || comesOfIdling) return `${routine} fails at its work`;
  if (kind === "ignores") return `${routine} ignores ${partsSetBy(evidence.setter)}`;
  const isStatus = kind === "calls" && (clue.symptom === "refusal" || clue.symptom === "status");
  if (isStatus) return `${routine} refuses with ${clue.status}`;
  return JSON.stringify([routine, evidence, kind === "calls" && clue.symptom]);
}

/** A miss whose fewest calls hold all of another's, with the same symptom, shows the same thing in a longer way. */
function withSupersetsJoined(causes: Cause[]): Cause[] {
  const partsOf = ({ clues: [clue] }: Cause): string[] =>
    clue.needs.filter((name) =>
      !clue.assumed?.includes(name) && !onlyPaints(name) && !/^allocate_|^attribute_block$/.test(name)
    ).map((name) => name.startsWith("set_") ? partsSetBy(name).join() : name);
  const groups: Cause[][] = [];
  for (const cause of causes.toSorted((a, b) => partsOf(a).length - partsOf(b).length)) {
    const group = groups.find(([first]) => partsOf(first).every((name) => partsOf(cause).includes(name)));
    if (group) group.push(cause);
    else groups.push([cause]);
  }
  return groups.map(joined);
}

/**
 * A miss in which one routine goes wrong is put down to the same cause as the shortest miss of that routine whose calls
 * it holds. That is not so if it also needs a setter that its rule is about, which may have a fault of its own.
 */
function withShortestVerdicts(causes: Cause[]): Cause[] {
  const byCalls = causes.filter(({ evidence, clues }) => evidence.kind === "calls" && clues[0].actor);
  const shortestFirst = byCalls.toSorted((a, b) => a.clues[0].needs.length - b.clues[0].needs.length);
  return causes.map((cause) => {
    const [clue] = cause.clues;
    const isHeld = ({ clues: [other] }: Cause): boolean => {
      const hasOwnSetter = subjectsNeededBy(clue).some((name) =>
        name.startsWith("set_") && !other.needs.includes(name)
      );
      const needsAll = other.needs.every((name) => clue.needs.includes(name));
      return other.actor === clue.actor && other.symptom === clue.symptom && needsAll && !hasOwnSetter;
    };
    if (!byCalls.includes(cause)) return cause;
    const { routines } = shortestFirst.find(isHeld)!;
    return { ...cause, routines: isInquiry(routines[0]) ? [...new Set([...routines, ...cause.routines])] : routines };
  });
}

/** A routine that goes wrong only after a setting, and is known to ignore that setting, has no second fault. */
function withIgnoringShared(causes: Cause[]): Cause[] {
  return causes.map((cause) => {
    const [{ needs, ignored }] = cause.clues;
    const ignoring = causes.find(({ routines, evidence }) =>
      routines[0] === cause.routines[0] && evidence.kind === "ignores" &&
      [...needs, ...ignored].includes(evidence.setter)
    );
    return ignoring && cause.evidence.kind !== "ignores" ? { ...ignoring, clues: cause.clues } : cause;
  });
}

/** A law misses for the same cause as an ordinary rule whose fewest calls hold both the change and the use. */
function withLawsJoined(causes: Cause[]): Cause[] {
  const ordinaryFor = (law: Cause): Cause | undefined =>
    causes.find(({ evidence, routines, clues }) =>
      evidence.kind !== "history" && law.routines.includes(routines[0]) &&
      clues.some((clue) => law.routines.every((name) => [...routinesOf(clue), ...clue.ignored].includes(name)))
    );
  const groups = groupBy(causes, (cause) => cause.evidence.kind === "history" && ordinaryFor(cause) || cause);
  return [...groups].map(([lead, members]) => ({ ...lead, clues: members.flatMap(({ clues }) => clues) }));
}

/** Many routines miss one rule in one way, and none passes it, so they are taken to share what is wrong. */
function withFamiliesJoined(causes: Cause[], passed: Observed[]): Cause[] {
  const passing = new Set(passed.map(({ rule, routines }) => familyOf(rule, routines[0])));
  const familiesOf = ({ evidence, routines, clues }: Cause): string[] => {
    const own = clues.filter(({ actor, symptom }) =>
      (evidence.kind === "calls" || evidence.kind === "ignores") && actor === routines[0] && symptom in mostByChance
    );
    const families = own.map(({ result, actor, symptom }) => [familyOf(result.rule, actor), symptom]);
    const isFamily = ([family, symptom]: string[]): boolean => family.includes("*") || symptom === "status";
    return families.filter((one) => isFamily(one) && !passing.has(one[0])).map(String);
  };
  const sharing = [...new Set(causes.flatMap(familiesOf))].map((family) =>
    causes.filter((cause) => familiesOf(cause).includes(family))
  );
  const routinesIn = (group: Cause[]): string[] => [...new Set(group.map(({ routines }) => routines[0]))];
  const isMany = (group: Cause[]): boolean => routinesIn(group).length > mostByChance[group[0].clues[0].symptom]!;
  const [most] = sharing.filter(isMany).sort((a, b) => b.length - a.length);
  if (!most) return causes;
  const routines = routinesIn(most);
  const isAlike = ({ evidence, routines: [routine], clues: [{ symptom }] }: Cause): boolean =>
    evidence.kind === "calls" && routines.includes(routine) && symptom === most[0].clues[0].symptom;
  const members = [...new Set([...most, ...causes.filter(isAlike)])];
  const shared: Cause = { ...joined(members), routines, evidence: { kind: "shared" } };
  return withFamiliesJoined([...causes.filter((cause) => !members.includes(cause)), shared], passed);
}

/** Each of `separate` has one miss. */
export function joinedCauses(separate: Cause[], passed: Observed[]): Cause[] {
  const idling = separate.filter(({ evidence }) => evidence.kind === "no effect" || evidence.kind === "nil");
  // Whatever descriptor init gives, it has other work too.
  const idle = idling.map(({ routines }) => routines[0]).filter((name) => name !== "init");
  const groups = groupBy(withIgnoringShared(withShortestVerdicts(separate)), (cause) => keyOf(cause, idle));
  const causes = [...groups].flatMap(([key, alike]) => {
    // An inquiry that is blamed alone has been found wrong whatever came before it.
    const isWrongInquiry = alike.every(({ routines }) => routines.length === 1 && isInquiry(routines[0]));
    if (key.startsWith("[") && alike[0].evidence.kind === "calls" && !isWrongInquiry) return withSupersetsJoined(alike);
    return [joined(alike.toSorted((a, b) => strength.indexOf(a.evidence.kind) - strength.indexOf(b.evidence.kind)))];
  });
  // A miss that the author has accepted stays when the others are mended, so it may well have another cause.
  const byAcceptance = (cause: Cause): Cause[] =>
    [...groupBy(cause.clues, ({ result }) => result.known === true).values()].map((clues) => ({ ...cause, clues }));
  return withFamiliesJoined(withLawsJoined(causes), passed).flatMap(byAcceptance);
}
