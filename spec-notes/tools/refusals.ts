// What each routine must refuse, found by running the rules, and where else the reference refuses it.
import type { Routine } from "../../conformance/contract/routines.ts";
import { sampleOf } from "../../conformance/contract/samples.ts";
import { isRefusal } from "../../conformance/contract/statuses.ts";
import type { Display, Mode } from "../../conformance/contract/types.ts";
import { rules } from "../../conformance/rule_list.ts";
import { allRules } from "../../conformance/rules/mod.ts";
import type { RunnableRule } from "../../conformance/runner/rule.ts";
import { runCase } from "../../conformance/runner/run_case.ts";
import { settingsFor, someInputs } from "../../conformance/runner/run_rule.ts";
import { reference } from "../../reference/mod.ts";
import { statusNamedBy } from "./families.ts";
import { code, prose } from "./markdown.ts";

interface Situation {
  name: string;
  mode: Mode;
  display?: Display;
  isHeld?: boolean;
  isImaging?: boolean;
}

const situations: Situation[] = [
  { name: "on a borrowed display", mode: "borrow" },
  { name: "in direct mode", mode: "direct", isHeld: true },
  { name: "on a frame", mode: "frame" },
  { name: "with no display", mode: "no_display" },
  { name: "in a window that is not acquired", mode: "direct" },
  { name: "while imaging", mode: "borrow", isImaging: true },
  { name: "on monochrome", mode: "borrow", display: "bw_1024x800" },
];

function statusIn(
  { mode, display = "color_1024x1024x8", isHeld, isImaging }: Situation,
  routine: Routine,
): string | undefined {
  const { gpr } = reference.boot(display);
  const bitmap = gpr.init(mode, 1, { width: 32, height: 32 }, 0);
  if (isHeld) gpr.acquireDisplay();
  if (isImaging) gpr.setImagingFormat("imaging_512x512x24");
  gpr.startPgon(1, 1);
  const given: Record<string, unknown> = { bitmap, attributes: gpr.attributeBlock(bitmap), boolean: true };
  try {
    const result = (gpr[routine.key as "init"] as (...args: unknown[]) => unknown)(
      ...routine.inputs.map(({ type }) => given[type] ?? sampleOf(type)),
    );
    if (result instanceof Promise) result.catch(() => {});
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return /frame|borrow|direct_mode|hardware|not_acq|imaging/.test(error.status) ? error.status : undefined;
  }
}

interface Demand {
  rule: RunnableRule;
  /** The reference's statuses, for each routine that the rule has refused. */
  statuses: Map<Routine, Set<string>>;
}

async function demandOf(rule: RunnableRule): Promise<Demand> {
  const statuses = new Map<Routine, Set<string>>();
  const [setting] = settingsFor(reference, rule);
  for (const input of someInputs(rule, 1, Infinity, rule.skipsUnsupportedCases ? 150 : 12)) {
    const { calls } = await runCase(reference, rule, setting, input);
    for (const { routine, expect, status } of calls) {
      // A rule about a line also takes the refusal of the move that leads up to it.
      if (expect?.refused && (routine.key !== "move" || rule.about[0] === "move" || rule.about.length === 0)) {
        statuses.set(routine, new Set(statuses.get(routine)).add(status!));
      }
    }
  }
  return { rule, statuses };
}

/** The chapter's opening has these, since they hold for nearly every routine. */
const GENERAL = /^modes\/(before-init|after-terminate)\//;

const demands = await Promise.all(
  allRules.filter(({ id }) => /\/refused(\/|$)|^files\/read-only\//.test(id) && !GENERAL.test(id)).map(demandOf),
);

function describeDemand({ rule, statuses }: Demand, routine: Routine): string {
  const given = [...statuses.get(routine)!].sort();
  const own = rules.find(({ id }) => id === rule.id.replace(/refused$/, "status") && id !== rule.id);
  const shared = rules.find((other) => /-status$/.test(other.id) && statusNamedBy(other) === given[0]);
  const level = (own ?? shared)?.level ?? "only the reference";
  const what = rule.statement.replace(/,? is refused.*?(?= in an imaging|\.$)/, "").replace(/\.$/, "");
  return `- ${prose(what)} (${rule.level}): ${given.map(code).join(" or ")} (${level})`;
}

/** The situations in which the reference refuses a routine, with a status that no rule's refusal has. */
function restrictionsOf(routine: Routine, demanded: Demand[]): string[] {
  if (routine.group === "gmf") return [];
  const found = situations.map((situation) => ({ ...situation, status: statusIn(situation, routine) }));
  const isNew = ({ status, mode }: typeof found[number], index: number): boolean =>
    status !== undefined && !demanded.some(({ statuses }) => statuses.get(routine)?.has(status)) &&
    found.findIndex((other) => other.mode === mode && other.status === status) === index;
  return found.filter(isNew).map(({ name, status }) => `a call ${name} (${code(status!)})`);
}

/** `chosen` is what else the reference refuses. */
export function refusalsOf(routine: Routine, chosen?: string): string[] {
  const demanded = demands.filter(({ statuses }) => statuses.has(routine));
  const own = [...restrictionsOf(routine, demanded), ...chosen ? [chosen] : []];
  return [
    ...demanded.length > 0
      ? ["Refusals that rules demand:", demanded.map((demand) => describeDemand(demand, routine)).join("\n")]
      : [],
    ...own.length > 0 ? [`The reference chose to refuse ${own.join("; ")}.`] : [],
  ];
}
