// `deno task findings SEED [SINGLES] [SIXES]`: how well findings point at held-out faults, alone and six at a time.
import { BlameTrial, heldOutFaults } from "../../conformance/calibration/blame.ts";
import type { Fault } from "../../conformance/calibration/faults/fault.ts";
import { fc } from "../../conformance/packages/fast_check.ts";
import type { Finding } from "../../conformance/runner/report.ts";
import { reference } from "../../reference/mod.ts";

const [seed, singles = 50, sixes = 10] = Deno.args.map(Number);
if (![seed, singles, sixes].every(Number.isInteger)) {
  console.error(`usage: deno task findings SEED [SINGLES] [SIXES], but was given "${Deno.args.join(" ")}"`);
  Deno.exit(2);
}
const trial = new BlameTrial(reference, seed);
const missesOf = new Map<Fault, Set<string>>();

function shuffled(faults: Fault[], order: number): Fault[] {
  const orders = fc.shuffledSubarray(faults, { minLength: faults.length });
  return fc.sample(orders, { seed: order, numRuns: 1, unbiased: true })[0];
}

function tell(planted: Fault[], findings: Finding[]): void {
  console.log(planted.map(({ name }) => name).join("; "));
  for (const { title, rules } of findings.slice(0, 12)) console.log(`  ${title} (${rules.length})`);
}

/** They are in different routines, and they miss mostly different rules. */
function areIndependent(one: Fault, other: Fault): boolean {
  const shared = missesOf.get(one)!.intersection(missesOf.get(other)!).size;
  const fewest = Math.min(missesOf.get(one)!.size, missesOf.get(other)!.size);
  return shared <= fewest / 2 && new Set(trial.culpritsOf(one)).isDisjointFrom(new Set(trial.culpritsOf(other)));
}

let right = 0;
const inGpr = heldOutFaults().filter((fault) => trial.culpritsOf(fault).length > 0);
// The samples of the first four seeds were used for tuning too.
const seen = [1, 2, 3, 4].flatMap((order) => shuffled(inGpr, order).slice(0, 50));
for (const fault of shuffled(inGpr.filter((fault) => !seen.includes(fault)), seed).slice(0, singles)) {
  const findings = await trial.findingsFor([fault]);
  missesOf.set(fault, new Set(findings.flatMap(({ rules }) => rules)));
  if (findings.length > 0 && findings.length <= 2 && trial.isLedBy(findings[0], fault)) right++;
  else tell([fault], findings);
}
console.log(`Single faults: ${right} of ${missesOf.size} give at most two findings, and lead the first`);

const tally = { tried: 0, few: 0, all: 0, leading: 0 };
for (let turn = 1; tally.tried < sixes; turn++) {
  const six: Fault[] = [];
  for (const fault of shuffled([...missesOf.keys()], seed + 1000 * turn)) {
    if (six.length < 6 && six.every((other) => areIndependent(fault, other))) six.push(fault);
  }
  const findings = await trial.findingsFor(six);
  const missed = new Set(findings.flatMap(({ rules }) => rules));
  const isHidden = (fault: Fault): boolean =>
    missesOf.get(fault)!.intersection(missed).size <= missesOf.get(fault)!.size / 2;
  // One has hidden most of the misses of another, so they were not independent after all.
  if (six.some(isHidden)) continue;
  tally.tried++;
  const leading = six.filter((fault) => findings.some((finding) => trial.isLedBy(finding, fault))).length;
  tally.leading += leading;
  if (findings.length <= 9) tally.few++;
  if (leading === 6) tally.all++;
  if (findings.length > 9 || leading < 6) tell(six, findings);
}
console.log(
  `Six at once, ${sixes} times: at most nine findings ${tally.few} times; each fault leads one ${tally.all} times`,
);
console.log(`Of those ${6 * sixes} faults, ${tally.leading} lead a finding`);
