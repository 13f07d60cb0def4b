import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../reference/mod.ts";
import { routines } from "../contract/routines.ts";
import { allRules } from "../rules/mod.ts";
import { runRule } from "../runner/run_rule.ts";
import { idPattern } from "./faults/fault.ts";
import { faults } from "./faults/mod.ts";
import { idleFaults } from "./faults/per_routine.ts";

const rulesMatching = (about) => allRules.filter(({ id }) => idPattern(about).test(id));

// A crash would only show that the fault itself is broken.
async function outcomeOf(fault, rule) {
  const { outcome, failure } = await runRule(fault.apply(reference), rule, {
    seed: 1,
    runs: 100,
    stopsAtFirstMiss: true,
  });
  return outcome === "crash" ? failure.message : outcome;
}

describe("the catalogue of faults", () => {
  it("has a fault about every rule", () => {
    const covered = new Set(faults.flatMap(({ about }) => about).flatMap(rulesMatching));
    assertEquals(allRules.filter((rule) => !covered.has(rule)).map(({ id }) => id), []);
  });

  it("names only rules that exist", () => {
    assertEquals(faults.flatMap(({ about }) => about).filter((about) => rulesMatching(about).length === 0), []);
  });
});

// These are not in a `describe`, since --filter finds only top-level tests.
for (const fault of faults) {
  it(`every rule that it names fails when ${fault.name}`, async () => {
    const missed = [];
    for (const rule of fault.about.flatMap(rulesMatching)) {
      const outcome = await outcomeOf(fault, rule);
      if (outcome !== "fail") missed.push(`${rule.id}: ${outcome}`);
    }
    assert(fault.about.length > 0);
    assertEquals(missed, []);
  });
}

// Freeing and closing show only in what is refused afterwards.
const working = allRules.filter(({ id }) =>
  !/refused|status$|read-only/.test(id) || /freed|unloaded|not-writable/.test(id)
);
for (const fault of idleFaults) {
  it(`some rule about its work fails when ${fault.name}`, async () => {
    for (const rule of working.filter(({ routines }) => routines.includes(fault.routine))) {
      if (await outcomeOf(fault, rule) !== "pass") return;
    }
    assert(false, "no rule fails");
  });
}

it("each of the 114 routines and 5 GMF calls is the subject of a rule", () => {
  assertEquals(routines.length, 119);
  assertEquals(routines.filter(({ name }) => !allRules.some((rule) => rule.routines.includes(name))), []);
});
