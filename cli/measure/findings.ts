// `deno task findings many FIRST LAST`: a trial for each seed, of a partial implementation with many faults at once.
// `deno task findings single SEED COUNT`: faults one at a time, in an implementation that is otherwise whole and right.
import { BlameTrial, plantable, shuffled } from "../../conformance/calibration/blame.ts";
import { tryManyFaults } from "../../conformance/calibration/many_faults.ts";
import { reference } from "../../reference/mod.ts";

async function many(first: number, last: number): Promise<void> {
  const total = { faults: 0, named: 0, leading: 0, findings: 0, misses: 0, placed: 0, joint: 0, hidden: 0 };
  for (let seed = first; seed <= last; seed++) {
    const { complaints, ...score } = await tryManyFaults(reference, seed);
    console.log(`Seed ${seed}: ${Object.entries(score).map(([name, count]) => `${count} ${name}`).join(", ")}`);
    for (const complaint of complaints) console.log(`  ${complaint}`);
    for (const name of Object.keys(total) as (keyof typeof total)[]) total[name] += score[name];
  }
  const share = (part: number, whole: number): string => `${part} of ${whole} (${(100 * part / whole).toFixed(1)}%)`;
  console.log(`Misses under their own cause: ${share(total.placed, total.misses)}`);
  console.log(`Faults named: ${share(total.named, total.faults)}`);
  console.log(`Faults that lead a finding: ${share(total.leading, total.faults)}`);
  console.log(`Findings for each fault: ${(total.findings / total.faults).toFixed(2)}`);
  console.log(`Left out: ${total.joint} misses that take several faults, and ${total.hidden} faults that others hide`);
}

async function single(seed: number, count: number): Promise<void> {
  const trial = await BlameTrial.start(reference, seed);
  let right = 0;
  let leading = 0;
  for (const fault of shuffled(plantable(reference), seed).slice(0, count)) {
    const { findings } = await trial.diagnose([fault]);
    const leads = fault.culprits.includes(findings[0]?.routines[0]);
    if (leads) leading++;
    if (leads && findings.length <= 2) right++;
    else {console.log([
        fault.name,
        ...findings.slice(0, 8).map(({ title, rules }) => `  ${title} (${rules.length})`),
      ].join("\n"));}
  }
  console.log(`Of ${count} faults, ${leading} lead the first finding, and ${right} of those give at most two`);
}

const [kind, ...words] = Deno.args;
const numbers = words.map(Number);
if ((kind !== "many" && kind !== "single") || numbers.length !== 2 || !numbers.every(Number.isInteger)) {
  console.error(
    `usage: deno task findings many FIRST LAST, or single SEED COUNT; but it was given "${Deno.args.join(" ")}"`,
  );
  Deno.exit(2);
}
await (kind === "many" ? many : single)(numbers[0], numbers[1]);
