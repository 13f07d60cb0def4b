import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../reference/mod.ts";
import { check } from "../../check.ts";
import { honestVariants } from "./honest/mod.ts";

function picture(implementation, draw) {
  const { gpr } = implementation.boot("bw_1024x800");
  gpr.init("borrow", 1, { width: 64, height: 64 }, 0);
  gpr.move(2, 2);
  draw(gpr);
  return gpr.readPixels({ x: 0, y: 0, width: 64, height: 64 }).join("");
}

describe("honest variants", () => {
  for (const [name, wrap] of Object.entries(honestVariants)) {
    it(`${name}: every rule passes under strict`, async () => {
      const { results } = await check(wrap(reference), { strict: true, runs: 20 });
      const others = results.filter(({ outcome }) => outcome !== "pass");
      assertEquals(others.map(({ rule, failure, reason }) => `${rule}: ${failure?.message ?? reason}`), []);
    });
  }

  it("the rasterisers do draw other pixels than the reference", () => {
    const drawings = [
      (gpr) => gpr.line(22, 7),
      (gpr) => [5, 8, 11, 14, 20].forEach((radius) => gpr.circle({ x: 30, y: 30 }, radius)),
      (gpr) => gpr.splineCubicP([{ x: 20, y: 40 }, { x: 40, y: 10 }, { x: 60, y: 50 }]),
      (gpr) => gpr.triangle({ x: 3, y: 3 }, { x: 50, y: 20 }, { x: 20, y: 60 }),
    ];
    for (const name of ["an incremental rasteriser", "a rounding rasteriser"]) {
      for (const draw of drawings) {
        assert(picture(honestVariants[name](reference), draw) !== picture(reference, draw), `${name}: ${draw}`);
      }
    }
  });
});
