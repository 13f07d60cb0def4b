import fc from "fast-check";
import { record } from "../../runner/rule.ts";
import { listOf, positions } from "../support/arbitraries.ts";
import { type Operation, operation } from "../support/operation.ts";
import { loadAnyFont } from "./fonts.ts";

export const letters: fc.Arbitrary<string> = listOf(fc.constantFrom(..."AHMXabe"), 1, 2).map((some) => some.join(""));

export const textOperation: Operation = operation({
  key: "text",
  kind: "text",
  shapes: record({ at: positions(1, 3, 12, 19), text: letters }),
  async pen(t, { ones }, { at, text }, value) {
    const font = await loadAnyFont(t);
    return {
      async ink(inverted): Promise<void> {
        await t.gpr.setTextFont(font);
        await t.gpr.setTextValue(inverted ? value ^ ones : value);
        // With the background flipped too, every pixel that text writes is part of its footprint.
        await t.gpr.setTextBackgroundValue(inverted ? value : value ^ ones);
      },
      aim: (by) => t.gpr.move(at.x + by.x, at.y + by.y),
      strike: () => t.gpr.text(text),
    };
  },
});
