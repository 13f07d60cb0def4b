// One trial of findings: a partial implementation with 15 to 30 independent faults at once.
import type { CompleteImplementation } from "../contract/implementation.ts";
import { findRoutine, functionFor } from "../contract/routines.ts";
import { allRules } from "../rules/mod.ts";
import type { Finding } from "../runner/report.ts";
import { seedFor } from "../runner/rule_tally.ts";
import { BlameTrial, plantable, type Planted, randomPart, shuffled } from "./blame.ts";

export interface Score {
  faults: number;
  /** The faults whose routine is named by a finding that holds one of their misses, and those where it comes first. */
  named: number;
  leading: number;
  findings: number;
  /** The misses that some fault causes by itself. */
  misses: number;
  /** Those of them whose finding is led by the routine of such a fault. */
  placed: number;
  /** The misses that take several faults together, and the faults whose own misses others hide. */
  joint: number;
  hidden: number;
  /** A line for each thing that went wrong. */
  complaints: string[];
}

/** Each trial has a fault of each of these kinds, if its part of GPR can show one. */
const KINDS: ((fault: Planted) => boolean)[] = [
  ({ name }) => name.endsWith("starts wrong"),
  ({ name, culprits }) => culprits.join() === "init" && !/starts wrong|does nothing/.test(name),
  ({ culprits }) => culprits.every((name) => name.startsWith("allocate_")),
];

/** They are in different routines, but for init, and each makes some rule miss that no other does. */
async function chooseFaults(trial: BlameTrial, candidates: Planted[], count: number): Promise<Planted[]> {
  const missesOf = new Map<Planted, Set<string>>();
  const chosen: Planted[] = [];
  const hasOwnMiss = (fault: Planted, among: Planted[]): boolean =>
    [...missesOf.get(fault)!].some((id) => among.every((other) => other === fault || !missesOf.get(other)!.has(id)));
  const tryToAdd = async (fault: Planted): Promise<boolean> => {
    const isShared = (name: string): boolean =>
      name !== "init" && chosen.some(({ culprits }) => culprits.includes(name));
    if (missesOf.has(fault) || fault.culprits.some(isShared)) return false;
    if ((await trial.missesOf(fault, trial.rulesFor(fault))).size === 0) return false;
    missesOf.set(fault, await trial.missesOf(fault, allRules.map(({ id }) => id)));
    const together = [...chosen, fault];
    return together.every((one) => hasOwnMiss(one, together)) && chosen.push(fault) > 0;
  };
  for (const isOfKind of KINDS) {
    for (const fault of candidates.filter(isOfKind)) if (await tryToAdd(fault)) break;
  }
  for (const fault of candidates) if (chosen.length < count) await tryToAdd(fault);
  return chosen;
}

export async function tryManyFaults(sound: CompleteImplementation, seed: number): Promise<Score> {
  const cut = randomPart(sound, seed);
  const trial = await BlameTrial.start(sound, seed, cut);
  const machine = await cut(sound).boot(cut(sound).displays[0]);
  // A fault in all routines, or in every call, leaves no other independent of it.
  const isPossible = ({ name, culprits }: Planted): boolean =>
    !/^(every routine|init does nothing)/.test(name) &&
    culprits.some((name) => functionFor(machine, findRoutine(name)!));
  const candidates = shuffled(plantable(sound).filter(isPossible), seed);
  const planted = await chooseFaults(trial, candidates, 15 + (seedFor(seed, "count") >>> 8) % 16);

  const { findings, results } = await trial.diagnose(planted);
  const missed = findings.flatMap(({ rules }) => rules);
  const missesOf = new Map<Planted, Set<string>>();
  for (const fault of planted) missesOf.set(fault, await trial.missesOf(fault, missed, planted));
  const causesOf = (id: string): Planted[] => planted.filter((fault) => missesOf.get(fault)!.has(id));
  const leads = (fault: Planted, { routines }: Finding): boolean => fault.culprits.includes(routines[0]);

  const complaints: string[] = [];
  let placed = 0;
  for (const finding of findings) {
    const caused = finding.rules.filter((id) => causesOf(id).length > 0);
    const astray = caused.filter((id) => !causesOf(id).some((fault) => leads(fault, finding)));
    placed += caused.length - astray.length;
    if (astray.length === 0) continue;
    const causes = causesOf(astray[0]).map(({ name }) => name).join("; ");
    const said = results.find(({ rule }) => rule === astray[0])!.failure!.message.slice(0, 70);
    complaints.push(`${astray.length} under "${finding.title}", such as ${astray[0]} (${said}), which is: ${causes}`);
  }
  const ownMissOf = (fault: Planted): string | undefined =>
    [...missesOf.get(fault)!].find((id) => causesOf(id).length === 1);
  const shown = planted.filter(ownMissOf);
  const findingsOn = (fault: Planted): Finding[] =>
    findings.filter(({ rules }) => rules.some((id) => missesOf.get(fault)!.has(id)));
  const notLeading = shown.filter((fault) => !findingsOn(fault).some((finding) => leads(fault, finding)));
  for (const fault of notLeading) {
    const id = ownMissOf(fault)!;
    complaints.push(
      `Leads no finding: ${fault.name}; ${id} is under "${findings.find(({ rules }) => rules.includes(id))!.title}"`,
    );
  }
  const joint = missed.filter((id) => causesOf(id).length === 0).length;
  return {
    faults: shown.length,
    named:
      shown.filter((fault) =>
        findingsOn(fault).some(({ routines }) => routines.some((name) => fault.culprits.includes(name)))
      ).length,
    leading: shown.length - notLeading.length,
    findings: findings.length,
    misses: missed.length - joint,
    placed,
    joint,
    hidden: planted.length - shown.length,
    complaints,
  };
}
