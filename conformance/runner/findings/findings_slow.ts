import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { check, GprError, reference } from "../../../mod.ts";
import { faults } from "../../calibration/faults/mod.ts";
import { around, refuse, under, unlessRefused, wrapper } from "../../calibration/wrapper.ts";
import { htmlReport } from "../../reports/html.ts";
import { terminalReport } from "../../reports/terminal.ts";
import { allRules } from "../../rules/mod.ts";
import { runCase } from "../run_case.ts";
import { sampleInputs } from "../run_rule.ts";
import { saveCalls } from "../saved_calls.ts";
import { asTypeScript } from "../typescript_listing.ts";
import { nextSteps } from "./next_steps.ts";

const planted = {
  "allocate_bitmap crashes for depths 2 to 7": (m) => ({
    allocateBitmap: (size, hiPlane, block) => hiPlane % 7 === 0 ? m.allocateBitmap(size, hiPlane, block) : null.depth,
  }),
  "set_text_path has no effect on inq_cp, text and inq_text_path": () => ({ setTextPath() {} }),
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

  it("the page has no routine green about which a rule missed, and links to the notes", () => {
    const page = htmlReport(report);
    const involved = results.filter(({ failure }) => failure).flatMap(({ routines }) => routines);
    assertEquals(involved.filter((name) => page.includes(`<span class="pass">${name} `)), []);
    for (const { notes } of findings) assertStringIncludes(page, `href="${notes}"`);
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

it("a case loses the calls that do not matter", async () => {
  const implementation = faulty(planted["allocate_bitmap crashes for depths 2 to 7"]);
  const { results, findings } = await check(implementation, { runs: 20, rules: ["bitmaps/current/line"] });
  assert(results[0].failure.calls.length > 5);
  assertEquals(findings[0].example.calls.map(({ call }) => call), [
    "gpr_$init",
    "gpr_$allocate_attribute_block",
    "gpr_$allocate_bitmap",
  ]);
});

it("init, which every case calls, is not blamed for the misses of others", async () => {
  const kept = [
    "terminate",
    "acquireDisplay",
    "releaseDisplay",
    "inqBitmapDimensions",
    "inqConstraints",
    "setFillValue",
    "rectangle",
  ];
  const boot = (display) => {
    const { gpr, host } = reference.boot(display);
    const init = (mode, unit, size) => {
      const bitmap = gpr.init(mode, unit, size, 7);
      gpr.setClippingActive(false);
      return bitmap;
    };
    const sound = Object.fromEntries(kept.map((name) => [name, gpr[name]]));
    return { host: { pixels: host.pixels }, gpr: { ...sound, init, setPlaneMask() {}, triangle() {} } };
  };
  const { findings } = await check({ name: "", displays: ["color_1024x1024x8"], modes: ["direct"], boot }, {
    runs: 20,
  });
  assertEquals(findings.filter(({ blocking }) => blocking).map(({ title }) => title).sort(), [
    "init starts with the wrong clipping switch",
    "init starts with the wrong depth",
    "set_plane_mask has no effect on inq_constraints and rectangle",
    "triangle has no effect",
  ]);
  assertEquals(findings.filter(({ routines }) => routines[0] === "init").flatMap(({ rules }) => rules).sort(), [
    "attributes/default/clipping-switch",
    "displays/fewer-planes",
  ]);
});

describe("a wrong default that no routine sets or reports", () => {
  const partial = (kept, change) => ({
    ...reference,
    displays: ["color_1024x1024x8"],
    modes: ["borrow"],
    boot(display) {
      const { gpr } = reference.boot(display);
      const names = ["init", "terminate", "readPixels", ...kept];
      return { gpr: { ...Object.fromEntries(names.map((name) => [name, gpr[name]])), ...change(gpr) } };
    },
  });
  const starting = (setter, ...args) => (gpr) => ({
    init(...inputs) {
      const bitmap = gpr.init(...inputs);
      gpr[setter](...args);
      return bitmap;
    },
  });
  const titlesOf = async (implementation) => (await check(implementation, { runs: 10 })).findings.map((f) => f.title);

  for (const [part, ...call] of [["plane mask", "setPlaneMask", 0xfe], ["fill value", "setFillValue", 2]]) {
    it(`is blamed on init: the ${part}`, async () => {
      const titles = await titlesOf(partial(["writePixels", "rectangle", "triangle"], starting(...call)));
      assertEquals(titles, [`init starts with the wrong ${part}`]);
    });
  }

  it("is not supposed if another routine draws rightly with the default", async () => {
    const inTwo = (gpr, key) => (...args) => {
      gpr.setFillValue(2);
      gpr[key](...args);
      gpr.setFillValue(1);
    };
    const wrong = (gpr) => ({ triangle: inTwo(gpr, "triangle"), trapezoid: inTwo(gpr, "trapezoid") });
    const titles = await titlesOf(partial(["writePixels", "rectangle"], wrong));
    assert(titles.length > 0 && titles.every((title) => !title.includes("init")), titles.join("; "));
  });
});

describe("a descriptor that is 0", () => {
  const nil = faulty(() => ({ allocateAttributeBlock: () => 0 }));

  it("is blamed on its maker, and checked", async () => {
    const { findings: [{ routines, example }] } = await check(nil, { rules: ["attributes/block/not-nil"] });
    assertEquals(routines, ["allocate_attribute_block"]);
    assertMatch(example.code, /const attributes1 = await gpr.allocateAttributeBlock[^]*attributes1 === 0/);
  });

  it("from init is not taken for a wrong default", async () => {
    const zero = faulty((m) => ({ init: (...args) => m.init(...args) && 0 }));
    const { findings } = await check(zero, { rules: ["bitmaps/allocate/not-nil"] });
    assertEquals(findings[0].title, "init gives the descriptor 0, which means none");
  });

  it("from init is not blamed for blocks that repeat", async () => {
    const boot = () => ({ gpr: { init: () => 0, terminate() {}, allocateAttributeBlock: () => 3 } });
    const both = { name: "", displays: ["bw_1024x800"], modes: ["borrow"], boot };
    const { findings } = await check(both, { rules: ["attributes/block/unique"] });
    assertEquals(findings[0].routines[0], "allocate_attribute_block");
  });

  it("is named by its maker where it is used", async () => {
    const { findings: [{ example }] } = await check(nil, { rules: ["attributes/block/reported"] });
    assertMatch(example.code, /\(.*attributes\d\)/);
  });
});

it("status numbers of one's own are one finding, which is named after no routine", async () => {
  const own = (m) =>
    around(m, Object.keys(reference.boot("bw_1024x800").gpr), (call) =>
      unlessRefused(call, () => {
        throw { status: "mine", code: 4711 };
      }));
  const { findings } = await check(faulty(own), {
    rules: ["drawing/out-of-bounds/", "attributes/raster-op/"],
    runs: 5,
  });
  assertEquals(findings.length, 1);
  assertMatch(findings[0].title, /^each of \d+ routines refuses with the wrong status$/);
});

it("a crash that moves from call to call is put down to the earlier call", async () => {
  const damaging = (m) => {
    let isDamaged = false;
    const all = around(m, Object.keys(reference.boot("bw_1024x800").gpr), (call) => isDamaged ? null.heap : call());
    const polyline = (points) => {
      all.polyline(points);
      isDamaged = true;
    };
    return { ...all, polyline };
  };
  const rules = [
    "drawing/polyline/",
    "drawing/position/",
    "attributes/plane-mask/polyline",
    "attributes/origin/polyline",
  ];
  const { findings } = await check(faulty(damaging), { rules, runs: 10 });
  assertEquals(findings.map(({ routines }) => routines[0]), ["polyline"]);
  assertMatch(findings[0].title, /damage from an earlier one; suspect polyline/);
});

it("a refusal of a font says what the file was", async () => {
  const { findings } = await check(faulty(() => ({ loadFontFile: refuse })), { rules: ["text/glyphs/placed"] });
  assertMatch(findings[0].advice, /kit\.font itself: \d+ bytes in Apollo's font format.*host\.write_file/);
});

it("next steps begin with what chapter 1 says to build first", async () => {
  const boot = (display) => {
    const { init, terminate, readPixels } = reference.boot(display).gpr;
    return { gpr: { init, terminate, readPixels } };
  };
  const implementation = { name: "", displays: ["bw_1024x800"], modes: ["borrow"], boot };
  const options = { seed: 1, runs: 1 };
  const { results } = await check(implementation, options);
  const steps = await nextSteps(results, { implementation, model: reference, rules: allRules, options });
  const stepOf = (name) => steps.findIndex(({ add }) => add.includes(name));
  assert(stepOf("rectangle") >= 0 && stepOf("rectangle") < stepOf("allocate_bitmap"));
  assertEquals([stepOf("spline_cubic_p"), stepOf("open_bitmap_file")], [-1, -1]);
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

describe("a fault of history is put down to its own routine, beside a wrong default:", () => {
  const named = (name) => faults.find((fault) => fault.name === name).apply;
  const cases = [
    ["set_plane_mask is lost once its last value has been used", "attributes/afresh/set-plane-mask"],
    ["pixel_blt does not wait for the batch", "attributes/unwatched/blt"],
  ];
  for (const [name, rule] of cases) {
    it(name, async () => {
      const implementation = named(name)(named("the fill-value starts wrong")(reference));
      const { findings } = await check(implementation, { rules: [rule] });
      assertEquals(findings.map(({ routines }) => routines[0]), [name.split(" ")[0]]);
      assertMatch(findings[0].title, /in a new session|read meanwhile/);
    });
  }
});

it("a setter that spoils another's setting is blamed alone, though the rules about both miss", async () => {
  const { apply } = faults.find(({ name }) => name === "set_fill_value resets the first entry of the colour map");
  const rules = ["set-fill-value", "set-color-map"].map((routine) => `attributes/untouched/also/${routine}`);
  const { findings } = await check(apply(reference), { rules });
  assertEquals(findings.map(({ title, rules }) => [title, rules.length]), [[
    "set_fill_value leaves the wrong colour map",
    2,
  ]]);
});
