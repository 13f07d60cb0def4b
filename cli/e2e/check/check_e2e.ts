import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { buildLibrary } from "../library/small_library.ts";
import { assertEnded, checkoutFile, Folder, needing, reportOf, ROOT, tinyWith, TOO_WIDE } from "../testing.ts";

const EXACT = "fills/rectangle/exact";

function referenceWith(boot) {
  return {
    "mine.ts": `import { reference } from "${ROOT}/reference/mod.ts";
      export default { ...reference, boot(display) { const machine = reference.boot(display); const { gpr } = machine; ${boot} } };`,
  };
}

needing("cc")("a library's printf before a crash is shown", async () => {
  using folder = new Folder();
  await buildLibrary(folder, ['-DFILLING=printf("about to fill"); *(volatile int *)0 = 0']);
  assertEnded(await folder.gpr("check", "--library", "libgpr.so", "--rules", EXACT), 1, "about to fill");
});

describe("nothing is lost:", () => {
  const update = ["--update-known-failures", "--known-failures"];

  it("a file that is no list of known failures is left alone", async () => {
    using folder = new Folder({ ...tinyWith(TOO_WIDE), "paths.txt": "src/main\n" });
    const source = folder.text("mine.ts");
    for (const file of ["mine.ts", "paths.txt"]) {
      assertEnded(
        await folder.gpr("check", "mine.ts", "--rules", EXACT, ...update, file),
        2,
        "is not a list of known failures",
      );
    }
    assertEnded(await folder.gpr("check", "mine.ts", "--reporter", "json=./mine.ts"), 2, "it is an input");
    assertEquals(folder.text("mine.ts"), source);
  });

  it("an update says what it adds and removes", async () => {
    using folder = new Folder({ ...tinyWith(TOO_WIDE), "known.txt": "drawing/line/path\n" });
    const ended = await folder.gpr("check", "mine.ts", "--rules", `drawing/line/path,${EXACT}`, ...update, "known.txt");
    assertEnded(ended, 0, `known.txt: added ${EXACT}`, "known.txt: removed drawing/line/path");
  });

  it("an entry outlasts a run without the mode or display in which it fails", async () => {
    const line = `${EXACT} # on one display`;
    using folder = new Folder({ "known.txt": line });
    for (const narrowing of [["--mode", "borrow"], ["--display", "bw_800x1024"]]) {
      assertEnded(await folder.gpr("check", "--rules", EXACT, ...narrowing, ...update, "known.txt"), 0);
      assertStringIncludes(folder.text("known.txt"), line);
    }
  });

  it("shards that update one list at once keep each other's entries", async () => {
    using folder = new Folder(tinyWith(`${TOO_WIDE}, line() {}`));
    const args = ["check", "mine.ts", "--rules", `drawing/line/path,${EXACT}`, ...update, "known.txt", "--shard"];
    await Promise.all(["1/2", "2/2"].map((shard) => folder.gpr(...args, shard)));
    assertEquals(folder.text("known.txt").trim().split("\n").slice(1).sort(), ["drawing/line/path", EXACT]);
  });

  for (const [file, cause] of [[".", "it is a folder"], ["/dev/full", "no space left"]]) {
    it(`a report that cannot be written to ${file} costs no other, nor the verdict`, async () => {
      using folder = new Folder();
      const ended = await folder.gpr(
        "check",
        "--rules",
        EXACT,
        "--reporter",
        `html=${file}`,
        "--reporter",
        "json=r.json",
      );
      assertEnded(ended, 2, cause, "reference conforms");
      assertEquals(JSON.parse(folder.text("r.json")).ok, true);
    });
  }
});

describe("the verdict does not mislead:", () => {
  it("a display that has no routines is named", async () => {
    using folder = new Folder(referenceWith('return display === "bw_1024x800" ? { gpr: {} } : machine;'));
    const { verdict, complete } = await reportOf(folder, "mine.ts", "--rules", EXACT);
    assertEquals([verdict, complete], ["conforms in part", false]);
    assertEnded(await folder.gpr("check", "mine.ts", "--rules", EXACT), 0, "the display bw_1024x800 lacks routines");
    assertEnded(await folder.gpr("check", "mine.ts", "--rules", EXACT, "--require", EXACT), 1, "is required");
  });

  it("so is a mode whose pixels cannot be seen", async () => {
    using folder = new Folder(referenceWith("return { gpr };"));
    assertEnded(await folder.gpr("check", "mine.ts", "--rules", EXACT), 0, "in part", "the mode frame lacks routines");
  });

  it("no run conforms with nothing passed, and a narrowed one says so", async () => {
    using folder = new Folder(tinyWith("rectangle() { throw new Error('no'); }"));
    const ended = await folder.gpr("check", "mine.ts", "--rules", "fills/beyond-edge/rectangle");
    assertEnded(ended, 2, "could not be checked: 0 passed, 0 failed, 1 warned (1 of ");
  });
});

describe("a file of cases is refused, with the field's name, for", () => {
  const init = { call: "gpr_$init", inputs: { mode: "borrow", unit: 1, size: { width: 9, height: 9 }, hiPlane: 0 } };
  const asking = (call, demand) => ({ calls: [init, { call, inputs: {}, ...demand }] });
  const stage = { x: 0, y: 0, width: 9, height: 9 };
  const mistakes = {
    'calls.1.expected: there is no such field; did you mean "expect"?': asking("gpr_$inq_cp", { expected: {} }),
    "calls.1.expect.x: there is no such field": asking("gpr_$inq_cp", { expect: { x: 99 } }),
    'inq_cp has no output "z"': asking("gpr_$inq_cp", { expect: { outputs: { z: 1 } } }),
    "x must be an integer": asking("gpr_$inq_cp", { expect: { outputs: { x: "1" } } }),
    'origin has no field "X"': asking("gpr_$inq_coordinate_origin", { expect: { outputs: { origin: { X: 1 } } } }),
    'inq_cp has no input "x"': asking("gpr_$inq_cp", { inputs: { x: 1 } }),
    '"bad_bitmp" is neither true nor a status': asking("gpr_$inq_cp", { expect: { refused: "bad_bitmp" } }),
    "input.from: it must be an object": { rule: "drawing/position/move", input: { stage, from: "here" }, calls: [] },
    "input.to: drawing/position/move cannot take": {
      rule: "drawing/position/move",
      input: { stage, to: { x: 1e9, y: 0 } },
      calls: [],
    },
  };
  for (const [message, saved] of Object.entries(mistakes)) {
    it(message, async () => {
      const cases = [{ display: "bw_800x1024", mode: "borrow", ...saved }];
      using folder = new Folder({ "case.json": JSON.stringify({ format: "gpr-cases", version: 1, cases }) });
      assertEnded(await folder.gpr("replay", "case.json"), 2, message);
    });
  }
});

it("--version gives the package's", async () => {
  using folder = new Folder();
  assertEquals((await folder.gpr("--version")).stdout, `${JSON.parse(checkoutFile("package.json")).version}\n`);
});
