// Runs rules on one copy of the fast example, as `gpr check --strict` would, until one misses. It prints a line for each.
import { allRules } from "../../../conformance/rules/mod.ts";
import { missed } from "../../../conformance/runner/judge.ts";
import { DEFAULT_RUNS, runRule } from "../../../conformance/runner/run_rule.ts";

export interface Line {
  rule: string;
  isMiss: boolean;
  milliseconds: number;
  /** How often each site was reached, by its number. */
  reached: Record<number, number>;
}

const { module, rules, seed, siteCount } = JSON.parse(Deno.readTextFileSync(Deno.args[0]));
const reached = new Float64Array(siteCount);
Object.assign(globalThis, { reached });
const { default: implementation } = await import(module);
const byId = new Map(allRules.map((rule) => [rule.id, rule]));
for (const rule of rules) {
  reached.fill(0);
  const started = performance.now();
  const result = await runRule(implementation, byId.get(rule)!, {
    seed,
    runs: DEFAULT_RUNS,
    stopsAtFirstMiss: true,
    timeout: 300,
  });
  const sites = Object.fromEntries([...reached.entries()].filter(([, count]) => count > 0));
  const line: Line = { rule, isMiss: missed(result), milliseconds: performance.now() - started, reached: sites };
  console.log(JSON.stringify(line));
  if (line.isMiss) break;
}
Deno.exit();
