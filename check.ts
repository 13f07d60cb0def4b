// `check` stands here, outside conformance/, because its findings compare an implementation with the reference.
import type { Implementation } from "./conformance/contract/implementation.ts";
import type { CheckOptions } from "./conformance/options.ts";
import { planRun } from "./conformance/planning.ts";
import { allRules } from "./conformance/rules/mod.ts";
import { diagnose } from "./conformance/runner/findings/mod.ts";
import { judgeRun } from "./conformance/runner/judge.ts";
import type { Report } from "./conformance/runner/report.ts";
import { runRule } from "./conformance/runner/run_rule.ts";
import { Schedule } from "./conformance/runner/schedule.ts";
import { validateImplementation } from "./conformance/runner/shape_checks.ts";
import { validateBoot } from "./conformance/runner/validate.ts";
import { reference } from "./reference/mod.ts";

/**
 * Runs the rules on an implementation, in this process. An endless loop in the implementation cannot be stopped here;
 * the `gpr check` command runs it in a child process, which can be.
 *
 * Rejects, naming the cause, if the options are bad or the implementation cannot be used at all.
 */
export async function check(implementation: Implementation, options: CheckOptions = {}): Promise<Report> {
  const plan = planRun(options);
  validateImplementation(implementation);
  await validateBoot(implementation, plan.options.timeout);
  const schedule = new Schedule(plan);
  await schedule.run([(rule, options) => runRule(implementation, rule, options)]);
  const { results } = schedule;
  const diagnosis = await diagnose(results, {
    options: plan.options,
    implementation,
    model: reference,
    rules: allRules,
  });
  return judgeRun({ ...plan, implementation: implementation.name }, diagnosis, plan.rules.length - results.length, []);
}
