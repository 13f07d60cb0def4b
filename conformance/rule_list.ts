import { allRules } from "./rules/mod.ts";
import type { Rule } from "./runner/report.ts";
import { describeRule } from "./runner/rule.ts";

/** Every rule of the kit, in chapter order. */
export const rules: readonly Rule[] = allRules.map(describeRule);
