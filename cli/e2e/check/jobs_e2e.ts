import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { buildLibrary } from "../library/small_library.ts";
import { assertEnded, Folder, GPR, HANG_LIMIT, needing, reportOf, tinyWith, TOO_WIDE } from "../testing.ts";

const EXACT = "fills/rectangle/exact";
const MANY = ["--rules", "drawing/line/,attributes/clip-window/,fills/rectangle/", "--runs", "10"];

describe("the report is the same with one job as with three, for", () => {
  const targets = {
    "a module": () => ["mine.ts"],
    "a module that exits": (folder) => {
      folder.write("mine.ts", tinyWith("rectangle() { Deno.exit(9); }")["mine.ts"]);
      return ["mine.ts"];
    },
    "a module, with --bail": () => ["mine.ts", "--bail"],
    "a process": () => ["--exec", `${GPR.join(" ")} serve`],
    async "a library"(folder) {
      await buildLibrary(folder, ["-DSILENT", "-DFILLING=clipping = 0"]);
      return ["--library", "libgpr.so"];
    },
  };
  for (const [name, prepare] of Object.entries(targets)) {
    needing("cc")(name, async () => {
      using folder = new Folder(tinyWith(TOO_WIDE));
      const args = [...await prepare(folder), ...MANY];
      const one = await reportOf(folder, ...args, "--jobs", "1");
      assert(one.results.length > 5);
      assertEquals(await reportOf(folder, ...args, "--jobs", "3"), one);
    });
  }
});

describe("with the rules running beside it, a module", () => {
  const mishaps = {
    "that exits": ["Deno.exit(9)", "crash", /during rectangle, the process exited with status 9/],
    "that throws": ["throw new Error('no')", "crash", /during rectangle.*no \(at .*mine\.ts/],
    "that loops": ["for (;;);", "timeout", new RegExp(`rectangle did not answer within ${HANG_LIMIT} s`)],
  };
  for (const [mishap, [body, outcome, message]] of Object.entries(mishaps)) {
    it(`${mishap} is told in which call, and loses no other rule`, async () => {
      using folder = new Folder(tinyWith(`rectangle() { ${body} }`));
      const rules = `drawing/line/,drawing/out-of-bounds/,${EXACT}`;
      const { results } = await reportOf(folder, "mine.ts", "--rules", rules, "--runs", "5", "--timeout", HANG_LIMIT);
      const exact = results.find(({ rule }) => rule === EXACT);
      assertEquals([exact.outcome, results.find(({ rule }) => rule === "drawing/line/path").outcome], [
        outcome,
        "pass",
      ]);
      assertMatch(exact.failure.message, message);
    });
  }

  it("that dies only once has crashed all the same, with the last words of that rule alone", async () => {
    const dying =
      `rectangle(w) { if (!existsSync("died")) { writeFileSync("died", ""); console.error("last words"); Deno.exit(9); } gpr.rectangle(w); },
      line(x, y) { console.error("earlier words"); gpr.line(x, y); }`;
    const files = tinyWith(dying);
    using folder = new Folder({
      ...files,
      "mine.ts": `import { existsSync, writeFileSync } from "node:fs";\n${files["mine.ts"]}`,
    });
    const rules = ["--rules", "drawing/line/,drawing/dashes/,fills/rectangle/", "--runs", "5", "--jobs", "1"];
    const crashes = (await reportOf(folder, "mine.ts", ...rules)).results.filter(({ outcome }) => outcome === "crash");
    assertEquals(crashes.length, 1);
    assertMatch(crashes[0].failure.message, /^once, but not when the rule ran again.*status 9.*error:\n +last words$/);
  });

  it("cannot pass by changing JavaScript", async () => {
    using folder = new Folder(tinyWith(TOO_WIDE));
    const honest = await reportOf(folder, "mine.ts", ...MANY);
    folder.write("mine.ts", `${folder.text("mine.ts")}\nMath.imul = () => 0;`);
    assertEquals((await reportOf(folder, "mine.ts", ...MANY)).results, honest.results);
  });

  it("may print in any way, and is shown what the failing case printed", async () => {
    const noisy =
      `rectangle(w) { console.count("rectangle"); console.group(); console.groupEnd(); writeSync(1, "wide\\n"); gpr.rectangle({ ...w, width: w.width + 1 }); }`;
    const files = tinyWith(noisy);
    using folder = new Folder({ ...files, "mine.ts": `import { writeSync } from "node:fs";\n${files["mine.ts"]}` });
    const { results } = await reportOf(folder, "mine.ts", ...MANY);
    assertMatch(results.find(({ rule }) => rule === EXACT).failure.output, /^rectangle: 1\nwide/);
    assertEnded(await folder.gpr("check", "mine.ts", "--rules", EXACT), 1, "It printed:", "rectangle: 1");
  });
});

describe("with the rules running beside it, a library", () => {
  const AMONG_OTHERS = ["--rules", `drawing/dashes/,${EXACT}`, "--runs", "10"];
  const resultsOf = async (folder, rules) => (await reportOf(folder, "--library", "libgpr.so", ...rules)).results;
  const exactIn = (results) => results.find(({ rule }) => rule === EXACT);

  needing("cc")("that loops is told in which call, and loses no other rule", async () => {
    using folder = new Folder();
    await buildLibrary(folder, ["-DMISHAP=for (;;) sleep(1)"]);
    const results = await resultsOf(folder, [...AMONG_OTHERS, "--rules", "drawing/box/", "--timeout", HANG_LIMIT]);
    assertMatch(results.find(({ outcome }) => outcome === "timeout").failure.message, /draw_box did not answer/);
    assertEquals(exactIn(results).outcome, "pass");
  });

  needing("cc")("that dies only once has crashed all the same", async () => {
    using folder = new Folder();
    const mark = `"${folder.path}/died"`;
    await buildLibrary(folder, [`-DFILLING=if (fopen(${mark}, "wx")) *(volatile int *)0 = 0`]);
    const crashes = (await resultsOf(folder, AMONG_OTHERS)).filter(({ outcome }) => outcome === "crash");
    assertEquals(crashes.length, 1);
    assertMatch(
      crashes[0].failure.message,
      /^once during rectangle, but not when the rule ran again.*SIGSEGV/,
    );
  });

  needing("cc")("that dies between cases has missed nothing by that", async () => {
    using folder = new Folder();
    const once = `fopen("${folder.path}/died", "wx")`;
    await buildLibrary(folder, [`-DENDING=static int count; if (++count == 5 && ${once}) *(volatile int *)0 = 0`]);
    const results = await resultsOf(folder, AMONG_OTHERS);
    assertEquals(folder.text("died"), "");
    assertEquals(exactIn(results).outcome, "pass");
    assertEquals(results.filter(({ failure }) => failure), []);
  });

  needing("cc")("has its arguments watched", async () => {
    using folder = new Folder();
    await buildLibrary(folder, ["-DSILENT"]);
    const { routines } = (await resultsOf(folder, MANY)).find(({ rule }) => rule === "library/status-written");
    assertEquals(routines, ["set_clipping_active"]);
  });
});
