// A sample of what `deno task levels` checks in full.
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../reference/mod.ts";
import { check } from "../../check.ts";
import { allRules } from "../rules/mod.ts";
import { libraryRules } from "../runner/library_rules.ts";
import { faults } from "./faults/mod.ts";
import { lawfulVariants } from "./honest/mod.ts";
import { allClaims, ClaimChecker } from "./levels.ts";

const SAMPLE_STEP = 20;
const checker = new ClaimChecker(reference, { seed: 1, runs: 5 });

describe("no rule is missed that should not be, by", () => {
  for (const [index, claim] of allClaims().entries()) {
    if (claim.kind !== "lawful variant" && index % SAMPLE_STEP !== 0) continue;
    it(`the ${claim.kind} "${claim.name}"`, async () => {
      const results = await checker.refutations(claim);
      assertEquals(results.map(({ rule, failure, reason }) => `${rule}: ${failure?.message ?? reason}`), []);
    });
  }
});

it("a claim is refuted if its implementation does break a sourced rule", async () => {
  const { apply } = faults.find(({ name }) => name === "a rectangle includes its far edge");
  const results = await checker.refutations({ wrap: apply, levels: ["manual"] });
  assert(results.some(({ rule }) => rule === "fills/rectangle/exact"));
});

it("the lawful variants do differ from the reference, and are warned", async () => {
  for (const [name, wrap] of Object.entries(lawfulVariants)) {
    const rules = ["attributes/clip-window/same-pixels/line", "bitmaps/current/same-pixels/triangle"];
    const { ok, counts } = await check(wrap(reference), { rules });
    assert(ok && counts.warnings > 0, name);
  }
});

describe("the source", () => {
  const sourced = [...libraryRules, ...allRules].filter(({ level }) => level !== "inferred");
  const idsWhere = (isWrong) => sourced.filter(isWrong).map(({ id }) => id);

  it("of a guide rule begins with the guide", () => {
    assertEquals(idsWhere(({ level, source }) => level === "guide" && !source.startsWith("Guide")), []);
  });

  it("of a manual rule names a page, a call summary or the header", () => {
    assertEquals(idsWhere(({ level, source }) => level === "manual" && !/page|summary|header/i.test(source)), []);
  });

  it("says that the header and the message table were had only in summary", () => {
    assertEquals(idsWhere(({ source }) => /(header|(status|message) table)(?! \(summary only\))/i.test(source)), []);
  });
});
