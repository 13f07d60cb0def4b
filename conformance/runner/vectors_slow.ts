import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../reference/mod.ts";
import { idPattern } from "../calibration/faults/fault.ts";
import { faults } from "../calibration/faults/mod.ts";
import { honestVariants } from "../calibration/honest/mod.ts";
import { replayCase } from "../replay.ts";
import { allRules } from "../rules/mod.ts";
import { formatCaseFile, parseCaseFile } from "./case_files.ts";
import { Miss } from "./endings.ts";
import { makeVectors } from "./vectors.ts";

const made = await makeVectors({ ...reference, displays: ["bw_1024x800", "color_1024x1024x8"] }, allRules, {
  seed: 1,
  runs: 2,
});
const { cases, withoutVectors } = parseCaseFile("vectors", formatCaseFile(made.cases, made.withoutVectors));

describe("vectors", () => {
  it("cover each rule, or list it as having none", () => {
    const named = [...new Set(cases.map(({ rule }) => rule)), ...withoutVectors.map(({ rule }) => rule)];
    assertEquals(named.sort(), allRules.map(({ id }) => id).sort());
    assert(withoutVectors.some(({ rule }) => rule === "drawing/circle/outline"));
  });

  for (const [name, wrap] of Object.entries({ "the reference": (same) => same, ...honestVariants })) {
    it(`all pass on ${name}`, async () => {
      const missed = new Set();
      for (const vector of cases) {
        const { ending } = await replayCase(wrap(reference), vector);
        if (ending) missed.add(`${vector.rule}: ${ending.message ?? ending.reason}`);
      }
      assertEquals([...missed], []);
    });
  }

  it("catch nine in ten of the faults that are about their rules", async () => {
    const caught = [];
    for (const fault of faults) {
      const patterns = fault.about.map(idPattern);
      const own = cases.filter(({ rule }) => patterns.some((pattern) => pattern.test(rule)));
      let isCaught = false;
      for (const vector of own) isCaught ||= (await replayCase(fault.apply(reference), vector)).ending instanceof Miss;
      if (own.length > 0) caught.push(isCaught);
    }
    const count = caught.filter(Boolean).length;
    assert(count > 150 && count >= 0.9 * caught.length, `${count} of ${caught.length}`);
  });
});

describe("a file of cases", () => {
  // As version 1 wrote it. Every later release must read this.
  const VERSION_1 =
    `{"format":"gpr-cases","version":1,"cases":[{"rule":"modes/init/current","display":"bw_800x1024","mode":"borrow","calls":[
    {"call":"gpr_$init","inputs":{"mode":"borrow","unit":1,"size":{"width":9,"height":9},"hiPlane":0}},
    {"call":"gpr_$set_bitmap","inputs":{"bitmap":{"call":0,"output":"bitmap"}}},
    {"call":"gpr_$inq_bitmap","inputs":{},"expect":{"outputs":{"bitmap":{"call":0,"output":"bitmap"}}}}]}]}`;

  it("of version 1 is replayed", async () => {
    const { ending, demands } = await replayCase(reference, parseCaseFile("f", VERSION_1).cases[0]);
    assertEquals([ending, demands], [undefined, 1]);
  });

  const bad = [
    ['"version":1', '"version":2', "f has version 2, and this release reads version 1"],
    ['"gpr-cases"', '"gpr-report"', "is not a file of cases"],
    ["]}]}", "", "f is not JSON"],
    ['"bw_800x1024"', '"vga"', "cases.0.display"],
    ["gpr_$init", "gpr_$start", 'cases.0.calls.0: there is no call "gpr_$start"'],
    ['"width":9', '"width":9.5', "size.width must be an integer"],
    ['"calls"', '"input":{"stage":{"x":0,"y":0,"width":"wide","height":1}},"calls"', "stage.width must be an integer"],
    ['"calls"', '"input":{"stage":{"x":9,"y":0,"width":4096,"height":1}},"calls"', "stage must lie on a bitmap"],
    ['"call":0', '"call":5', "bitmap must name an earlier call"],
  ];
  for (const [good, wrong, message] of bad) {
    it(`is refused: ${message}`, () => {
      assertThrows(() => parseCaseFile("f", VERSION_1.replace(good, () => wrong)), Error, message);
    });
  }
});
