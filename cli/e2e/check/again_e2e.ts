import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { XMLParser } from "fast-xml-parser";
import { assertEnded, Folder, reportOf, ROOT, tinyWith, TOO_WIDE } from "../testing.ts";
import { progressLine } from "../../check/progress.ts";

const SOME = ["--rules", "fills/rectangle/,drawing/line/,attributes/clip-window/", "--runs", "20"];
const NO_LINE = "line() {}";
const NO_CLIP = "setClipWindow() {}";

function withFaults(folder, ...routines) {
  folder.write("mine.ts", tinyWith(routines.join())["mine.ts"]);
}

describe("--again", () => {
  it("runs what missed, with the same cases, and says what is mended and what is still there", async () => {
    using folder = new Folder(tinyWith(`${TOO_WIDE}, ${NO_LINE}`));
    const first = await reportOf(folder, "mine.ts", ...SOME, "--seed", "7");
    const missed = first.results.filter(({ failure }) => failure).map(({ rule }) => rule);
    withFaults(folder, TOO_WIDE);
    const { results, changes, seed, runs } = await reportOf(folder, "./mine.ts", "--again");
    assertEquals([results.map(({ rule }) => rule), seed, runs], [missed, 7, 20]);
    assert(changes.mendedFindings.includes("line has no effect"));
    assert(changes.remaining.includes("fills/rectangle/exact"));
    withFaults(folder);
    assertEnded(await folder.gpr("check", "mine.ts", "--again"), 0, "0 new, 0 still there", "Mended: rectangle");
    assertEnded(await folder.gpr("check", "mine.ts", "--again"), 2, "nothing to run again");
  });

  it("with a number runs one finding, and leaves the numbers as they are", async () => {
    using folder = new Folder(tinyWith(`${TOO_WIDE}, ${NO_LINE}`));
    const { findings } = await reportOf(folder, "mine.ts", ...SOME);
    await folder.gpr("check", "mine.ts", "--rules", "drawing/line/path");
    for (const number of [2, 1, 2]) {
      const { results } = await reportOf(folder, "mine.ts", "--again", `${number}`);
      assertEquals(results.map(({ rule }) => rule).sort(), findings[number - 1].rules.toSorted());
    }
    assertEnded(await folder.gpr("check", "mine.ts", "--again", "99"), 2, "there is no finding 99");
  });

  it("says so if there has been no run", async () => {
    using folder = new Folder(tinyWith());
    assertEnded(await folder.gpr("check", "mine.ts", "--again"), 2, "needs an earlier run");
  });
});

describe("--since", () => {
  it("tells new misses from old, and does not take a deleted routine for a mended one", async () => {
    using folder = new Folder(tinyWith(NO_LINE));
    await folder.gpr("check", "mine.ts", ...SOME, "--reporter", "json=before.json");
    withFaults(folder, "line: undefined", NO_CLIP);
    const { changes } = await reportOf(folder, "mine.ts", ...SOME, "--since", "before.json");
    assertEquals([changes.mended, changes.remaining], [[], []]);
    assert(
      changes.added.includes("attributes/clip-window/rectangle") && changes.undecided.includes("drawing/line/path"),
    );
  });

  it("takes the reports of earlier releases", async () => {
    using folder = new Folder();
    for (const release of ["0d63a7d", "f879020"]) {
      const report = `${ROOT}/fixtures/${release}/report.json`;
      assertEnded(await folder.gpr("check", "--again", "--since", report), 0, "mended, 0 new, 0 still there");
    }
  });

  it("names what is wrong with another kind of file", async () => {
    using folder = new Folder({ "a.json": "{}", "b.json": "<html>", "c.json": '{"format":"gpr-report","version":1}' });
    for (
      const [file, cause] of [["a.json", "is not a report"], ["b.json", "is not JSON"], ["c.json", "c.json: seed"]]
    ) {
      assertEnded(await folder.gpr("check", "--since", file), 2, cause);
    }
  });
});

it("a fault that needs an earlier session is repeated by its command, its saved case and --again", async () => {
  const leak = `setPlaneMask(mask) { globalThis.masked = true; gpr.setPlaneMask(mask); },
    rectangle: (w) => gpr.rectangle(globalThis.masked ? { ...w, width: 0 } : w)`;
  using folder = new Folder(tinyWith(leak));
  const rules = ["--rules", "attributes/plane-mask/line,fills/rectangle/exact"];
  const { findings: [{ example }] } = await reportOf(folder, "mine.ts", ...rules, "--save-cases", "cases");
  assertEquals(example.unproved, undefined);
  const repeat = example.repeat.replace("deno task gpr ", "").split(" ");
  const commands = [repeat, ["replay", "cases/fills.rectangle.exact.json", "mine.ts"], ["check", "mine.ts", "--again"]];
  for (const command of commands) assertEnded(await folder.gpr(...command), 1);
  withFaults(folder);
  for (const command of commands) assertEnded(await folder.gpr(...command), 0);
});

it("at 80 columns no line is longer, and the listing is still the same program", async () => {
  using folder = new Folder(tinyWith(`${TOO_WIDE}, ${NO_LINE}, ${NO_CLIP}`));
  const { findings } = await reportOf(folder, "mine.ts", ...SOME);
  folder.env.COLUMNS = "80";
  const { stdout } = await folder.gpr("check", "mine.ts", ...SOME, "--verbose");
  assertEquals(stdout.split("\n").filter((line) => line.length > 80), []);
  const squeezed = (text) => text.replace(/\s|\/\//g, "");
  for (const { example } of findings) assert(squeezed(stdout).includes(squeezed(example.code)), example.code);
});

it("progress has the time so far and the time to go", () => {
  assertEquals(
    progressLine({ done: 10, total: 40, what: "rules" }, 65_000, 20_000),
    "1:05 elapsed, about 1:00 left: 10/40 rules",
  );
});

it("a redirected run prints a line now and then, and JUnit has each rule's time", async () => {
  const slow =
    "async line(x, y) { await (globalThis.waited ??= Promise.all([new Promise((go) => setTimeout(go, 11_000))])); gpr.line(x, y); }";
  using folder = new Folder(tinyWith(slow));
  const args = ["--rules", "drawing/line/path", "--timeout", "99", "--reporter", "junit"];
  const { stdout, stderr } = await folder.gpr("check", "mine.ts", ...args);
  assertMatch(stderr, /^0:1\d elapsed: 0\/1 rules, 0 missed$/m);
  const { testsuites } = new XMLParser({ ignoreAttributes: false }).parse(stdout);
  assert(Number(testsuites.testsuite.testcase["@_time"]) >= 11);
});
