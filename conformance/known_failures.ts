// The list of rules that an implementation is known to miss: one id a line, with `#` before comments.
import { show } from "./contract/values.ts";
import { noteOn, type Retirement, retirementOf, successorsOf } from "./rules/retired_ids.ts";
import { CannotCheck } from "./runner/endings.ts";
import { missed } from "./runner/judge.ts";
import type { RuleResult } from "./runner/report.ts";
import { nearestId } from "./select.ts";

const VERSION = 1;
const HEADING = `# GPR known failures, version ${VERSION}. One rule id a line; a comment starts with #.`;

export interface KnownFailures {
  path: string;
  lines: { text: string; id?: string }[];
}

export function parseKnownFailures(path: string, text: string): KnownFailures {
  const version = Number(text.match(/^\s*# GPR known failures, version (\d+)/)?.[1] ?? VERSION);
  if (version > VERSION) {
    throw new CannotCheck(`${path} has version ${version}, and this release reads version ${VERSION}`);
  }
  const lines = text.trimEnd().split(/\r\n?|\n/).map((line) => ({
    text: line,
    id: line.replace(/#.*|[\u200b\ufeff]/g, "").trim() || undefined,
  }));
  return { path, lines: text.trim() === "" ? [] : lines };
}

/** An update removes every line that names no rule, which would destroy any other kind of file. */
export function requireList(known: KnownFailures, ruleIds: string[]): KnownFailures {
  const { path, lines } = known;
  if (lines[0]?.text.includes("# GPR known failures")) return known;
  const isIdLike = (id: string): boolean =>
    /^[\w$/-]+$/.test(id) && ruleIds.some((real) => id.startsWith(real.slice(0, real.indexOf("/") + 1)));
  const index = lines.findIndex(({ id }) => id !== undefined && !isIdLike(id));
  if (index < 0) return known;
  throw new CannotCheck(
    `${path} is not a list of known failures, and was left as it is: line ${index + 1} is ${
      show(lines[index].text, 60)
    }, which is no rule id`,
  );
}

/** An entry for a rule that has been split or withdrawn excuses its heirs too. */
export function knownIds({ lines }: KnownFailures): Set<string> {
  return new Set(lines.flatMap(({ id }) => id ? successorsOf(id) : []));
}

function hasPassed(id: string, results: RuleResult[]): boolean {
  return results.some(({ rule, outcome }) => rule === id && outcome === "pass");
}

/** An entry is stale if it names no rule, or one that passed. One that did not run, or is unsupported, may still be right. */
function staleness(id: string, results: RuleResult[], ruleIds: string[]): string | undefined {
  if (retirementOf(id)?.fate === "withdrawn") return undefined;
  if (!ruleIds.includes(id)) {
    return `${show(id)} is no rule's id (the nearest is "${nearestId(ruleIds, id)}"); correct or remove the line`;
  }
  const isNeeded = results.some((result) => missed(result) && successorsOf(id).includes(result.rule));
  return hasPassed(id, results) && !isNeeded ? `${id} now passes; remove the line` : undefined;
}

export function staleEntries({ path, lines }: KnownFailures, results: RuleResult[], ruleIds: string[]): string[] {
  return lines.flatMap(({ id }, index) => {
    const reason = id && staleness(id, results, ruleIds);
    return reason ? [`${path}:${index + 1}: ${reason}, or run with --update-known-failures`] : [];
  });
}

/** An entry is outdated if it is withdrawn, or excuses only its heirs. */
function outdating(id: string | undefined, results: RuleResult[]): Retirement | undefined {
  const retirement = retirementOf(id);
  return retirement && (retirement.fate === "withdrawn" || hasPassed(retirement.id, results)) ? retirement : undefined;
}

export function notesOnEntries({ path, lines }: KnownFailures, results: RuleResult[]): string[] {
  return lines.flatMap(({ id }, index) => {
    const retirement = outdating(id, results);
    return retirement ? [`${path}:${index + 1}: ${noteOn(retirement)}`] : [];
  });
}

/**
 * The list less its stale entries and with the new misses. Comments stay, but for one on a line that goes. An outdated
 * entry hands its line to the heirs that may still miss.
 */
export function updatedText(known: KnownFailures, results: RuleResult[], ruleIds: string[]): string {
  const kept = known.lines.filter(({ id }) => !id || !staleness(id, results, ruleIds)).flatMap(({ id, text }) => {
    const heirs = outdating(id, results)?.heirs.filter((heir) => !hasPassed(heir, results));
    return heirs?.map((heir) => ({ id: heir, text: text.replace(id!, heir) })) ?? [{ id, text }];
  });
  const listed = new Set(kept.map(({ id }) => id));
  const added = results.filter((result) => missed(result) && !listed.has(result.rule)).map(({ rule }) => rule);
  const heading = kept[0]?.text.includes("# GPR known failures") ? [] : [HEADING];
  return [...heading, ...kept.map(({ text }) => text), ...added, ""].join("\n");
}
