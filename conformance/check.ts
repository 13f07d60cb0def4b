import type { Implementation } from "./contract/implementation.ts";
import type { CheckOptions } from "./options.ts";
import { planRun } from "./planning.ts";
import { allRules } from "./rules/mod.ts";
import { diagnose } from "./runner/findings/mod.ts";
import { judgeRun } from "./runner/judge.ts";
import type { Report } from "./runner/report.ts";
import { runRule } from "./runner/run_rule.ts";
import { Schedule } from "./runner/schedule.ts";
import { validateImplementation } from "./runner/shape_checks.ts";
import { validateBoot } from "./runner/validate.ts";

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
  const diagnosis = await diagnose(results, { options: plan.options, implementation, rules: allRules });
  return judgeRun({ ...plan, implementation: implementation.name }, diagnosis, plan.rules.length - results.length, []);
}
