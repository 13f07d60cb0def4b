import type { Position, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { clamp, composed } from "../../runner/choices.ts";
import { range } from "../../runner/geometry.ts";
import { backdrops, between, extents } from "../support/arbitraries.ts";
import { type Operation, operation } from "../support/operation.ts";
import { scramble } from "../support/pattern.ts";
import { loadAnyFont, stringsOf } from "./fonts.ts";

const LETTERS = "AHMXabe";
export const letters: fc.Arbitrary<string> = stringsOf(LETTERS, 1, 2);

/** The most that one call takes. */
export const LONGEST_TEXT = 256;

/** Letters from a seed, so that a long string costs one choice. */
export function lettersFrom(seed: number, length: number, alphabet = LETTERS): string {
  return range(length).map((index) => alphabet[seed === 0 ? 0 : scramble(seed, index, 0) % alphabet.length]).join("");
}

/** Strings that fit in a width, at so many pixels a character. */
export function stringsFitting(width: number, pitch: number, alphabet = LETTERS): fc.Arbitrary<string> {
  const longest = clamp(Math.floor(width / pitch), 1, LONGEST_TEXT);
  return fc.tuple(extents(1, longest), backdrops).map(([length, seed]) => lettersFrom(seed, length, alphabet));
}

/** Text may be cut at the bitmap's edge, so it need only start well on the stage. */
function writingsIn(stage: Window): fc.Arbitrary<{ at: Position; text: string }> {
  return composed((chooser) => {
    const text = chooser.draw(stringsFitting(stage.width - 4, 8));
    const x = chooser.draw(between(stage.x + 1, stage.x + stage.width - 3 - 8 * text.length));
    return { at: { x, y: chooser.draw(between(stage.y + 12, stage.y + stage.height - 1)) }, text };
  });
}

export const textOperation: Operation = operation({
  key: "text",
  kind: "text",
  least: { width: 16, height: 14 },
  shapes: writingsIn,
  corner: ({ at }) => at,
  async pen(t, { ones }, { at, text }, value) {
    const font = await loadAnyFont(t);
    return {
      async setValues(inverted): Promise<void> {
        await t.gpr.setTextFont(font);
        await t.gpr.setTextValue(inverted ? value ^ ones : value);
        // With the background flipped too, every pixel that text writes is part of its footprint.
        await t.gpr.setTextBackgroundValue(inverted ? value : value ^ ones);
      },
      prepare: (by) => t.gpr.move(at.x + by.x, at.y + by.y),
      call: () => t.gpr.text(text),
    };
  },
});
