// Puts a report in the terms of the implementation's author: its language, its names for hooks, and its command.
import type { Failure, Report } from "../../conformance/runner/report.ts";
import type { Target } from "../target.ts";

export function inAuthorsTerms(report: Report, target: Target, repeatFor: (rule: string) => string): Report {
  const renamed = (text: string): string => target.library ? text.replace(/\bhost\.(?=[a-z])/g, "gpr_host_") : text;
  const translated = (failure: Failure, rule: string): Failure => {
    const own = { ...failure, message: renamed(failure.message), repeat: repeatFor(rule) };
    const listing = own.listing ?? (own.calls.length > 0 ? target.process.listing(own) : undefined);
    return listing === undefined ? own : { ...own, listing };
  };
  return {
    ...report,
    findings: report.findings?.map((finding) => ({
      ...finding,
      title: renamed(finding.title),
      example: translated(finding.example, finding.rules[0]),
    })),
    nextSteps: report.nextSteps?.map(({ add, rules }) => ({ add: add.map(renamed), rules })),
    results: report.results.map((result) => ({
      ...result,
      ...result.reason && { reason: renamed(result.reason) },
      ...result.failure && { failure: translated(result.failure, result.rule) },
    })),
  };
}
