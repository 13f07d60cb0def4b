// @ts-nocheck Tests carry no types.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { check, GprError, reference } from "../../../mod.ts";
import { under, wrapper } from "../../calibration/wrapper.ts";
import { htmlReport } from "../../reports/html.ts";
import { terminalReport } from "../../reports/terminal.ts";
import { allRules } from "../../rules/mod.ts";
import { runCase } from "../run_case.ts";
import { sampleInputs } from "../run_rule.ts";
import { saveCalls } from "../saved_calls.ts";
import { asTypeScript } from "../typescript_listing.ts";
import { diagnose } from "./mod.ts";

const planted = {
  "allocate_bitmap crashes for depths 2 to 7": (m) => ({
    allocateBitmap: (size, hiPlane, block) => hiPlane % 7 === 0 ? m.allocateBitmap(size, hiPlane, block) : null.depth,
  }),
  "set_text_path has no effect": () => ({ setTextPath() {} }),
  "circle ignores set_plane_mask": (m) => ({ circle: (...args) => under(m, { mask: 0xff }, () => m.circle(...args)) }),
  "circle_filled refuses a lawful call with dimension_too_big for radius 6 or more": (m) => ({
    circleFilled(center, radius) {
      if (radius > 5) throw new GprError("dimension_too_big");
      m.circleFilled(center, radius);
    },
  }),
  "draw_box draws the wrong pixels in direct mode": (m) => ({
    drawBox: (x1, y1, x2, y2) => m.drawBox(x1, y1, m.mode === "direct" ? x1 : x2, y2),
  }),
  "inq_fill_value gives a wrong result": (m) => ({ inqFillValue: () => m.inqFillValue() ^ 1 }),
};
const RULES = [
  "bitmaps/allocate/",
  "attributes/plane-mask/",
  "attributes/stored/",
  "attributes/default/",
  "drawing/box/",
  "fills/circle-filled/",
  "text/path/",
];

function faulty(...changes) {
  return changes.reduce((inner, change) => wrapper("faulty", change)(inner), reference);
}

function checked(...changes) {
  return check(faulty(...changes), { rules: RULES, runs: 20 });
}

describe("one fault gives one finding:", () => {
  for (const [title, change] of Object.entries(planted)) {
    it(title, async () => {
      const { findings } = await checked(change);
      assertEquals(findings.map(({ title, routines }) => [title, routines]), [[title, [title.split(" ")[0]]]]);
    });
  }
});

const report = await checked(...Object.values(planted));

describe("with six faults at once", () => {
  const { findings, results } = report;

  it("each leads a finding", () => {
    assertEquals(
      findings.map(({ routines }) => routines[0]).sort(),
      Object.keys(planted).map((title) => title.split(" ")[0]).sort(),
    );
  });

  it("every miss is in exactly one", () => {
    assertEquals(
      findings.flatMap(({ rules }) => rules).sort(),
      results.filter(({ failure }) => failure).map(({ rule }) => rule).sort(),
    );
  });

  it("the terminal names them all, and ends with the verdict", () => {
    const text = terminalReport(report);
    for (const { title } of findings) assertStringIncludes(text, title);
    assertMatch(text, /does not conform: .*$/);
  });

  it("the page paints only the blamed routines", () => {
    const painted = [...htmlReport(report).matchAll(/<a class="(?:fail|warn)" href="#finding-\d">(\w+) /g)];
    assertEquals(painted.map((match) => match[1]).sort(), findings.map(({ routines }) => routines[0]).sort());
  });
});

it("25 findings fit in a few screens", async () => {
  const drawing = Object.keys(reference.boot("bw_1024x800").gpr).filter((key) => !/^(init|acquire|set|move)/.test(key));
  const crashing = () => Object.fromEntries(drawing.map((key) => [key, () => null.field]));
  const report = await check(faulty(crashing), { chapters: [5, 6, 7], runs: 1 });
  assert(report.findings.length >= 25);
  report.findings.length = 25;
  assert(terminalReport(report).split("\n").length < 150);
});

it("with a model, a case loses the calls that do not matter", async () => {
  const implementation = faulty(planted["allocate_bitmap crashes for depths 2 to 7"]);
  const options = { seed: 1, runs: 20, timeout: 1000 };
  const { results } = await check(implementation, { ...options, rules: ["bitmaps/current/line"] });
  const { findings } = await diagnose(results, { options, implementation, rules: allRules, model: reference });
  assert(results[0].failure.calls.length > 5);
  assertEquals(findings[0].example.calls.map(({ call }) => call), [
    "gpr_$init",
    "gpr_$allocate_attribute_block",
    "gpr_$allocate_bitmap",
  ]);
});

describe("a listing", () => {
  async function listingOf(script, input = {}) {
    const { calls } = await runCase(reference, script, { display: "bw_1024x800", mode: "direct" }, input);
    return asTypeScript({ display: "bw_1024x800", calls: saveCalls(calls) });
  }

  it("folds repeats", async () => {
    const body = async (t) => {
      for (let turn = 0; turn < 10_170; turn++) await t.gpr.inqConfig();
    };
    assertEquals((await listingOf({ about: [], body })).split("\n").slice(1), [
      "for (let turn = 0; turn < 10170; turn++) {",
      "  await gpr.inqConfig();",
      "}",
    ]);
  });

  it("has a refresh procedure's own calls in its body, and runs", async () => {
    const rule = allRules.find(({ id }) => id === "direct/refresh/procedure-draws");
    const code = await listingOf(rule, sampleInputs(rule, 1, 1)[0]);
    assertMatch(code, /setRefreshEntry\(async \(...args\) => \{[^}]*await gpr.setFillValue/);
    const logged = [];
    await new (async () => {}).constructor("implementation", "console", code)(reference, {
      log: (name) => logged.push(name),
    });
    assert(logged.includes("refresh window"));
  });

  it("has a font's metrics and glyphs", async () => {
    const { findings } = await check(faulty(() => ({ text() {} })), { rules: ["text/glyphs/placed"] });
    assertMatch(findings[0].example.code, /\/\/ "A": left -?\d, right \d.*\n(.*\n)+\/\/ .*#/);
  });
});
