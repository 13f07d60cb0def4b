// @ts-nocheck Tests carry no types.
import { assert, assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../reference/mod.ts";
import { faults } from "./calibration/faults/mod.ts";
import { check } from "../check.ts";
import { allRules } from "./rules/mod.ts";
import { rule } from "./runner/rule.ts";
import { runRule } from "./runner/run_rule.ts";

const EXACT = "fills/rectangle/exact";
const faulty = (name) => faults.find((fault) => fault.name === name).apply(reference);
const withGpr = (change) => ({
  ...reference,
  boot(display) {
    const machine = reference.boot(display);
    return { ...machine, gpr: { ...machine.gpr, ...change(machine.gpr) } };
  },
});
const resultOf = async (implementation, id = EXACT, options = {}) =>
  (await check(implementation, { rules: [id], ...options })).results[0];

describe("the verdict", () => {
  const summary = ({ ok, complete, verdict }) => [ok, complete, verdict];
  const partial = withGpr(() => ({ triangle: undefined }));

  it("is `conforms` when all that was selected passes", async () => {
    assertEquals(summary(await check(reference, { rules: [EXACT] })), [true, true, "conforms"]);
  });

  it("is `conforms in part` when a routine is missing, unless it is required", async () => {
    const rules = [EXACT, "fills/triangle/"];
    assertEquals(summary(await check(partial, { rules })), [true, false, "conforms in part"]);
    assertEquals(summary(await check(partial, { rules, require: ["fills/"] })), [false, false, "does not conform"]);
  });

  it("is `could not be checked` when nothing ran", async () => {
    assertEquals(summary(await check(partial, { rules: ["fills/triangle/"] })), [false, false, "could not be checked"]);
  });

  it("counts an inferred rule only under strict", async () => {
    const lopsided = faulty("a disc is lopsided");
    const rules = ["fills/circle-filled/symmetric", "fills/triangle/area"];
    const lenient = await check(lopsided, { rules });
    assertEquals([lenient.ok, lenient.counts.warnings, lenient.counts.fail], [true, 1, 1]);
    assertEquals((await check(lopsided, { rules, strict: true })).ok, false);
  });

  it("comes at the first failure under bail", async () => {
    const { results, counts } = await check(faulty("a rectangle includes its far edge"), {
      rules: ["fills/rectangle/"],
      bail: true,
    });
    assertEquals([results.length, counts.notRun], [1, 1]);
  });
});

describe("a failure", () => {
  const tall = faulty("a rectangle includes its far edge");

  it("is shrunk, and shows the pixels", async () => {
    const { failure } = await resultOf(tall);
    assertStringIncludes(failure.code, "await gpr.rectangle({ x: 0, y: 0, width: 1, height: 1 });");
    const { expected, actual, width } = failure.pixels;
    assertEquals([...expected.keys()].filter((index) => expected[index] !== actual[index]), [width]);
  });

  it("has code that gives the same pixels when it is pasted", async () => {
    const { failure } = await resultOf(faulty("a BLT drops its last row"), "blt/from-memory/pixel-blt");
    const [calls] = failure.code.split(/\n(?:\/\/ The last condition|if \()/);
    const run = new (async () => {}).constructor("implementation", calls.replace(/const \w+ = (.*);$/, "return $1;"));
    assertEquals([...await run(faulty("a BLT drops its last row"))], failure.pixels.actual);
    assertEquals([...await run(reference)], failure.pixels.expected);
  });

  it("is plain data, the same for the same seed, and whatever else runs", async () => {
    const result = await resultOf(tall);
    assertEquals(JSON.parse(JSON.stringify(result)), result);
    assertEquals(
      (await check(tall, { rules: ["fills/value/", EXACT] })).results.find(({ rule }) => rule === EXACT),
      result,
    );
  });

  it("names the one mode that has the fault", async () => {
    const { failedIn } = await resultOf(
      faulty("ops 8 and 14 are swapped in frames"),
      "attributes/raster-op/truth-table",
    );
    assertEquals([...new Set(failedIn.map(({ mode }) => mode))], ["frame"]);
  });
});

describe("an implementation", () => {
  it("gets other cases from another seed", async () => {
    const drawn = async (seed) => {
      const windows = [];
      await resultOf(
        withGpr((gpr) => ({
          rectangle: (window) => {
            windows.push(window);
            gpr.rectangle(window);
          },
        })),
        EXACT,
        { seed },
      );
      return JSON.stringify(windows);
    };
    assert(await drawn(1) !== await drawn(2));
  });

  it("may answer with promises, refuse with plain objects, and have statuses of its own", async () => {
    const setRasterOp = (gpr) => async (plane, op) =>
      op > 15 ? await Promise.reject({ status: "mine", code: 7 }) : gpr.setRasterOp(plane, op);
    const { results } = await check(withGpr((gpr) => ({ setRasterOp: setRasterOp(gpr) })), {
      rules: ["attributes/raster-op/above-15/"],
    });
    assertEquals(results.map(({ outcome }) => outcome), ["pass", "fail"]);
  });

  it("that throws has crashed, and has not refused", async () => {
    const crashing = withGpr((gpr) => ({ setRasterOp: (plane, op) => op > 15 ? null.x : gpr.setRasterOp(plane, op) }));
    const { outcome, failure } = await resultOf(crashing, "attributes/raster-op/above-15/refused");
    assertEquals(outcome, "crash");
    assertMatch(failure.message, /^set_raster_op threw TypeError/);
  });

  it("that returns nonsense is told what", async () => {
    const { failure } = await resultOf(withGpr(() => ({ inqCp: () => ({ x: "1", y: 2 }) })), "drawing/position/move");
    assertStringIncludes(
      failure.message,
      'inq_cp returned nonsense: its result.x must be an integer from -32768 to 32767, but is "1"',
    );
  });

  it("that never answers times out", async () => {
    const { outcome, failure } = await resultOf(withGpr(() => ({ rectangle: () => new Promise(() => {}) })), EXACT, {
      timeout: 20,
    });
    assertEquals([outcome, failure.message], ["timeout", "rectangle did not answer within 0.02 s"]);
  });

  it("with no host is checked through read_pixels", async () => {
    const bare = (inner) => ({ ...inner, boot: (display) => ({ gpr: inner.boot(display).gpr }) });
    const { counts } = await check(bare(reference), { strict: true, runs: 10 });
    assert(counts.fail + counts.crash === 0 && counts.pass > 550, JSON.stringify(counts));
    assertEquals((await resultOf(bare(faulty("a rectangle includes its far edge")))).outcome, "fail");
  });
});

describe("check rejects, naming the cause,", () => {
  const bad = [
    [undefined, {}, "must be { name, displays, modes, boot }"],
    [{ ...reference, modes: ["borow"] }, {}, '"borow" is not one of borrow'],
    [{ ...reference, boot: () => ({}) }, {}, "boot must return { gpr"],
    [{ ...reference, boot: () => null.x }, {}, 'boot("bw_800x1024") threw TypeError'],
    [{ ...reference, boot: () => ({ gpr: { set_bitmap() {} } }) }, {}, "must be named in camel case: setBitmap"],
    [reference, { rules: ["atributes/"] }, 'did you mean "attributes/"?'],
    [reference, { run: 5 }, 'did you mean "runs"?'],
    [reference, { runs: 0 }, "runs must be a whole number from 1"],
    [reference, { chapters: [9] }, "9 is not one of"],
  ];
  for (const [implementation, options, message] of bad) {
    it(message, async () => {
      await assertRejects(() => check(implementation, options), Error, message);
    });
  }
});

describe("a rule", () => {
  it("that checks nothing, or never reaches its situation, is the kit's own error", async () => {
    const bodies = [async () => {}, (t) => {
      t.mustReach("the moon", false);
      return t.accepts(() => t.gpr.inqConfig());
    }];
    const reasons = [];
    for (const body of bodies) {
      const { kitError, reason } = await runRule(reference, rule({ id: "modes/x", about: [], body }), {
        seed: 1,
        runs: 5,
      });
      reasons.push(kitError && reason);
    }
    assertEquals(reasons, ["no case reached a check", "no case reached the moon"]);
  });

  it("has an id of its own, one sentence and a source", () => {
    assertEquals(new Set(allRules.map(({ id }) => id)).size, allRules.length);
    for (const { id, statement, source, chapter, level } of allRules) {
      assertMatch(id, /^[a-z]+(\/[a-z0-9-]+)+$/);
      assert(statement.endsWith(".") && !/\. [A-Z]/.test(statement) && source && chapter, id);
      assert(level !== "guide" || source.includes("Guide"), id);
    }
  });
});
