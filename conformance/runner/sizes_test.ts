// @ts-nocheck Tests carry no types.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../reference/mod.ts";
import { wrapper } from "../calibration/wrapper.ts";
import { check } from "../../check.ts";
import { GprError } from "../contract/statuses.ts";
import { sizesLine } from "../reports/wording.ts";

const rules = ["fills/rectangle/exact"];
const changed = (change) => wrapper("changed", change)(reference);

async function failureOf(change, seed) {
  return (await check(changed(change), { rules, seed })).results[0].failure;
}

function initSize({ calls }) {
  return calls.find(({ call }) => call === "gpr_$init").inputs.size;
}

describe("a fault that needs a large bitmap", () => {
  const narrowsWideOnes = (m) => ({
    rectangle: (window) => m.rectangle({ ...window, width: Math.min(window.width, 300) }),
  });
  const losesFarRows = (m) => ({ rectangle: (window) => window.y < 2500 && m.rectangle(window) });

  for (const seed of [1, 2, 3]) {
    it(`shrinks to the smallest size that shows it, with seed ${seed}`, async () => {
      assertEquals(initSize(await failureOf(narrowsWideOnes, seed)), { width: 301, height: 1 });
      assertEquals(initSize(await failureOf(losesFarRows, seed)), { width: 1, height: 2501 });
    });
  }

  it("has a picture of the part that differs", async () => {
    const { x, width, expected, actual } = (await failureOf(narrowsWideOnes, 1)).pixels;
    assert(width <= 64);
    assertEquals(x + expected.findIndex((value, index) => value !== actual[index]), 300);
  });
});

describe("the largest bitmap that was tried", () => {
  const inMemory = (implementation) => ({ ...implementation, modes: ["no_display"] });
  const sidesOf = ({ width, height }) => [width, height];

  it("is all that the sources allow, when it is granted", async () => {
    const report = await check(reference, { rules });
    assertEquals(sidesOf(report.results[0].largestBitmaps.no_display), [4096, 4096]);
    assert(sizesLine(report).includes("4096 x 4096 in no_display"));
  });

  const grants = {
    "cuts the size down": (m) => ({
      init: (mode, unit, { width, height }, hiPlane) =>
        m.init(mode, unit, { width: Math.min(width, 256), height: Math.min(height, 256) }, hiPlane),
    }),
    "refuses more": (m) => ({
      init(mode, unit, size, hiPlane) {
        if (size.width > 256 || size.height > 256) throw new GprError("dimension_too_big");
        return m.init(mode, unit, size, hiPlane);
      },
    }),
  };
  for (const [how, change] of Object.entries(grants)) {
    it(`is what init grants, if it ${how}, and only a rule about init's size fails`, async () => {
      const report = await check(inMemory(changed(change)), { rules: [...rules, "modes/init/size"] });
      assertEquals(report.results.map(({ outcome }) => outcome), ["fail", "pass"]);
      assertEquals(sizesLine(report), "Largest bitmaps tried: 256 x 256 in no_display");
    });
  }
});
