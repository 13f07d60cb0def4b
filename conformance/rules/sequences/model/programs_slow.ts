import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../../../reference/mod.ts";
import { faults } from "../../../calibration/faults/mod.ts";
import { around, wrapper } from "../../../calibration/wrapper.ts";
import { check } from "../../../../check.ts";
import { gprTable } from "../../../contract/routine_table.ts";

const rules = ["attributes/random-programs/all"];

describe("random programs", () => {
  it("make a good call of every routine", async () => {
    const uncalled = new Set(Object.keys(gprTable));
    const watched = wrapper("watched", (m) =>
      around(m, [...uncalled], (call, _args, key) => {
        const result = call();
        uncalled.delete(key);
        return result;
      }));
    assert((await check(watched(reference), { rules, strict: true, runs: 500 })).ok);
    assertEquals([...uncalled], []);
  });

  it("shrink to the few steps that matter", async () => {
    const stale = faults.find(({ name }) => name === "fills keep the plane mask of the block before");
    const [{ failure }] = (await check(stale.apply(reference), { rules, runs: 500 })).results;
    const steps = failure.input.program.map(({ action }) => action);
    assertEquals(steps.slice(0, -1), ["set_plane_mask", "set_attribute_block"]);
  });
});
