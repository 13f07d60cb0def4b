// From results to a verdict.
import { type Gap, gapsIn } from "./unchecked_settings.ts";
import type { Plan, Policy } from "./plan.ts";
import type { Finding, Observed, Report, RuleResult } from "./report.ts";

export function missed({ outcome }: RuleResult): boolean {
  return outcome !== "pass" && outcome !== "unsupported";
}

export function judgeResult(result: Observed, { strict, required, known }: Policy): Observed {
  if (!missed(result)) return { ...result, blocking: result.outcome === "unsupported" && required.has(result.rule) };
  if (known.has(result.rule)) return { ...result, blocking: false, known: true };
  return { ...result, blocking: strict || result.level !== "inferred" };
}

function unmetRequirement({ where, rules }: Gap, required: Policy["required"]): string[] {
  const [first, ...others] = rules.filter((rule) => required.has(rule));
  const rest = others.length > 0 ? `, and nor could ${others.length} more` : "";
  return first
    ? [`${first} is required, but ${where} lacks a routine that it needs, so it could not run there${rest}`]
    : [];
}

export function judgeRun(
  heading: Plan & Pick<Report, "implementation">,
  { results, findings }: { results: Observed[]; findings: Finding[] },
  notRun: number,
  staleEntries: string[],
): Report {
  const gaps = gapsIn(results);
  const problems = [...staleEntries, ...gaps.flatMap((gap) => unmetRequirement(gap, heading.required))];
  const counts = { pass: 0, fail: 0, unsupported: 0, crash: 0, timeout: 0, warnings: 0, known: 0, notRun };
  for (const result of results) {
    counts[result.outcome]++;
    if (result.known) counts.known++;
    else if (missed(result) && !result.blocking) counts.warnings++;
  }
  const failed = problems.length > 0 || results.some(({ blocking }) => blocking);
  const unchecked = counts.pass === 0 || notRun > 0 || results.some(({ kitError }) => kitError);
  const ok = !failed && !unchecked;
  const complete = ok && counts.unsupported === 0 && gaps.length === 0;
  const whole = complete && counts.known === 0;
  let verdict: Report["verdict"] = whole ? "conforms" : "conforms in part";
  if (unchecked) verdict = "could not be checked";
  if (failed) verdict = "does not conform";
  const { implementation, options: { seed, runs }, strict, notes } = heading;
  return {
    format: "gpr-report",
    version: 1,
    implementation,
    seed,
    runs,
    strict,
    ok,
    complete,
    verdict,
    counts,
    selection: { selected: results.length + notRun, available: heading.available },
    problems,
    notes,
    findings,
    results: results.map(({ called: _called, isUnshrunk: _isUnshrunk, ...result }) => result),
  };
}
