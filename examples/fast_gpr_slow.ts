import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { check } from "../mod.ts";
import fast from "./fast_gpr/mod.ts";

it("the fast example, with its caches, batch and tables, misses no rule", async () => {
  const { results } = await check(fast, { strict: true, runs: 20 });
  const others = results.filter(({ outcome }) => outcome !== "pass");
  assertEquals(others.map(({ rule, outcome }) => `${rule}: ${outcome}`), []);
});
