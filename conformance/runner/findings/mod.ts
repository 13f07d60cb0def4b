// From misses to findings. docs/running.md says how the blame is placed.
import { findRoutine } from "../../contract/routines.ts";
import { groupBy } from "../collections.ts";
import { missed } from "../judge.ts";
import type { EarlierSession, Failure, Finding, Observed, SavedCall } from "../report.ts";
import { crashKey } from "../schedule.ts";
import { asTypeScript } from "../typescript_listing.ts";
import type { Cause } from "./causes.ts";
import { type Clue, clueFrom, isSelfEvident } from "./clues.ts";
import { listed } from "./conditions.ts";
import { SessionSearch } from "./earlier_sessions.ts";
import { causesOf } from "./grouping.ts";
import { Lab, type Subject } from "./lab.ts";
import { narrow } from "./narrowing.ts";
import { Spectrum } from "./spectrum.ts";
import { deedOf, titleOf } from "./titles.ts";
import { trimmed } from "./trimming.ts";

export interface Diagnosis {
  findings: Finding[];
  /** The results, with what a new process has shown of each miss. */
  results: Observed[];
}

/** Sorts by the first of some numbers that differs, smallest first. */
function sortedBy<T>(items: T[], keyOf: (item: T) => (number | boolean)[]): T[] {
  const keys = new Map(items.map((item) => [item, keyOf(item).map(Number)]));
  return items.toSorted((a, b) =>
    keys.get(a)!.map((value, index) => value - keys.get(b)![index]).find((difference) => difference !== 0) ?? 0
  );
}

/** The clearest miss is about the routine's own work, and needs the fewest other routines and calls. */
function clearestFirst({ routines, clues }: Cause): Clue[] {
  return sortedBy(clues, ({ result, failure, symptom, own, suspects }) => [
    !result.blocking,
    result.known === true,
    !own.includes(routines[0]),
    symptom === "acceptance" || symptom === "status",
    result.rule.includes("/untouched"),
    own[0] !== routines[0],
    suspects.size,
    failure.calls.length,
  ]);
}

function findingOf(title: string, routines: string[], clues: Clue[], calls: SavedCall[]): Finding {
  const example: Failure = { ...clues[0].failure, calls };
  return {
    title,
    routines,
    rules: clues.map(({ result }) => result.rule),
    blocking: clues.some(({ result }) => result.blocking),
    example: { ...example, code: asTypeScript(example) },
  };
}

function describeEarlier({ calls, times }: EarlierSession): string {
  if (times > 1) return `${times} earlier sessions`;
  const called = [...new Set(calls.map(({ call }) => findRoutine(call)!.name))].filter((name) => name !== "init");
  return called.length > 0 && called.length <= 4
    ? `an earlier session that called ${listed(called)}`
    : "an earlier session";
}

/** What one session leaves for the next is the fault of ending or starting one, unless a call crashes. */
function sessionFinding(clues: Clue[]): Finding {
  const [lead] = clues;
  const { earlier, routine, calls } = lead.failure;
  if (!earlier) {
    return findingOf(
      "cases missed that pass in a new process, after no earlier session that was found",
      [],
      clues,
      calls,
    );
  }
  const isOwnDeed = routine !== undefined && (isSelfEvident(lead) || routine === "init");
  const deed = isOwnDeed ? `${routine} ${deedOf(lead)}` : "a session does not start afresh";
  return findingOf(
    `${deed} after ${describeEarlier(earlier)}`,
    [...new Set([isOwnDeed ? routine : "init", "terminate"])],
    clues,
    calls,
  );
}

/** A case that holds both sessions itself fails in a new process too, in the same call and the same way. */
function sessionGroups(clues: Clue[]): Clue[][] {
  const groups = [
    ...groupBy(clues.filter(({ failure }) => failure.earlier !== undefined), ({ failure }) => failure.earlier)
      .values(),
  ];
  const alone = new Set(clues.filter(({ failure }) => failure.earlier === undefined));
  return groups.map((group) => {
    const [lead, ...others] = clearestFirst({ routines: ["init"], clues: group });
    const hasTwoSessions = ({ failure }: Clue): boolean =>
      failure.calls.filter(({ call }) => call === "gpr_$init").length > 1;
    const alike = [...alone].filter((clue) =>
      lead.failure.routine !== undefined && clue.failure.routine === lead.failure.routine &&
      clue.symptom === lead.symptom && hasTwoSessions(clue)
    );
    for (const clue of alike) alone.delete(clue);
    return [lead, ...others, ...alike];
  });
}

/** Groups judged results by cause. */
export async function diagnose(results: Observed[], subject: Subject): Promise<Diagnosis> {
  const lab = new Lab(subject);
  const clues = results.filter(missed).map((result) => clueFrom(result, lab.rule(result.rule)));
  const search = subject.renew && !subject.isStopped ? new SessionSearch(lab, subject.renew) : undefined;
  // Each crash costs a process, so one stands for all that are alike.
  const keyOf = (clue: Clue): unknown => clue.symptom === "crash" ? crashKey(clue.result) : clue;
  for (const [first, ...alike] of groupBy(clues, keyOf).values()) {
    await search?.examine(first);
    if (first.failure.earlier !== undefined) { for (const clue of alike) await search?.examine(clue); }
  }
  const examined = new Map(clues.map(({ result, failure }) => [result, { ...result, failure }]));

  const inSessions = sessionGroups(clues);
  const findings = inSessions.map(sessionFinding);
  const grouped = new Set(inSessions.flat());
  const others = clues.filter((clue) => !grouped.has(clue));
  const ofRules = others.filter(({ result }) => lab.rule(result.rule));
  for (const clue of ofRules) await narrow(lab, clue);
  const spectrum = new Spectrum(results);
  const ofArguments = others.filter((clue) => !ofRules.includes(clue)).map((clue) => ({
    routines: clue.result.routines,
    clues: [clue],
  }));
  for (const { clues, ...blame } of [...ofArguments, ...causesOf(ofRules, spectrum)]) {
    const cause = { ...blame, clues: clearestFirst({ ...blame, clues }) };
    const [{ result, failure, symptom }] = cause.clues;
    const calls = lab.rule(result.rule) && symptom !== "hang"
      ? await trimmed(lab, failure, symptom === "crash")
      : failure.calls;
    findings.push(findingOf(await titleOf(lab, cause, spectrum), cause.routines, cause.clues, calls));
  }
  return {
    findings: sortedBy(
      findings,
      ({ blocking, rules, example }) => [!blocking, example.earlier === undefined, -rules.length],
    ),
    results: results.map((result) => examined.get(result) ?? result),
  };
}
