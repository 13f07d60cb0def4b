import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { decode } from "../../conformance/packages/fast_png.ts";
import { libraryRules } from "../../conformance/runner/library_rules.ts";
import { rules } from "../../mod.ts";
import { allDefinitions } from "../definitions.ts";
import { assertEnded, checkoutFile, chromiumIn, Folder, needing, ROOT, tinyWith, TOO_WIDE } from "./testing.ts";

const EXACT = "fills/rectangle/exact";
const reportOf = async (folder, ...args) =>
  JSON.parse((await folder.gpr("check", "--reporter", "json", ...args)).stdout);

describe("gpr check on a module outside the checkout", () => {
  it("runs the attribute rules on one mode, one display and no read_pixels", async () => {
    using folder = new Folder(tinyWith());
    const { verdict, results } = await reportOf(folder, "mine.ts", "--strict", "--runs", "20");
    assertEquals(verdict, "conforms in part");
    for (const family of ["clip-window", "clipping-off", "origin", "plane-mask", "raster-op"]) {
      assertEquals(results.find(({ rule }) => rule === `attributes/${family}/line`).outcome, "pass");
    }
    assertEnded(
      await folder.gpr("check", "mine.ts", "--rules", "fills/", "--require", "fills/triangle/"),
      1,
      "REQUIRED",
    );
    assertEnded(await folder.gpr("check", "mine.ts", "--rules", "text/"), 2, "could not be checked");
  });

  it("uses the module's own deno.json, and lets it print", async () => {
    using folder = new Folder({
      ...tinyWith(),
      "deno.json": '{ "imports": { "base": "./mine.ts" } }',
      "loud.ts": 'console.log("hello"); export { default } from "base";',
    });
    assertEnded(await folder.gpr("check", "loud.ts", "--rules", EXACT), 0, "1 passed");
  });

  it("takes paths from the user's folder under `deno task`", async () => {
    using folder = new Folder(tinyWith());
    // As npx sets it. Deno would too, but not when this test runs under a task itself.
    folder.env.INIT_CWD = folder.path;
    const task = [Deno.execPath(), "task", "--config", `${ROOT}/deno.json`, "gpr"];
    assertEnded(await folder.run([...task, "check", "mine.ts", "--rules", EXACT]), 0, "1 passed");
  });

  it("gives a failure a command that repeats it", async () => {
    using folder = new Folder(tinyWith(TOO_WIDE));
    const { failure } = (await reportOf(folder, "mine.ts", "--chapter", "5", "--level", "manual", "--seed", "7"))
      .results.find(({ rule }) => rule === EXACT);
    const again = await reportOf(folder, ...failure.repeat.split(" check ")[1].split(" "));
    assertEquals(again.results.map(({ failure }) => failure), [failure]);
  });

  const modules = {
    "there is no module at": undefined,
    "the module does not load: SyntaxError": "export default {",
    "the module does not load: Error: early": 'throw new Error("early");',
    "has no default export": "export const mine = 1;",
    "name must be a string": "export default {};",
    "boot must return { gpr": 'export default { name: "x", displays: ["bw_800x1024"], modes: ["borrow"], boot() {} };',
    "exited with status 3": "Deno.exit(3);",
  };
  for (const [message, source] of Object.entries(modules)) {
    it(`exits 2 with: ${message}`, async () => {
      using folder = new Folder(source ? { "bad.ts": source } : {});
      assertEnded(await folder.gpr("check", "bad.ts"), 2, message);
    });
  }
});

describe("a mistyped command exits 2 with", () => {
  const mistakes = {
    'did you mean "attributes/"?': ["check", "--rules", "atributes/"],
    "Did you mean --strict?": ["check", "--strikt"],
    "Give a whole number": ["check", "--runs", "many"],
    "Give I/N": ["check", "--shard", "3/2"],
    "Choose from terminal, json": ["check", "--reporter", "xml"],
    "name only one of": ["check", "a.ts", "--exec", "b"],
    "it is named for two outputs": ["check", "--reporter", "html=r", "--reporter", "json=./r"],
    "rule ids, such as": ["explain", "fills/"],
    "cannot read none.json": ["replay", "none.json"],
  };
  for (const [message, args] of Object.entries(mistakes)) {
    it(message, async () => {
      using folder = new Folder();
      assertEnded(await folder.gpr(...args), 2, message);
    });
  }
});

it("list, explain and --help tell about the rules and the commands", async () => {
  using folder = new Folder();
  assertEquals(JSON.parse((await folder.gpr("list", "--json")).stdout), [...libraryRules, ...rules]);
  assertEnded(await folder.gpr("explain", EXACT), 0, "Source:", "await gpr.rectangle(");
  assertEnded(await folder.gpr("check", "--help"), 0, "--known-failures", "Exit status");
});

it("explain knows the line at which each rule is made", () => {
  for (const [id, place] of Object.entries(allDefinitions())) {
    const [file, line] = place.split(":");
    assertEquals(/\w\(|\w<.*>\(/.test(checkoutFile(file).split("\n")[line - 1]), true, `${id} is not at ${place}`);
  }
  assertEquals(allDefinitions()["attributes/origin/line"].split(":")[0], "conformance/rules/attributes/origin.ts");
});

it("shards run each rule once", async () => {
  using folder = new Folder();
  const shards = await Promise.all(
    [1, 2, 3].map((index) => reportOf(folder, "--chapter", "6", "--runs", "5", "--shard", `${index}/3`)),
  );
  const expected = rules.filter(({ chapter }) => chapter === 6).map(({ id }) => id);
  assertEquals(shards.flatMap(({ results }) => results.map(({ rule }) => rule)).sort(), expected.sort());
});

describe("known failures", () => {
  const args = ["check", "mine.ts", "--rules", "fills/rectangle/,drawing/line/path", "--known-failures", "known.txt"];

  it("are written with the comments kept, and then let the run pass", async () => {
    using folder = new Folder({ ...tinyWith(TOO_WIDE), "known.txt": "# mine\ndrawing/line/path\n" });
    assertEnded(await folder.gpr(...args), 1, "known.txt:2: drawing/line/path now passes; remove the line");
    assertEnded(await folder.gpr(...args, "--update-known-failures"), 0);
    assertEquals(folder.text("known.txt").split("\n").slice(1), ["# mine", EXACT, ""]);
    assertEnded(await folder.gpr(...args), 0, "conforms in part", "1 known to fail");
    folder.write("known.txt", `${EXACT}\nfills/rectangel/exact`);
    assertEnded(await folder.gpr(...args), 1, `is no rule's id (the nearest is "${EXACT}")`);
  });

  it("read the same however they were saved", async () => {
    using folder = new Folder(tinyWith(TOO_WIDE));
    const text = `\ufeff# café\r\n\r\n \t${EXACT}  # why\r\n`;
    const littleEndian = new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);
    for (
      const form of [
        text,
        littleEndian,
        littleEndian.subarray(2),
        littleEndian.map((_, at) => littleEndian[at ^ 1]),
      ]
    ) {
      folder.write("known.txt", form);
      assertEnded(await folder.gpr(...args), 0, "1 known to fail");
    }
  });
});

needing("chromium")("text from an implementation stays text in the terminal, in XML and in Chromium", async () => {
  const name = '<script>document.title="owned"</script>]]>&\x1b[2J';
  using folder = new Folder(tinyWith(`${TOO_WIDE}, line() { throw new Error(${JSON.stringify(name)}); }`, name));
  const ended = await folder.gpr(
    "check",
    "mine.ts",
    "--rules",
    `${EXACT},drawing/line/path,text/longest`,
    "--reporter",
    "junit=r.xml",
    "--reporter",
    "html=r.html",
  );
  assertEnded(ended, 1, "</script>]]>&\\u001b[2J does not conform");
  assert(!ended.stdout.includes("\x1b"));

  assertEquals(XMLValidator.validate(folder.text("r.xml")), true);
  const { testsuites } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(
    folder.text("r.xml"),
  );
  assertEquals([testsuites.tests, testsuites.failures, testsuites.errors, testsuites.skipped], [
    "3",
    "1",
    "1",
    undefined,
  ]);
  assertEquals(testsuites.name, name.replace("\x1b", "\\u001b"));

  const { stdout: page } = await folder.run([...chromiumIn(folder), "--dump-dom", `file://${folder.path}/r.html`]);
  assertMatch(page, /<h1 class="fail">&lt;script&gt;document/);
  assert(!page.includes("<script"));
  assertEquals([...page.matchAll(/<img alt="(\w+)"[^>]* src="data:image\/png/g)].map(([, alt]) => alt).slice(0, 3), [
    "Expected",
    "Actual",
    "Difference",
  ]);
  assertMatch(page, /<a class="fail" href="#finding-\d">rectangle 0\/1/);
});

describe("gpr replay", () => {
  it("fails a saved case where it failed, passes it elsewhere, and draws it", async () => {
    using folder = new Folder(tinyWith(TOO_WIDE));
    await folder.gpr("check", "mine.ts", "--rules", EXACT, "--save-cases", "cases");
    const file = "cases/fills.rectangle.exact.json";
    assertEnded(await folder.gpr("replay", file, "mine.ts", "--png", "bad.png"), 1, "1 failed");
    assertEnded(await folder.gpr("replay", file, "--png", "good.png"), 0, "1 passed");
    assertEquals(decode(folder.bytes("bad.png")).width, 8 * (3 * 2 + 4));
    assertEquals(decode(folder.bytes("good.png")).width, 8 * 2);
  });

  it("runs the vectors that gpr vectors writes", async () => {
    using folder = new Folder();
    assertEnded(await folder.gpr("vectors", "--chapter", "6", "-o", "v.json"), 0, "vectors for");
    assertEnded(await folder.gpr("replay", "v.json"), 0, " 0 failed, 0 unsupported");
  });
});

it("describeConformance shows unsupported rules as ignored, can be filtered, and needs no permission", async () => {
  using folder = new Folder({
    ...tinyWith(TOO_WIDE),
    "mine_test.ts": `import { describeConformance } from "${ROOT}/mod.ts"; import mine from "./mine.ts";
      describeConformance(mine, { rules: ["drawing/line/path", "${EXACT}", "text/longest"] });`,
  });
  const test = [Deno.execPath(), "test", "--no-check", "--config", `${ROOT}/deno.json`, "mine_test.ts"];
  const { code, stdout } = await folder.run(test);
  assertEquals([code, stdout.match(/1 passed \| 1 failed \| 1 ignored/)?.length], [1, 1], stdout);
  assertEnded(await folder.run([...test, "--filter", "drawing/line/path"]), 0, "1 passed | 0 failed | 2 filtered out");
});

it("the import map for JSR differs from deno.json only in the two std packages", () => {
  const own = (path) =>
    Object.entries(JSON.parse(checkoutFile(path)).imports).filter(([name]) => !name.startsWith("@std/"));
  assertEquals(own("jsr_imports.json"), own("deno.json"));
});

it("a case file that is too long is refused by its size, before it is read", async () => {
  using folder = new Folder({ "huge.json": "{ " });
  Deno.truncateSync(`${folder.path}/huge.json`, 700_000_000);
  assertEnded(await folder.gpr("replay", "huge.json"), 2, "it has 700000000 bytes or more, and the limit is 536870888");
});
