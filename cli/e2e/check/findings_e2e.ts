import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { linkName } from "../../../conformance/adapters/c/codec.ts";
import { asCProgram } from "../../../conformance/adapters/c/program.ts";
import { allCalls } from "../../../conformance/contract/routines.ts";
import { allRules } from "../../../conformance/rules/mod.ts";
import { runCase } from "../../../conformance/runner/run_case.ts";
import { settingsFor, someInputs } from "../../../conformance/runner/run_rule.ts";
import { saveCalls } from "../../../conformance/runner/saved_calls.ts";
import { reference } from "../../../mod.ts";
import { buildFortranLibrary, buildLibrary, CC } from "../library/small_library.ts";
import { assertEnded, checkoutFile, Folder, needing, tinyWith, TOO_WIDE } from "../testing.ts";

const withC = needing("cc");
const EXACT = "fills/rectangle/exact";

async function reportOf(folder, ...args) {
  return JSON.parse((await folder.gpr("check", "--reporter", "json", ...args)).stdout);
}

describe("the C program of a finding fails with the library, and passes once that is mended, for", () => {
  const faults = {
    "wrong pixels": [
      ["-DFILLING=w = &(gpr_kit_window){w->x, w->y, 1, w->height}"],
      EXACT,
      /^rectangle.* draws the wrong pixels/,
    ],
    "wrong pixels, with hooks": [
      ["-DHOOKS", "-DFILLING=value = 1"],
      EXACT,
      /^set_fill_value has no effect on rectangle$/,
    ],
    "a FORTRAN library": [
      ["-DFILLING=CLIPS = .FALSE."],
      "attributes/clip-window/rectangle",
      /^rectangle ignores set_clip_window$/,
      buildFortranLibrary,
    ],
    "a crash": [
      ["-DFILLING=if (w->width > 5) *(volatile int *)0 = 0"],
      EXACT,
      /^rectangle crashes for width 6 or more$/,
    ],
    "a status that is not written": [["-DSILENT"], "library/status-written", /^set_clipping_active returned without/],
    "an input that is altered": [["-DMISHAP=++*a"], "library/inputs-unaltered", /^draw_box altered its input x1/],
    "a crash in the second init": [
      ["-DSTARTING=static int starts; if (starts++) *(volatile int *)0 = 0", "-DHOOKS"],
      `${EXACT},attributes/clip-window/rectangle`,
      /^init crashes after an earlier session$/,
    ],
  };
  for (const [name, [defines, rules, title, build = buildLibrary]] of Object.entries(faults)) {
    needing(build === buildLibrary ? "cc" : "gfortran")(name, async () => {
      using folder = new Folder();
      await build(folder, defines);
      await build(folder, defines.filter((define) => define === "-DHOOKS"), "mended.so");
      const { findings } = await reportOf(folder, "--library", "libgpr.so", "--rules", rules);
      assertEquals(findings.length, 1);
      assertMatch(findings[0].title, title);
      folder.write("case.c", findings[0].example.listing);
      const shows = [];
      for (const library of ["./libgpr.so", "./mended.so"]) {
        assertEnded(await folder.run([...CC, "-Wall", "-Werror", "case.c", library, "-o", "case"]), 0);
        shows.push((await folder.run(["./case"])).code !== 0);
      }
      assertEquals(shows, [true, false]);
    });
  }
});

withC("a C program compiles, whichever routines it calls and however they are named", async () => {
  using folder = new Folder();
  const hooks = allCalls.filter(({ key }) => !/^(readWords|writeWords|eventCount|writeFile|deleteFile)$/.test(key));
  const called = new Set();
  const files = [];
  for (const rule of allRules) {
    const [setting] = settingsFor(reference, rule);
    const calls = saveCalls(
      (await runCase(reference, rule, setting, someInputs(rule, 1, 1)[0])).calls,
    );
    if (calls.every(({ call, within }) => called.has(call + Boolean(within)))) continue;
    for (const { call, within } of calls) called.add(call + Boolean(within));
    for (const suffix of ["", "_"]) {
      files.push(`case${files.length}.c`);
      const exported = new Set(hooks.map((routine) => linkName(routine) + suffix));
      folder.write(files.at(-1), asCProgram({ ...setting, calls, message: 'a "message"' }, exported));
    }
  }
  assert(called.size > 135);
  assertEnded(await folder.run([...CC, "-Wall", "-Werror", "-fsyntax-only", ...files]), 0);
});

withC("a library is told which hook would help", async () => {
  using folder = new Folder();
  await buildLibrary(folder, ["-DSTARTING=is_open = 1"]);
  assertEnded(
    await folder.gpr("check", "--library", "libgpr.so"),
    2,
    "cannot be started in any mode",
    "gpr_kit_declare",
  );
  await buildLibrary(folder, ["-Dgpr_$read_pixels=unused"]);
  assertEnded(
    await folder.gpr("check", "--library", "libgpr.so", "--rules", "fills/rectangle/"),
    2,
    "read_pixels or gpr_host_pixels",
  );
});

it("docs/library.md lists every hook", () => {
  const hooks = checkoutFile("conformance/adapters/gpr_kit.h").match(/(?<=^void )gpr_\w+/gm);
  assertEquals(hooks.filter((hook) => !checkoutFile("docs/library.md").includes(`\`${hook}\``)), []);
});

needing("python3")("a process is shown protocol lines, which it can be fed", async () => {
  const source = checkoutFile("examples/gpr.py");
  using folder = new Folder({ "gpr.py": source.replace(/(def rectangle\(.*\n)( +)/, "$1$2return\n$2") });
  const { findings } = await reportOf(folder, "--exec", "python3 gpr.py", "--rules", EXACT);
  const { listing, calls } = findings[0].example;
  const replies = (await folder.run(["python3", "gpr.py"], `${listing}\n`)).stdout.trim().split("\n").map((line) =>
    JSON.parse(line)
  );
  assertEquals(replies.length, calls.length + 2);
  assertEquals(replies.at(-1).result, calls.at(-1).outputs);
});

it("what an earlier machine leaves behind is traced to it, and blames no drawing routine", async () => {
  const leak = `setPlaneMask(mask) { globalThis.masked = true; gpr.setPlaneMask(mask); },
    rectangle: (w) => gpr.rectangle(globalThis.masked ? { ...w, width: 0 } : w)`;
  using folder = new Folder(tinyWith(leak));
  const { findings } = await reportOf(folder, "mine.ts", "--rules", `attributes/plane-mask/line,${EXACT}`);
  assertEquals(findings.map(({ title, routines }) => [title, routines]), [[
    "a session does not start afresh after an earlier session that called set_plane_mask",
    ["init", "terminate"],
  ]]);
  assertMatch(findings[0].example.code, /earlier session:\n\{\n.*\n.*init.*\n.*setPlaneMask.*\n\}/);
});

it("the last lines of standard error are whole", async () => {
  const dying = "line() { for (let n = 0; n < 99; n++) console.error(`line ${n} ${'x'.repeat(500)}`); Deno.exit(3); }";
  using folder = new Folder(tinyWith(dying));
  const { results } = await reportOf(folder, "mine.ts", "--rules", "drawing/line/path");
  const lines = results[0].failure.message.split("\n").slice(1);
  assertEquals(lines.filter((line) => !/^ {2}line \d+ x{500}$/.test(line)), []);
  assertStringIncludes(lines.at(-1), "line 98");
});

it("a next step lets as many rules run as it says", async () => {
  using folder = new Folder(tinyWith(`${TOO_WIDE}, line: undefined`));
  const selection = ["--rules", "drawing/line/,drawing/box/", "--runs", "5"];
  const before = await reportOf(folder, "mine.ts", ...selection);
  assertEquals(before.nextSteps[0].add, ["line"]);
  folder.write("mine.ts", tinyWith()["mine.ts"]);
  const after = await reportOf(folder, "mine.ts", ...selection);
  assertEquals(before.counts.unsupported - after.counts.unsupported, before.nextSteps[0].rules);
});
