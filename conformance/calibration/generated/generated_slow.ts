import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../../reference/mod.ts";
import { effects } from "../../contract/effects.ts";
import { disturbanceSites } from "./disturbances.ts";
import { generators, sampleFaults, verdictOn } from "./mod.ts";

const SAMPLE = 20;

for (const family of Object.keys(generators)) {
  describe(`the default run catches a sample of ${family} faults:`, () => {
    for (const fault of sampleFaults(family, 1, SAMPLE)) {
      it(fault.name, async () => {
        assert((await verdictOn(reference, family, fault, 1)).outcome !== "survives");
      });
    }
  });

  it(`a seed gives the same 200 different ${family} faults each time`, () => {
    const names = () => sampleFaults(family, 7, 200).map(({ name }) => name);
    assertEquals(new Set(names()).size, 200);
    assertEquals(names(), names());
  });
}

it("every routine but init and terminate has settings to disturb", () => {
  const disturbing = new Set(disturbanceSites.map(({ key }) => key));
  assertEquals(Object.keys(effects).filter((key) => !disturbing.has(key)), ["init", "terminate"]);
});
