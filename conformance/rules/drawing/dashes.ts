import fc from "fast-check";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { backdrops, between, listOf, values } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { range } from "../support/geometry.ts";
import { across, draw, footprint } from "../support/operation.ts";
import { expectPicture } from "../support/picture.ts";
import { refusal } from "../support/refusal.ts";
import { along } from "../support/shape.ts";
import { straightEnds, stroked } from "./lines.ts";
import { drawingOperations } from "./operations.ts";

interface LinePattern {
  repeat: number;
  words: number[];
  length: number;
}

const LENGTH = 62;
const word = fc.noBias(between(0, 0xffff));
const linePatterns: fc.Arbitrary<LinePattern> = record({
  repeat: between(1, 3),
  words: listOf(word, 4),
  length: fc.oneof(between(1, 20), between(1, 64)),
});

function isDash({ repeat, words, length }: LinePattern, step: number): boolean {
  const bit = Math.floor(step / repeat) % length;
  return (words[bit >> 4] >> 15 - bit % 16 & 1) === 1;
}

function dotted(scale: number): LinePattern {
  return { repeat: scale, words: [0x8000], length: 2 };
}

function setPattern(t: Trial, { repeat, words, length }: LinePattern): unknown {
  return t.gpr.setLinePattern(repeat, words, length);
}

/** Draws a long row or column, and demands the pattern in it, at any phase. The end pixels are left to other rules. */
async function expectDashes(t: Trial, vertical: boolean, choose: () => unknown, pattern: LinePattern): Promise<void> {
  const [x, y] = vertical ? [0, LENGTH + 1] : [LENGTH + 1, 0];
  const canvas = await start(t, { width: x + 1, height: y + 1 });
  await choose();
  const { picture } = await stroked(t, canvas, { x: 0, y: 0 }, (gpr) => gpr.line(x, y));
  const seen = picture.pixels.slice(1, -1).join("");
  const period = pattern.repeat * pattern.length;
  const wanted = range(period + LENGTH + 1).map((step) => Number(isDash(pattern, step))).join("");
  t.require(wanted.includes(seen), `the line is ${seen}, but should repeat ${wanted.slice(0, period)}`);
}

const SOLID: LinePattern = { repeat: 1, words: [0x8000], length: 1 };
const page = { level: "manual", source: "set_line_pattern page (SR10.4.1)" } as const;
const withKeys = (test: RegExp): typeof drawingOperations => drawingOperations.filter(({ key }) => test.test(key));

export const dashRules: RunnableRule[] = [
  rule({
    id: "drawing/dashes/dotted",
    statement: "In the dotted style, a line has dashes and gaps of `scale` pixels each.",
    level: "manual",
    source: "Guide §3.7.1; inq_linestyle page (SR10.3.5)",
    about: ["setLinestyle"],
    given: { scale: between(1, 12), vertical: fc.boolean() },
    body: (t, { scale, vertical }) =>
      expectDashes(t, vertical, () => t.gpr.setLinestyle("dotted", scale), dotted(scale)),
  }),
  rule({
    id: "drawing/dashes/pattern",
    statement:
      "A line repeats the first `length` bits of the pattern, from the top bit of the first word, each `repeat` times.",
    ...page,
    about: ["setLinePattern"],
    given: { pattern: linePatterns, vertical: fc.boolean() },
    body: (t, { pattern, vertical }) => expectDashes(t, vertical, () => setPattern(t, pattern), pattern),
  }),
  rule({
    id: "drawing/dashes/zero-is-solid",
    statement: "A pattern whose repeat count or length is 0 makes lines solid.",
    ...page,
    about: ["setLinePattern"],
    each: [{ repeat: 0, length: 16 }, { repeat: 2, length: 0 }],
    body: (t, zero) =>
      expectDashes(t, false, async () => {
        await setPattern(t, { repeat: 1, words: [0xf0f0, 0, 0, 0], length: 16 });
        await setPattern(t, { words: [0xf0f0, 0, 0, 0], ...zero });
      }, SOLID),
  }),
  rule({
    id: "drawing/dashes/later-call-wins",
    statement:
      "Line style and line pattern are one setting: the later call decides, and the solid style ignores its scale.",
    ...page,
    about: ["setLinestyle", "setLinePattern"],
    given: { pattern: linePatterns, scale: between(1, 9), last: fc.constantFrom("pattern", "dotted", "solid") },
    body: (t, { pattern, scale, last }) =>
      expectDashes(t, false, async () => {
        if (last === "pattern") await t.gpr.setLinestyle("dotted", scale);
        await setPattern(t, pattern);
        if (last !== "pattern") await t.gpr.setLinestyle(last, scale);
      }, { pattern, dotted: dotted(scale), solid: SOLID }[last]),
  }),
  rule({
    id: "drawing/dashes/start-afresh",
    statement:
      "Each line call starts at the pattern's first bit, whichever way it runs, and the gaps leave the bitmap alone.",
    level: "inferred",
    source: "set_line_pattern page (SR10.4.1) hints at it; a plotting program's author observed it",
    about: ["setLinePattern", "line"],
    given: { pattern: linePatterns, lines: listOf(straightEnds, 1, 2), value: values, backdrop: backdrops },
    async body(t, { pattern, lines, value, backdrop }) {
      const canvas = await start(t);
      let expected = await canvas.backdrop(backdrop);
      await t.gpr.setDrawValue(value & canvas.ones);
      await setPattern(t, pattern);
      for (const [from, to] of lines.filter(([from, to]) => from.x !== to.x || from.y !== to.y)) {
        await t.gpr.move(from.x, from.y);
        await t.gpr.line(to.x, to.y);
        expected = expected.plot(
          along([from, to]).filter((_point, step) => isDash(pattern, step)),
          value & canvas.ones,
        );
      }
      await canvas.expect(expected, "the dashes are in other places");
    },
  }),
  across(withKeys(/line/i), {
    id: "drawing/dashes/applied",
    statement: "The pattern takes pixels out of lines, polylines, multilines and splines, and adds none.",
    ...page,
    about: ["setLinePattern"],
    async body(t, { op, shape }) {
      const canvas = await start(t);
      const pen = await op.pen(t, canvas, shape, 0);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await t.gpr.setLinePattern(1, [0x8000, 0, 0, 0], 2);
      await draw(pen, true);
      // That the gaps are left alone is only inferred, so what counts is the pixels that took the draw value.
      const dashes = (await canvas.read()).map((x, y, value) =>
        Number(value === canvas.ones && value !== drawn.at(x, y))
      );
      expectPicture(
        t,
        dashes,
        dashes.map((x, y, bit) => touched.at(x, y) && bit),
        "the dashes stray from the solid shape",
      );
      const [some, all] = [dashes.points().length, touched.points().length];
      t.require(all < 8 || (some > 0 && some < all), `with every other bit set, ${some} of ${all} pixels were drawn`);
    },
  }),
  across(withKeys(/circle|arc/), {
    id: "drawing/dashes/not-on-circles",
    statement: "The pattern does not apply to circles and arcs.",
    ...page,
    about: ["setLinePattern"],
    async body(t, { penFor }) {
      const canvas = await start(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await t.gpr.setLinePattern(1, [0x8000, 0, 0, 0], 2);
      await draw(pen, true);
      await canvas.expect(drawn.map((x, y, old) => old ^ touched.at(x, y)), "the last drawing should have been solid");
    },
  }),
  ...refusal({
    id: "drawing/dashes/too-long",
    what: "A line pattern of more than 64 bits",
    level: "manual",
    source: "set_line_pattern page (SR10.4.1); status table",
    status: "illegal_pattern_length",
    about: ["setLinePattern"],
    async body(t, refuses) {
      await start(t);
      await t.gpr.setLinePattern(1, [1, 2, 3, 4], 64);
      await refuses(() => t.gpr.setLinePattern(1, [1, 2, 3, 4], 65));
    },
  }),
];
