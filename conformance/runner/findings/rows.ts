// Finds a setter after which most drawing routines go wrong. The rules form a table of attributes by routines, and such
// a setter is a whole row of misses.
import { groupBy } from "../collections.ts";
import type { Observed } from "../report.ts";
import { type Clue, draws, type Symptom } from "./clues.ts";
import { familyOf, inRulesOrder, onlyPaints } from "./suspects.ts";

export interface Row {
  /** The calls that make the setting. */
  routines: string[];
  kind: Symptom;
}

/** An inquiry that shows a setting wrongly counts as one more routine that draws with it. */
export function kindOf({ symptom, actor }: Clue): Symptom {
  return symptom === "value" && actor?.startsWith("inq_") ? "pixels" : symptom;
}

export function subjectsNeededBy({ needs, assumed = [], result }: Clue): string[] {
  return needs.filter((name) => result.routines.includes(name) && !assumed.includes(name));
}

/** What a miss needs and its rule is about. Failing that, what it needs that has a miss of its own. */
function settingOf(clue: Clue, clues: Clue[]): string[] {
  const hasOwnMiss = (name: string): boolean =>
    clues.some(({ result, actor, needs }) => result.routines[0] === name && [actor, ...needs].includes(name));
  const subjects = subjectsNeededBy(clue);
  const others = clue.needs.filter((name) => !clue.assumed?.includes(name) && hasOwnMiss(name));
  // A routine that draws, and is needed only beside another, is there to paint what that one works on.
  return inRulesOrder(subjects.length > 0 ? subjects : others, clue).filter((name) => !draws(name));
}

/** Whether more routines go wrong only after the setting than are seen to be right after it, or all that one rule tries. */
function isRow(routines: string[], members: Clue[], alike: Clue[], passed: Observed[]): boolean {
  const drawing = members.find(({ actor }) => draws(actor));
  const isAsked = members.some(({ symptom }) => symptom === "value");
  // Two witnesses of different kinds are enough, and inquiries alone are not.
  if (isAsked) return drawing !== undefined && routines.every((name) => name.startsWith("set_"));
  // A BLT cannot do without the bitmap that it copies, so needing one says nothing of its maker.
  const isOfMakers = routines.every((name) => name.startsWith("allocate_"));
  const witnesses = members.filter(({ actor }) => !(isOfMakers && actor?.endsWith("_blt")));
  if (witnesses.length === 0) return false;
  const [{ actor }] = members;
  const wrong = new Set(witnesses.map((clue) => clue.actor));
  // These may be wrong after it too, or are wrong without it, so they show nothing.
  const wrongAnyway = alike.filter(({ needs, assumed = [] }) =>
    needs.length === 0 || routines.every((name) => assumed.includes(name))
  ).map((clue) => clue.actor);
  const tried = passed.filter(({ called = [] }) => routines.every((name) => called.includes(name)));
  const right = tried.map((result) => result.routines[0]).filter((name) =>
    draws(name) === draws(actor) && !routines.includes(name) && !wrong.has(name) && !wrongAnyway.includes(name)
  );
  const passing = passed.map(({ rule, routines }) => familyOf(rule, routines[0]));
  const families = groupBy(members, ({ result, actor }) => familyOf(result.rule, actor));
  const isWholeRow = [...families].some(([family, own]) => own.length >= 3 && !passing.includes(family));
  return isWholeRow || (wrong.size >= 2 && wrong.size > new Set(right).size);
}

/** Those that the fewest calls show come first, since a longer case may only hold a shorter one. */
export function rowsAmong(clues: Clue[], passed: Observed[]): Row[] {
  const open = clues.filter((clue) =>
    ["pixels", "refusal", "crash"].includes(kindOf(clue)) && !clue.spoilt && !clue.isMisread && !clue.moves
  );
  // A setting may work but for the routines that go through one other, which is then wrong in its own calls too.
  const throughOthers = (clue: Clue): string[] => {
    const others = clue.needs.filter((name) => !onlyPaints(name) && clues.some(({ actor }) => actor === name));
    return others.length > 0 ? [...new Set([...others, ...subjectsNeededBy(clue)])] : [];
  };
  const rows = [...groupBy(open, kindOf)].flatMap(([kind, alike]) => {
    const settings = [(clue: Clue): string[] => settingOf(clue, alike), throughOthers];
    const groups = settings.flatMap((setting) => [...groupBy(alike, (clue) => setting(clue).join())]);
    return groups.filter(([key]) => key !== "").flatMap(([key, members]) => {
      const routines = key.split(",");
      const size = Math.min(...members.map(({ needs }) => needs.length));
      const isNew = routines.length > 1 || members.every((clue) => settingOf(clue, alike).join() === key);
      return isNew && isRow(routines, members, alike, passed) ? [{ routines, kind, size }] : [];
    });
  });
  return rows.sort((a, b) => a.size - b.size || b.routines.length - a.routines.length);
}
