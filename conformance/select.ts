import { show } from "./contract/values.ts";
import type { Selection } from "./options.ts";
import { distance } from "./packages/levenshtein.ts";
import { noteOn, type Retirement, retirements } from "./rules/retired_ids.ts";
import { CannotCheck } from "./runner/endings.ts";
import type { Level, Rule } from "./runner/report.ts";
import { chapterTitles } from "./runner/rule.ts";
import { requireMembers } from "./runner/shape_checks.ts";

export const levels: readonly Level[] = ["guide", "manual", "inferred"];

export function nearestId(ids: string[], typed: string): string {
  const prefixes = ids.flatMap((id) => [id, ...[...id.matchAll(/\//g)].map(({ index }) => id.slice(0, index + 1))]);
  const text = typed.slice(0, 200);
  return ids.find((id) => id.endsWith(`/${text}`)) ??
    prefixes.reduce((best, prefix) => distance(text, prefix) < distance(text, best) ? prefix : best);
}

function withdrawnUnder(prefix: string): Retirement[] {
  return retirements.filter(({ id, fate }) => fate === "withdrawn" && id.startsWith(prefix));
}

/** Tells of the withdrawn ids for which some prefixes select a rule that they do not name. */
export function notesOnPrefixes(prefixes: string[]): string[] {
  const named = prefixes.flatMap((prefix) =>
    withdrawnUnder(prefix).filter(({ heirs }) => heirs.some((heir) => !heir.startsWith(prefix)))
  );
  return [...new Set(named)].map(noteOn);
}

/** A whole id selects only itself, though it may begin other ids too. A withdrawn one selects its heirs. */
export function matchPrefix<R extends Rule>(rules: readonly R[], prefix: string): R[] {
  const exact = rules.filter(({ id }) => id === prefix);
  const heirs = withdrawnUnder(prefix).flatMap(({ heirs }) => heirs);
  const found = exact.length > 0 ? exact : rules.filter(({ id }) => id.startsWith(prefix) || heirs.includes(id));
  if (found.length > 0) return found;
  const nearest = nearestId(rules.map(({ id }) => id), prefix);
  throw new CannotCheck(`no rule id starts with ${show(prefix)}; did you mean "${nearest}"?`);
}

export function selectRules<R extends Rule>(all: readonly R[], selection: Selection): R[] {
  const { rules, chapters, levels: wantedLevels } = selection;
  if (chapters) requireMembers("chapters", chapters, Object.keys(chapterTitles).map(Number));
  if (wantedLevels) requireMembers("levels", wantedLevels, levels);
  const named = rules && new Set(rules.flatMap((prefix) => matchPrefix(all, prefix)));
  const selected = all.filter((rule) =>
    (named?.has(rule) ?? true) && (chapters?.includes(rule.chapter) ?? true) &&
    (wantedLevels?.includes(rule.level) ?? true)
  );
  if (selected.length === 0) throw new CannotCheck("no rule meets all of the selection's conditions");
  return selected;
}
