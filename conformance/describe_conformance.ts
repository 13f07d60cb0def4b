import type { Implementation } from "./contract/implementation.ts";
import type { CheckOptions } from "./options.ts";
import { planRun } from "./planning.ts";
import { explainResult } from "./reports/terminal.ts";
import { CannotCheck } from "./runner/endings.ts";
import { judgeResult, missed } from "./runner/judge.ts";
import type { Plan } from "./runner/plan.ts";
import { chapterTitles, type RunnableRule } from "./runner/rule.ts";
import { isSupported, runRule } from "./runner/run_rule.ts";
import { validateImplementation } from "./runner/shape_checks.ts";
import { validateBoot } from "./runner/validate.ts";

interface Test {
  name: string;
  ignore: boolean;
  fn(): Promise<void>;
}

/** An error that shows the report alone: the kit's stack would only hide it. */
function reportAsError(text: string): Error {
  return Object.assign(new Error(text), { stack: text });
}

async function testFor(implementation: Implementation, rule: RunnableRule, plan: Plan): Promise<Test> {
  const fn = async (): Promise<void> => {
    const result = judgeResult(await runRule(implementation, rule, plan.options), plan);
    if (result.blocking || result.outcome === "unsupported") throw reportAsError(explainResult(result));
    if (missed(result)) console.warn(explainResult(result));
  };
  const ignore = !plan.required.has(rule.id) && !await isSupported(implementation, rule, plan.options.timeout);
  return { name: `${implementation.name} > ${rule.chapter} ${chapterTitles[rule.chapter]} > ${rule.id}`, ignore, fn };
}

/** Whether a promise settles with no help from timers or I/O. */
async function settlesAtOnce(promise: Promise<unknown>): Promise<boolean> {
  let settled = false;
  const mark = (): boolean => settled = true;
  promise.then(mark, mark);
  for (let turn = 0; turn < 1_000_000 && !settled; turn++) await undefined;
  return settled;
}

/** The part of Deno that is used. Node has none of it. */
interface DenoTests {
  test(test: Test): void;
  test(name: string, body: (context: { step(test: Test): Promise<unknown> }) => Promise<void>): void;
}

interface Globals {
  Deno?: DenoTests;
  process?: { argv: string[]; env: Record<string, string | undefined> };
  __vitest_worker__?: unknown;
  describe?: unknown;
}

/** Another runner knows nothing of the tests that are given to Deno or Node, and would stay green when one fails. */
function isUnderOtherRunner({ Deno: deno, process, __vitest_worker__: vitest, describe }: Globals): boolean {
  if (vitest !== undefined) return true;
  if (deno || process?.env.NODE_TEST_CONTEXT !== undefined) return false;
  return describe !== undefined || /[\\/]node_modules[\\/]/.test(process?.argv[1] ?? "");
}

const OTHER_RUNNER = "describeConformance works only with `deno test` and `node --test`. This test runner would not " +
  'see its failures. Call `check` in a test of your own, as docs/module.md shows under "In any test runner".';

async function registerInNode(tests: Promise<Test[]>): Promise<void> {
  const [{ test }, prepared] = await Promise.all([import("node:test"), tests]);
  for (const { name, ignore, fn } of prepared) test(name, { skip: ignore }, fn);
}

async function registerInDeno(
  deno: DenoTests,
  name: string,
  tests: Promise<Test[]>,
  isAwaited: () => boolean,
): Promise<void> {
  if (await settlesAtOnce(tests) || isAwaited()) {
    for (const test of await tests) deno.test(test);
    return;
  }
  deno.test(name, async (context) => {
    for (const test of await tests) await context.step(test);
  });
}

/**
 * Registers each rule as a test of `deno test` or `node --test`; unsupported rules are ignored.
 * Under any other test runner it throws.
 *
 * Deno must be told beforehand which tests to ignore, so one case of each rule runs first. If the implementation
 * answers through timers or I/O, `await` this call. Otherwise Deno will not wait, and the rules become steps of one
 * test, where `--filter` cannot find them.
 */
export function describeConformance(implementation: Implementation, options: CheckOptions = {}): PromiseLike<void> {
  if (isUnderOtherRunner(globalThis as Globals)) throw new CannotCheck(OTHER_RUNNER);
  validateImplementation(implementation);
  const plan = planRun(options);
  for (const note of plan.notes) console.warn(`Note: ${note}`);
  const prepare = async (): Promise<Test[]> => {
    await validateBoot(implementation, plan.options.timeout);
    const tests: Test[] = [];
    for (const rule of plan.rules) tests.push(await testFor(implementation, rule, plan));
    if (tests.every(({ ignore }) => ignore)) {
      throw reportAsError(`${implementation.name} supports none of the selected rules`);
    }
    return tests;
  };
  const tests = prepare();
  let awaited = false;
  const { Deno: deno } = globalThis as Globals;
  const registered = deno ? registerInDeno(deno, implementation.name, tests, () => awaited) : registerInNode(tests);
  return {
    then(onDone, onError) {
      awaited = true;
      return registered.then(onDone, onError);
    },
  };
}
