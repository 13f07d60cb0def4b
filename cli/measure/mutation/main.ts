// `deno task mutate`: changes the fast example mechanically, and sees how often the rules notice.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { allRules } from "../../../conformance/rules/mod.ts";
import { seedFor } from "../../../conformance/runner/rule_tally.ts";
import { checkoutFile, Folder, ROOT } from "../../e2e/testing.ts";
import type { Line } from "./child.ts";
import { allMutants, allSites, counting, type Mutant, type Site, sourceOf, sourcesIn, SUBJECT } from "./mutants.ts";

/** No rule takes nearly so long on the example as it is. In milliseconds. */
const LONGEST_RULE = 12_000;

const options = new Command("deno task mutate")
  .option("--seed <n>", "draws the sample, and the rules' cases", Number, 1)
  .option("--count <n>", "the size of the sample", Number, 300)
  .option("--deletions", "draw only deletions")
  .option("--seconds <n>", "leave a mutant undecided after this long, to label it before a whole run", Number, Infinity)
  .option("--keep <file>", "keep the results here, and go on from them while the rules and the example stay the same")
  .parse(Deno.args, { from: "user" }).opts();
if (![options.seed, options.count].every(Number.isInteger) || !(options.seconds > 0)) {
  throw new Error(`give a whole seed and count, and some seconds, not "${Deno.args.join(" ")}"`);
}

class Copy extends Folder {
  constructor(sourceFor: (file: string) => string = checkoutFile) {
    super();
    for (const file of sourcesIn(SUBJECT)) this.put(file, sourceFor(file));
  }

  put(file: string, source: string): void {
    mkdirSync(dirname(join(this.path, file)), { recursive: true });
    this.write(file, source.replaceAll(/"(\.\.\/)+mod\.ts"/g, `"${pathToFileURL(join(ROOT, "mod.ts"))}"`));
  }

  /** The lines stop early if the child dies or hangs. */
  async *linesFor(rules: string[], siteCount = 0): AsyncGenerator<Line> {
    const module = pathToFileURL(join(this.path, SUBJECT, "mod.ts"));
    this.write("job.json", JSON.stringify({ module, rules, seed: options.seed, siteCount }));
    const args = [
      "run",
      "-A",
      "--no-lock",
      "--v8-flags=--max-old-space-size=700",
      join(import.meta.dirname!, "child.ts"),
      join(this.path, "job.json"),
    ];
    const child = spawn(Deno.execPath(), args, { cwd: ROOT });
    let errors = "";
    child.stderr.on("data", (bytes) => errors += bytes);
    let watchdog = setTimeout(() => child.kill("SIGKILL"), LONGEST_RULE);
    try {
      for await (const line of createInterface({ input: child.stdout })) {
        clearTimeout(watchdog);
        watchdog = setTimeout(() => child.kill("SIGKILL"), LONGEST_RULE);
        yield JSON.parse(line);
      }
    } finally {
      clearTimeout(watchdog);
      child.kill("SIGKILL");
    }
    if (/^error: .*(SyntaxError|could not be parsed)/.test(errors)) throw new Error(errors);
  }
}

const workers = Array.from({ length: navigator.hardwareConcurrency }, (_, index) => index);

async function measureReach(sites: Site[]): Promise<Line[]> {
  const lines: Line[] = [];
  await Promise.all(workers.map(async (worker) => {
    using copy = new Copy((file) => counting(file, sites));
    const share = allRules.filter((_rule, index) => index % workers.length === worker).map(({ id }) => id);
    for await (const line of copy.linesFor(share, sites.length)) lines.push(line);
  }));
  const missed = lines.find(({ isMiss }) => isMiss);
  if (missed || lines.length < allRules.length) throw new Error(`the example does not pass as it is: ${missed?.rule}`);
  return lines;
}

/** The rule that caught it, or how many of the rules that reach it have passed. */
type Outcome = { caughtBy: string } | { passed: string[]; isDecided: boolean };

const sites = await allSites();
const kept: { reach?: Line[]; outcomes: Record<string, Outcome> } = options.keep && existsSync(options.keep)
  ? JSON.parse(Deno.readTextFileSync(options.keep))
  : { outcomes: {} };
const reach = kept.reach ??= await measureReach(sites);
const keyOf = ({ name, start }: Mutant): string => `${name} @${start}`;

const aboutOf = new Map(allRules.map(({ id, about }) => [id, about as string[]]));

function routineAround({ file, start }: Mutant): string | undefined {
  return [...checkoutFile(file).slice(0, start).matchAll(/^ {4}(?:async )?(\w+)(?:\(.*\{$|: \()/gm)]
    .findLast(([, name]) => !["if", "for"].includes(name))?.[1];
}

/** Only the order is a guess: the rules about its routine, then those that reach it often or have caught its neighbours. */
function rulesReaching(mutant: Mutant): string[] {
  const site = sites.findLastIndex(({ file, start, end }) =>
    file === mutant.file && start <= mutant.start && end >= mutant.end
  );
  const isOfFile = (key: string): boolean => key.split(" ")[0] === mutant.name.split(" ")[0];
  const catchers = Object.entries(kept.outcomes).flatMap(([key, outcome]) =>
    "caughtBy" in outcome && isOfFile(key) ? [outcome.caughtBy] : []
  );
  const rateOf = ({ reached, milliseconds }: Line): number => (reached[site] ?? 1) / (milliseconds + 10);
  const reaching = reach.filter(({ reached }) => site < 0 || site in reached).sort((a, b) => rateOf(b) - rateOf(a));
  const quickest = reaching.toSorted((a, b) => a.milliseconds - b.milliseconds);
  const known = reaching.filter(({ rule }) => catchers.includes(rule));
  const aboutIt = quickest.filter(({ rule }) => aboutOf.get(rule)!.includes(routineAround(mutant)!));
  const inTurn = [...aboutIt, ...reaching.flatMap((line, index) => [known[index] ?? line, line, quickest[index]])];
  return [...new Set(inTurn.map(({ rule }) => rule))];
}

/** A mutant that hangs, or cannot be loaded, is caught too. */
async function judge(copy: Copy, mutant: Mutant, passed: string[]): Promise<Outcome> {
  const rules = rulesReaching(mutant).filter((rule) => !passed.includes(rule));
  const deadline = performance.now() + 1000 * options.seconds;
  copy.put(mutant.file, sourceOf(mutant));
  try {
    for await (const { rule, isMiss } of copy.linesFor([...rules])) {
      if (isMiss) return { caughtBy: rule };
      passed.push(rules.shift()!);
      if (rules.length > 0 && performance.now() > deadline) return { passed, isDecided: false };
    }
    return rules.length > 0 ? { caughtBy: rules[0] } : { passed, isDecided: true };
  } finally {
    copy.put(mutant.file, checkoutFile(mutant.file));
  }
}

const labels: { kind: string; mutants: string[] }[] = JSON.parse(checkoutFile("cli/measure/mutation/survivors.json"));
const labelOf = ({ name }: Mutant): string | undefined => labels.find(({ mutants }) => mutants.includes(name))?.kind;
const all = (await allMutants(sites)).filter(({ isDeletion }) => isDeletion || !options.deletions);
const rank = new Map(
  all.map((mutant) => [mutant, seedFor(keyOf(mutant), options.seed, "and some more to mix the bits")]),
);
const sample = all.toSorted((a, b) => rank.get(a)! - rank.get(b)!).slice(0, options.count);

// One that is labelled as breaking nothing in the notes does not count, and would cost a whole run.
const queue = sample.filter((mutant) => !labelOf(mutant));
await Promise.all(workers.map(async () => {
  using copy = new Copy();
  for (let mutant; (mutant = queue.shift());) {
    const earlier = kept.outcomes[keyOf(mutant)] ?? { passed: [], isDecided: false };
    if ("caughtBy" in earlier || earlier.isDecided) continue;
    kept.outcomes[keyOf(mutant)] = await judge(copy, mutant, earlier.passed);
    if (options.keep) Deno.writeTextFileSync(options.keep, JSON.stringify(kept));
  }
}));

function verdictOn(mutant: Mutant): string {
  const outcome = kept.outcomes[keyOf(mutant)];
  if (outcome && "caughtBy" in outcome) return "caught";
  return labelOf(mutant) ?? (outcome.isDecided ? "survived" : "undecided");
}

for (const mutant of sample.filter((mutant) => ["survived", "undecided"].includes(verdictOn(mutant)))) {
  console.log(`${verdictOn(mutant)}, line ${mutant.line}: ${mutant.name}`);
}
for (
  const [what, some] of Object.entries({
    mutants: sample,
    deletions: sample.filter(({ isDeletion }) => isDeletion),
  })
) {
  const { caught = [], survived = [], undecided = [], equivalent = [], open = [] } = Object.groupBy(some, verdictOn);
  const breaking = caught.length + survived.length + undecided.length;
  console.log(
    `Of ${some.length} ${what}, ${equivalent.length} are equivalent and ${open.length} open. Of the other ${breaking}, ` +
      `${caught.length} are caught (${
        (100 * caught.length / breaking).toFixed(1)
      }%) and ${undecided.length} undecided.`,
  );
}
console.log(`Seed ${options.seed}; the sample is drawn from ${all.length}.`);
