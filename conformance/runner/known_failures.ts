// The list of rules that an implementation is known to miss: one id a line, with `#` before comments.
import { show } from "../contract/values.ts";
import { CannotCheck } from "./endings.ts";
import { missed } from "./judge.ts";
import type { RuleResult } from "./report.ts";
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

export function knownIds({ lines }: KnownFailures): Set<string> {
  return new Set(lines.flatMap(({ id }) => id ?? []));
}

/** An entry is stale if it names no rule, or one that passed. One that did not run, or is unsupported, may still be right. */
function staleness(id: string, results: RuleResult[], ruleIds: string[]): string | undefined {
  if (!ruleIds.includes(id)) {
    return `${show(id)} is no rule's id (the nearest is "${nearestId(ruleIds, id)}"); correct or remove the line`;
  }
  return results.some(({ rule, outcome }) => rule === id && outcome === "pass")
    ? `${id} now passes; remove the line`
    : undefined;
}

export function staleEntries({ path, lines }: KnownFailures, results: RuleResult[], ruleIds: string[]): string[] {
  return lines.flatMap(({ id }, index) => {
    const reason = id && staleness(id, results, ruleIds);
    return reason ? [`${path}:${index + 1}: ${reason}, or run with --update-known-failures`] : [];
  });
}

/** The list less its stale entries and with the new misses. Comments stay, but for one on a line that goes. */
export function updatedText(known: KnownFailures, results: RuleResult[], ruleIds: string[]): string {
  const kept = known.lines.filter(({ id }) => !id || !staleness(id, results, ruleIds)).map(({ text }) => text);
  const listed = knownIds(known);
  const added = results.filter((result) => missed(result) && !listed.has(result.rule)).map(({ rule }) => rule);
  return [...kept[0]?.includes("# GPR known failures") ? [] : [HEADING], ...kept, ...added, ""].join("\n");
}
