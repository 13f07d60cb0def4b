// The phrases that every kind of report shares.
import type { Size } from "../contract/types.ts";
import { groupBy } from "../runner/collections.ts";
import { gapsIn } from "../runner/unchecked_settings.ts";
import type { Changes, Failure, NextStep, Report, RuleResult, Setting } from "../runner/report.ts";
import { areaOf } from "../runner/rule_tally.ts";

/** Text from an implementation may hold anything; control characters would steer a terminal or break XML. */
export function printable(text: string): string {
  return text.toWellFormed().replace(
    // deno-lint-ignore no-control-regex
    /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function oneLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function labelOf({ outcome, blocking, known, kitError }: RuleResult): string {
  if (kitError) return "KIT ERROR";
  if (outcome === "unsupported") return blocking ? "REQUIRED" : "UNSUPPORTED";
  if (known) return "KNOWN";
  return outcome === "pass" || blocking ? outcome.toUpperCase() : "WARN";
}

export function nameSettings(settings: Setting[]): string {
  const modes = [...new Set(settings.map(({ mode }) => mode))];
  const displaysOf = (mode: string): string => settings.filter((s) => s.mode === mode).map((s) => s.display).join(", ");
  return [...groupBy(modes, displaysOf)].map(([displays, same]) => `${same.join(", ")} on ${displays}`).join("; ");
}

export function whereItFailed({ settings, failedIn, outcome }: RuleResult): string {
  if (outcome === "fail" && failedIn.length === settings.length && settings.length > 1) {
    return `all ${settings.length} settings of mode and display that were tried`;
  }
  return nameSettings(failedIn);
}

/** What a reader must know before trusting a case. */
export function caveatsOn({ earlier, unproved, dropped = 0 }: Failure): string[] {
  const lines: string[] = [];
  if (earlier !== undefined) {
    const need = earlier ? "which comes first below" : "or luck";
    lines.push(`The case passes in a new process. It needs an earlier session, ${need}.`);
  }
  if (dropped > 0) {
    lines.push(`That is said of the rule's whole case. The one below is ${plural(dropped, "call")} shorter.`);
  }
  if (unproved) lines.push(`The case below is untrimmed, and is not proved to show the fault: ${unproved}.`);
  return lines;
}

export function changeLines(
  { mended, mendedFindings, remaining, added, undecided }: Changes,
  mostIds: number,
): string[] {
  const naming = (label: string, ids: string[]): string[] => {
    const rest = ids.length > mostIds ? [`and ${ids.length - mostIds} more`] : [];
    return ids.length > 0 ? [`  ${label}: ${[...ids.slice(0, mostIds), ...rest].map(oneLine).join(", ")}`] : [];
  };
  return [
    `Since the earlier run: ${
      plural(mended.length, "rule")
    } mended, ${added.length} new, ${remaining.length} still there`,
    ...mendedFindings.map((title) => `  Mended: ${oneLine(title)}`),
    ...mendedFindings.length === 0 ? naming("Mended", mended) : [],
    ...naming("New", added),
    ...naming("Still there", remaining),
    ...naming("Not shown to be mended", undecided),
  ];
}

export function stepLine({ add, rules }: NextStep): string {
  return `${plural(rules, "more rule")} can run with ${add.join(", ")}`;
}

/** The end of a case matters most, and its start is needed to read it. */
export function shortened(listing: string, most: number): string {
  const lines = listing.replace(/^(.{400}).{20,}$/gm, "$1 ... (whole in the JSON report)").split("\n");
  if (lines.length <= most) return lines.join("\n");
  const head = Math.floor(most / 3);
  const gap = `... ${lines.length - most} lines are left out here, but not in the JSON or HTML ...`;
  return [...lines.slice(0, head), gap, ...lines.slice(head - most)].join("\n");
}

/** How far a verdict reaches: an implementation that grants only small bitmaps is tried only on those. */
export function sizesLine({ results }: Report): string | undefined {
  const largest = new Map<string, Size>();
  for (const [mode, size] of results.flatMap(({ largestBitmaps }) => Object.entries(largestBitmaps ?? {}))) {
    const known = largest.get(mode);
    if (areaOf(size) > areaOf(known)) largest.set(mode, size);
  }
  const bySize = groupBy(largest, ([_mode, { width, height }]) => `${width} x ${height}`);
  const parts = [...bySize].map(([size, same]) => `${size} in ${same.map(([mode]) => mode).join(", ")}`);
  return parts.length > 0 ? `Largest bitmaps tried: ${parts.join("; ")}` : undefined;
}

export function verdictLine({ implementation, verdict, counts, results, selection }: Report): string {
  const required = results.filter(({ outcome, blocking }) => outcome === "unsupported" && blocking).length;
  const failed = results.filter(({ blocking }) => blocking).length - required;
  const others: [number, string][] = [
    [counts.warnings, "warned"],
    [counts.known, "known to fail"],
    [counts.unsupported, required > 0 ? `unsupported (${required} of them required)` : "unsupported"],
    [counts.notRun, "not run"],
  ];
  const rest = others.filter(([count]) => count > 0).map(([count, word]) => `, ${count} ${word}`).join("");
  const gaps = gapsIn(results).map(({ where, rules }) =>
    `; ${where} lacks routines for ${rules.length} of those that passed`
  );
  const isNarrowed = selection && selection.selected < selection.available;
  const scope = isNarrowed ? ` (${selection.selected} of ${selection.available} rules selected)` : "";
  return `${oneLine(implementation)} ${verdict}: ${counts.pass} passed, ${failed} failed${rest}${
    gaps.join("")
  }${scope}`;
}

export function toneOfVerdict({ ok, verdict }: Report): "pass" | "warn" | "fail" {
  if (!ok) return "fail";
  return verdict === "conforms" ? "pass" : "warn";
}
