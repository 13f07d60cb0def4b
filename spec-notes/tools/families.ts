// Rules that say one thing of several routines or settings, so that the notes can say it once.
import { rules } from "../../conformance/rule_list.ts";
import { groupBy } from "../../conformance/runner/collections.ts";
import type { Rule } from "../../conformance/runner/report.ts";
import { code, prose, table } from "./markdown.ts";

interface Member {
  rule: Rule;
  /** The id, with `*` for the part in which the members differ. */
  pattern: string;
  /** That part. */
  name: string;
  statement: string;
}

const X = "_X_";

/** Each of these has a statement of its own, which chapter 11 spells out. */
const UNTOUCHED: Record<string, string> = {
  "attributes/untouched/*": `${X} changes no bitmap or attribute but those that [chapter 11](11-routines.md) ` +
    "lists for it, and those that `attributes/untouched/also/` is about.",
  "attributes/untouched/also/*": `${X} also keeps the display's settings, the fonts' metrics, the other settings of ` +
    "its own topic and the current position, unless chapter 11 lists them for it.",
};

function asMember(rule: Rule, part: number): Member {
  const parts = rule.id.split("/");
  const pattern = parts.with(part, "*").join("/");
  const words = parts[part].replaceAll("-", "[ _]");
  const statement = UNTOUCHED[pattern] ??
    rule.statement.replace(new RegExp(`\\b${words}\\b`, "g"), X).replace(/^inq_\w+ reports/, "Its inquiry reports");
  return { rule, pattern, name: parts[part], statement };
}

function keyOf({ pattern, statement }: Member): string {
  return `${pattern} ${statement}`;
}

function statusRuleOf({ id }: Rule): Rule | undefined {
  return id.endsWith("/refused") ? rules.find((rule) => rule.id === id.replace(/refused$/, "status")) : undefined;
}

function waitingRuleOf({ id }: Rule): Rule | undefined {
  return rules.find((rule) => rule.id !== id && rule.id === id.replace("input/", "input/event-wait/"));
}

/** A rule that only repeats another is told of in that one's row. */
const twins = new Set(rules.flatMap((rule) => [statusRuleOf(rule), waitingRuleOf(rule)]));

function waysOf(rule: Rule): Member[] {
  return rule.id.split("/").map((_, part) => asMember(rule, part));
}

function findFamilies(): Member[][] {
  const shown = rules.filter((rule) => !twins.has(rule));
  const possible = groupBy(shown.flatMap(waysOf), keyOf);
  const sizeOf = (member: Member): number => possible.get(keyOf(member))!.length;
  const members = shown.map((rule) => waysOf(rule).reduce((best, next) => sizeOf(next) > sizeOf(best) ? next : best));
  return [...groupBy(members, keyOf).values()];
}

export const families: Member[][] = findFamilies();

export function statusNamedBy({ statement }: Rule): string | undefined {
  return statement.match(/ gives (\w+)\.$/)?.[1];
}

function remarkOnTwin(rule: Rule): string {
  const status = statusRuleOf(rule);
  if (status) return ` Its \`/status\` is ${statusNamedBy(status)} (${status.level}).`;
  const waiting = waitingRuleOf(rule);
  return waiting ? ` Also under \`input/event-wait/\` (${waiting.level}).` : "";
}

function levelsOf(family: Member[]): string {
  const byLevel = [...groupBy(family, ({ rule }) => rule.level)].sort(([, a], [, b]) => b.length - a.length);
  const exceptions = byLevel.slice(1).map(([level, own]) => `${level} for ${own.map(({ name }) => name).join(", ")}`);
  return [byLevel[0][0], ...exceptions].join("; ");
}

function sourcesOf(family: Member[]): string {
  const sources = new Set(
    family.map(({ rule, name }) => rule.source.replace(new RegExp(`\\b${name.replaceAll("-", "_")}\\b`, "g"), X)),
  );
  const [first] = sources;
  return sources.size === 1 ? first : `For ${family[0].name}: ${family[0].rule.source}`;
}

function rowOf(family: Member[]): string[] {
  const [{ rule, pattern, statement }] = family;
  if (family.length === 1) {
    return [code(rule.id), prose(rule.statement) + remarkOnTwin(rule), rule.level, prose(rule.source)];
  }
  const names = family.length > 60
    ? "each routine that works within a session"
    : family.map(({ name }) => name).join(", ");
  return [
    code(pattern),
    `${prose(statement)}${remarkOnTwin(rule)}  For ${names}.`,
    levelsOf(family),
    prose(sourcesOf(family)),
  ];
}

/** The families under `attributes/untouched` and `attributes/afresh` span the chapters, and are shown in the third. */
function chapterOf([{ rule }]: Member[]): number {
  return /^attributes\/(untouched|afresh)/.test(rule.id) ? 3 : rule.chapter;
}

export function rulesOf(chapter: number): string {
  return table(
    ["Rule", "Statement", "Level", "Source"],
    families.filter((family) => chapterOf(family) === chapter).map(rowOf),
  );
}
