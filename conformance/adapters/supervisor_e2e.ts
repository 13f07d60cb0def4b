import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildLibrary } from "../../cli/e2e/library/small_library.ts";
import { Folder, needing, reportOf, ROOT, tinyWith, TOO_WIDE } from "../../cli/e2e/testing.ts";
import { allRules } from "../rules/mod.ts";
import { runRule } from "../runner/run_rule.ts";
import { LibraryImplementation } from "./library/implementation.ts";
import { ModuleImplementation, usersModule } from "./module/implementation.ts";

const TIMEOUT = 30_000;
const OPTIONS = { seed: 3, runs: 10, timeout: TIMEOUT, leavesCrashesUnshrunk: true };
const EXACT = "fills/rectangle/exact";
const SOME = allRules.filter(({ id }) => [EXACT, "attributes/clip-window/rectangle", "drawing/line/path"].includes(id));

const plain = (value) => JSON.parse(JSON.stringify(value));
const moduleIn = (folder) => new ModuleImplementation(usersModule(join(folder.path, "mine.ts")), TIMEOUT);

/** Each way has a process of its own. `boots` counts the cases that crossed the pipe. */
async function resultsOf(make, rules, options, isWhole) {
  const process = await make().start();
  let boots = 0;
  const { name, displays, modes } = process;
  const boot = (display) => {
    boots++;
    return process.boot(display);
  };
  const implementation = { name, displays, modes, boot };
  const run = isWhole ? process.runRule.bind(process) : runRule;
  const watching = { fill: 0xa5, certain: [] };
  const results = [];
  try {
    for (const rule of rules) {
      const action = () => run(implementation, rule, options);
      results.push(plain(await (process.whileWatching?.(watching, () => {}, action) ?? action())));
    }
  } finally {
    await process.close();
  }
  return { results, boots };
}

async function compareWays(make, rules = SOME, options = OPTIONS) {
  const whole = await resultsOf(make, rules, options, true);
  const callByCall = await resultsOf(make, rules, options, false);
  assertEquals(whole.results, callByCall.results);
  return { ...whole, outcome: whole.results.find(({ rule }) => rule === EXACT)?.outcome };
}

describe("a rule has the same result whole as call by call, for", () => {
  it("the reference, with every seventh rule, and in this process too", async () => {
    const source = { description: "", file: join(ROOT, "reference/mod.ts"), exported: "reference", isUsers: false };
    const rules = allRules.filter((_rule, index) => index % 7 === 0);
    const { results, boots } = await compareWays(() => new ModuleImplementation(source, TIMEOUT), rules);
    assert(boots < rules.length, `${boots} cases crossed the pipe`);
    const { reference } = await import(pathToFileURL(source.file).href);
    for (const [index, rule] of rules.entries()) {
      assertEquals(plain(await runRule(reference, rule, OPTIONS)), results[index]);
    }
  });

  const modules = {
    "draws wrongly": [TOO_WIDE, "fail"],
    "throws": ["rectangle() { throw new Error('no'); }", "crash"],
    "exits": ["rectangle() { Deno.exit(9); }", "crash"],
    "answers late": ["rectangle: (w) => new Promise((go) => setTimeout(go)).then(() => gpr.rectangle(w))", "pass"],
    "exits when it is asked for a large bitmap": [
      "init: (...args) => args[2].width > 64 ? Deno.exit(9) : gpr.init(...args)",
      "pass",
    ],
  };
  for (const [habit, [routines, outcome]] of Object.entries(modules)) {
    it(`a module that ${habit}`, async () => {
      using folder = new Folder(tinyWith(routines));
      assertEquals((await compareWays(() => moduleIn(folder))).outcome, outcome);
    });
  }

  const machines = {
    "cannot be closed": ["({ ...tiny.boot(), close() { if (++count > 2) throw new Error('stuck'); } })", "crash"],
    "exits at its tenth boot": ["++count < 10 ? tiny.boot() : Deno.exit(9)", "pass"],
    "throws from its tenth boot on": ["++count < 10 ? tiny.boot() : null.machine", "pass"],
  };
  for (const [habit, [machine, outcome]] of Object.entries(machines)) {
    it(`a module that ${habit}`, async () => {
      const source =
        `import tiny from "./tiny_gpr.ts"; let count = 0; export default { ...tiny, boot: () => ${machine} };`;
      using folder = new Folder({ ...tinyWith(), "mine.ts": source });
      for (const isWhole of [true, false]) {
        const { results } = await resultsOf(() => moduleIn(folder), SOME, OPTIONS, isWhole);
        assertEquals(results.map((result) => result.outcome), SOME.map(() => outcome));
      }
    });
  }

  const libraries = {
    "is right": ["-DSTARTING=", "pass"],
    "draws wrongly": ["-DFILLING=value = 1", "fail"],
    "crashes": ["-DFILLING=*(volatile int *)0 = 0", "crash"],
    "crashes between cases": ["-DENDING=static int count; if (++count == 9) *(volatile int *)0 = 0", "pass"],
    "crashes when it is asked for a large bitmap": ["-DSTARTING=if (size[0] > 64) *(volatile int *)0 = 0", "pass"],
  };
  for (const [habit, [define, outcome]] of Object.entries(libraries)) {
    needing("cc")(`a library that ${habit}`, async () => {
      using folder = new Folder();
      await buildLibrary(folder, [define]);
      const make = () => new LibraryImplementation(join(folder.path, "libgpr.so"), TIMEOUT);
      assertEquals((await compareWays(make)).outcome, outcome);
    });
  }
});

it("an option that the supervisor knows nothing of reaches the rule", async () => {
  using folder = new Folder(tinyWith(TOO_WIDE));
  const stopsAtFirstMiss = await compareWays(() => moduleIn(folder), SOME, { ...OPTIONS, stopsAtFirstMiss: true });
  const shrunk = await resultsOf(() => moduleIn(folder), SOME, OPTIONS, true);
  assertEquals(stopsAtFirstMiss.boots, 1);
  assert(JSON.stringify(stopsAtFirstMiss.results) !== JSON.stringify(shrunk.results));
});

it("a crash is shrunk once, and each further rule that meets it costs one process", async () => {
  const dying = 'rectangle() { Deno.writeTextFileSync("deaths", "x", { append: true }); Deno.exit(9); }';
  using folder = new Folder(tinyWith(dying));
  const rules = allRules.map(({ id }) => id).filter((id) => /^attributes\/(.*\/rectangle|untouched\/line)$/.test(id));
  await reportOf(folder, "mine.ts", "--rules", EXACT);
  const forOneRule = folder.text("deaths").length;
  folder.write("deaths", "");
  const { counts } = await reportOf(folder, "mine.ts", "--rules", [EXACT, ...rules].join(), "--jobs", "1");
  assert(counts.crash >= 4);
  assert(folder.text("deaths").length <= forOneRule + rules.length + 3, folder.text("deaths"));
});
