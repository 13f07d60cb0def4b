import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { reference } from "../../../../reference/mod.ts";
import { disturbing } from "../../../calibration/generated/disturbances.ts";
import { honestVariants } from "../../../calibration/honest/mod.ts";
import { check } from "../../../../check.ts";
import { replayCase } from "../../../replay.ts";

const lawful = [reference, honestVariants["other choices"](reference)];

async function failureOf(implementation) {
  const { results } = await check(implementation, {
    rules: ["attributes/untouched/clear", "attributes/untouched/also/clear"],
  });
  const { rule, failure } = results.find(({ failure }) => failure);
  return { ...failure, rule };
}

describe("a clear that overwrites the fill value", () => {
  const faulty = disturbing("clear", "fill value").apply(reference);

  it("is named, and shown with no other setting", async () => {
    const { message, input, calls } = await failureOf(faulty);
    assertMatch(message, /^clear changed the fill value: /);
    assertEquals(input.tried, ["inqFillValue", "fill value"]);
    assert(calls.length < 25, `${calls.length} calls`);
  });

  it("is seen by drawing, when there is no inquiry and no host", async () => {
    const blind = {
      ...faulty,
      boot: (display) => ({
        gpr: Object.fromEntries(Object.entries(faulty.boot(display).gpr).filter(([key]) => !key.startsWith("inq"))),
      }),
    };
    assertMatch((await failureOf(blind)).message, /^clear changed the fill value: .* has other pixels/);
  });
});

describe("a shrunk case still passes on lawful implementations, if clear disturbed the", () => {
  for (
    const part of ["coordinate origin", "tile", "current bitmap", "other bitmaps and blocks", "cursor pattern", "zoom"]
  ) {
    it(part, async () => {
      const failure = await failureOf(disturbing("clear", part).apply(reference));
      for (const implementation of lawful) {
        assertEquals((await replayCase(implementation, failure)).ending, undefined);
      }
    });
  }
});
