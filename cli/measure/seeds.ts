// `deno task seeds [FIRST] [LAST]`: the reference and the honest variants must pass every rule with every seed.
import { honestVariants } from "../../conformance/calibration/honest/mod.ts";
import { check, reference } from "../../mod.ts";

const [first = 1, last = 50] = Deno.args.map(Number);
const implementations = [reference, ...Object.values(honestVariants).map((wrap) => wrap(reference))];
let [runs, misses] = [0, 0];
for (let seed = first; seed <= last; seed++) {
  for (const implementation of implementations) {
    const { results } = await check(implementation, { seed, strict: true });
    for (const { rule, failure, reason } of results.filter(({ outcome }) => outcome !== "pass")) {
      console.log(`seed ${seed}, ${implementation.name}, ${rule}: ${failure?.message ?? reason}`);
      misses++;
    }
    runs++;
  }
}
console.log(`${runs} runs of every rule; ${misses} did not pass`);
Deno.exit(runs > 0 && misses === 0 ? 0 : 1);
