// `deno task seeds [FIRST] [LAST]`: the reference, the honest variants and the two examples in TypeScript must pass with every seed.
import { honestVariants } from "../../conformance/calibration/honest/mod.ts";
import fastExample from "../../examples/fast_gpr/mod.ts";
import tinyExample from "../../examples/tiny_gpr.ts";
import { check, type Implementation, reference } from "../../mod.ts";

const [first = 1, last = 50] = Deno.args.map(Number);
const tiny = tinyExample as Implementation;
const honest = Object.values(honestVariants).map((wrap) => wrap(reference));
const implementations = [reference, ...honest, tiny, fastExample];
let runs = 0;
let misses = 0;
for (let seed = first; seed <= last; seed++) {
  for (const implementation of implementations) {
    const { results } = await check(implementation, { seed, strict: true });
    for (const { rule, outcome, failure, reason, kitError } of results) {
      if (outcome === "pass" || (implementation === tiny && outcome === "unsupported" && !kitError)) continue;
      console.log(`seed ${seed}, ${implementation.name}, ${rule}: ${failure?.message ?? reason}`);
      misses++;
    }
    runs++;
  }
}
console.log(`${runs} runs of every rule; ${misses} did not pass`);
Deno.exit(runs > 0 && misses === 0 ? 0 : 1);
