// Adapts a report to the kind of implementation: listings in its language, its own names for the hooks, and the command
// that repeats a miss.
import type { Failure, Finding, Report } from "../../conformance/runner/report.ts";
import type { Target } from "../target.ts";

/** The hooks that only a library has. */
function hookFor({ example }: Finding, { library }: Target): string | undefined {
  if (!library || example.earlier === undefined || library.exports("gpr_kit_boot")) return undefined;
  return "If the library is not meant to start afresh after terminate, reset it in the hook gpr_kit_boot.";
}

export function inAuthorsTerms(
  report: Report,
  target: Target,
  repeatFor: (rule: string, failure: Failure) => string,
): Report {
  const renamed = (text: string): string => target.library ? text.replace(/\bhost\.(?=[a-z])/g, "gpr_host_") : text;
  const translated = (failure: Failure, rule: string, whole = failure): Failure => {
    const own = { ...failure, message: renamed(failure.message), repeat: repeatFor(rule, whole) };
    const listing = own.listing ?? (own.calls.length > 0 ? target.process.listing(own) : undefined);
    return listing === undefined ? own : { ...own, listing };
  };
  return {
    ...report,
    findings: report.findings?.map((finding) => {
      const advice = finding.advice ?? hookFor(finding, target);
      const { failure } = report.results.find(({ rule }) => rule === finding.rules[0])!;
      return {
        ...finding,
        title: renamed(finding.title),
        example: translated(finding.example, finding.rules[0], failure),
        ...advice && { advice: renamed(advice) },
      };
    }),
    nextSteps: report.nextSteps?.map(({ add, rules }) => ({ add: add.map(renamed), rules })),
    results: report.results.map((result) => ({
      ...result,
      ...result.reason && { reason: renamed(result.reason) },
      ...result.failure && { failure: translated(result.failure, result.rule) },
    })),
  };
}
