import { XMLBuilder } from "fast-xml-parser";
import type { Report, RuleResult } from "../runner/report.ts";
import { chapterTitles } from "../runner/rule.ts";
import { explainResult } from "./terminal.ts";
import { labelOf, oneLine } from "./wording.ts";

type Tag = "failure" | "error" | "skipped";

/** A miss that does not fail the run is skipped, because JUnit has no warnings. */
function tagOf({ outcome, blocking, kitError }: RuleResult): Tag | undefined {
  if (kitError || (blocking && (outcome === "crash" || outcome === "timeout"))) return "error";
  if (blocking) return "failure";
  return outcome === "pass" ? undefined : "skipped";
}

/** The milliseconds that each rule took, by its id. */
export type Durations = ReadonlyMap<string, number>;

function secondsOf(results: RuleResult[], durations: Durations): string {
  return (results.reduce((sum, { rule }) => sum + (durations.get(rule) ?? 0), 0) / 1000).toFixed(3);
}

function testCase(result: RuleResult, durations: Durations): object {
  const tag = tagOf(result);
  const message = `${labelOf(result)}: ${oneLine(result.failure?.message ?? result.reason ?? "")}`;
  const detail = tag && { [tag]: { "@message": message, "#text": result.failure ? explainResult(result) : "" } };
  return {
    "@name": result.rule,
    "@classname": `gpr.${result.rule.split("/")[0]}`,
    "@time": secondsOf([result], durations),
    ...detail,
  };
}

function counted(name: string, tags: (Tag | undefined)[]): Record<string, unknown> {
  const count = (tag: Tag): number => tags.filter((other) => other === tag).length;
  return {
    "@name": name,
    "@tests": tags.length,
    "@failures": count("failure"),
    "@errors": count("error"),
    "@skipped": count("skipped"),
  };
}

export function junitReport(report: Report, durations: Durations = new Map()): string {
  const properties = {
    property: Object.entries({ "gpr-report-version": report.version, seed: report.seed, runs: report.runs }).map((
      [name, value],
    ) => ({ "@name": name, "@value": value })),
  };
  const suites = [...Map.groupBy(report.results, ({ chapter }) => chapter)].map(([chapter, results]) => ({
    ...counted(`${chapter} ${chapterTitles[chapter]}`, results.map(tagOf)),
    "@time": secondsOf(results, durations),
    properties,
    testcase: results.map((result) => testCase(result, durations)),
  }));
  // A CI system that reads only this file must not take a run that failed, or was cut short, for green.
  const isUnexplained = report.verdict === "could not be checked";
  const problems = [...report.problems, ...isUnexplained ? ["The implementation could not be checked."] : []];
  const failures = problems.map((): Tag => "failure");
  if (problems.length > 0) {
    const testcase = problems.map((problem, index) => ({
      "@name": `problem ${index + 1}`,
      "@classname": "gpr",
      failure: { "@message": oneLine(problem) },
    }));
    suites.push({ ...counted("The run", failures), "@time": "0.000", properties, testcase });
  }
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    format: true,
    suppressBooleanAttributes: false,
  });
  // Jenkins's schema allows this count on each suite, but not on the whole.
  const { "@skipped": _skipped, ...totals } = counted(oneLine(report.implementation), [
    ...report.results.map(tagOf),
    ...failures,
  ]);
  return builder.build({
    "?xml": { "@version": "1.0", "@encoding": "UTF-8" },
    testsuites: {
      ...totals,
      "@time": secondsOf(report.results, durations),
      testsuite: suites,
    },
  });
}
