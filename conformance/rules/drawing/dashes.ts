import type { Gpr } from "../../contract/implementation.ts";
import type { Position, Size } from "../../contract/types.ts";
import { show } from "../../contract/values.ts";
import { fc } from "../../packages/fast_check.ts";
import { cornersOf, range } from "../../runner/geometry.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { backdrops, between, extents, listOf, values } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { along } from "../support/ideal.ts";
import { across, type Chosen, drawInverted, footprint } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { Shape, unserved } from "../support/shape.ts";
import { LEAST_LINE } from "./figures.ts";
import { straightEndsIn, stroked } from "./lines.ts";
import { drawingOperations } from "./operations.ts";

export interface LinePattern {
  repeat: number;
  words: number[];
  length: number;
}

const word = fc.integer({ min: 0, max: 0xffff });

function linePatternsUpTo(repeat: number): fc.Arbitrary<LinePattern> {
  return record({
    repeat: fc.oneof(between(1, 3), extents(1, Math.max(3, repeat), 3)),
    words: listOf(word, 4),
    length: fc.oneof(between(1, 20), between(1, 64)),
  });
}

export function isDash({ repeat, words, length }: LinePattern, step: number): boolean {
  const bit = Math.floor(step / repeat) % length;
  return (words[bit >> 4] >> 15 - bit % 16 & 1) === 1;
}

export function dotted(scale: number): LinePattern {
  return { repeat: scale, words: [0x8000], length: 2 };
}

function setPattern(t: Trial, { repeat, words, length }: LinePattern): unknown {
  return t.gpr.setLinePattern(repeat, words, length);
}

const ROW_STAGE = { usual: { width: 64, height: 64 }, least: { width: 8, height: 8 }, thorough: true };

function longerSide({ width, height }: Size): number {
  return Math.max(width, height);
}

/** Whether the line is a column: the longer way, unless the stage is about square. */
function uprightOn({ width, height }: Size): fc.Arbitrary<boolean> {
  return width > 2 * height || height > 2 * width ? fc.constant(height > width) : fc.boolean();
}

const straightRoutines = {
  line: (gpr: Gpr, _from: Position, to: Position): unknown => gpr.line(to.x, to.y),
  polyline: (gpr: Gpr, _from: Position, to: Position): unknown => gpr.polyline([to]),
  multiline: (gpr: Gpr, from: Position, to: Position): unknown => gpr.multiline([from, to]),
};

type StraightKey = keyof typeof straightRoutines;

/** Draws the stage's first row or column, and demands the pattern in it, at any phase. The end pixels are left to other rules. */
async function expectDashes(
  t: Trial,
  vertical: boolean,
  choose: () => unknown,
  pattern: LinePattern,
  key: StraightKey = "line",
): Promise<void> {
  const run = vertical ? { ...t.stage, width: 1 } : { ...t.stage, height: 1 };
  const [from, , to] = cornersOf(run);
  const canvas = await start(t, run);
  // The pattern may carry on from call to call, so the first of the two drawings must change nothing.
  await canvas.zero();
  await choose();
  const { picture } = await stroked(t, canvas, from, (gpr) => straightRoutines[key](gpr, from, to));
  const seen = picture.pixels.slice(1, -1).join("");
  const period = pattern.repeat * pattern.length;
  const wanted = range(period + seen.length).map((step) => Number(isDash(pattern, step))).join("");
  t.require(
    wanted.includes(seen),
    () => `the line is ${inRuns(seen)}, but should repeat ${inRuns(wanted.slice(0, period))}`,
  );
}

/** Bits as they are, or if they are many, as the lengths of their runs. */
function inRuns(bits: string): string {
  if (bits.length <= 64) return bits;
  const runs = bits.match(/0+|1+/g)!.map((run) => `${run.length} ${run[0] === "1" ? "on" : "off"}`);
  return show(runs.join(", "), 300);
}

/** line has the plain id, and the others follow it. */
function idFor(id: string, key: StraightKey): string {
  return key === "line" ? `drawing/dashes/${id}` : `drawing/dashes/${id}-${key}`;
}

function dashesOf(key: StraightKey): RunnableRule[] {
  return [
    rule({
      id: idFor("dotted", key),
      statement: `In the dotted style, a ${key} has dashes and gaps of \`scale\` pixels each.`,
      level: "manual",
      source: "Guide §3.7.1; inq_linestyle page (SR10.3.5)",
      about: ["setLinestyle", key],
      stage: ROW_STAGE,
      given: (stage) => ({
        scale: fc.oneof(between(1, 12), extents(1, longerSide(stage) >> 2, 12)),
        vertical: uprightOn(stage),
      }),
      body: (t, { scale, vertical }) =>
        expectDashes(t, vertical, () => t.gpr.setLinestyle("dotted", scale), dotted(scale), key),
    }),
    rule({
      id: idFor("pattern", key),
      statement:
        `A ${key} repeats the first \`length\` bits of the pattern, from the top bit of the first word, each \`repeat\` times.`,
      ...page,
      about: ["setLinePattern", key],
      stage: ROW_STAGE,
      given: (stage) => ({ pattern: linePatternsUpTo(longerSide(stage) >> 3), vertical: uprightOn(stage) }),
      body: (t, { pattern, vertical }) => expectDashes(t, vertical, () => setPattern(t, pattern), pattern, key),
    }),
  ];
}

/** Draws a shape solid and then with every other pixel, and demands dashes all along it and nowhere else. */
async function expectThinned(t: Trial, { op, shape }: Chosen, choose: () => unknown): Promise<void> {
  const canvas = await start(t);
  await canvas.zero();
  const pen = await op.pen(t, canvas, shape, 0);
  const { touched, drawn } = await footprint(t, canvas, pen);
  await choose();
  await drawInverted(pen);
  // That the gaps are left alone is only inferred, so what counts is the pixels that took the draw value.
  const dashes = (await canvas.read()).map((x, y, value) => Number(value === canvas.ones && value !== drawn.at(x, y)));
  const marked = new Shape(t, dashes);
  // Dashed lines may have a rasteriser of their own.
  marked.forbid(
    unserved(marked.points, 1.5, (x, y) => touched.at(x, y) !== 0),
    "is not on or beside the solid shape",
    0,
  );
  const some = dashes.count();
  const all = touched.count();
  t.require(all < 8 || (some > 0 && some < all), `with every other bit set, ${some} of ${all} pixels were drawn`);
  // The pattern may start afresh at each of the short lines that make up a spline.
  if (op.key.startsWith("spline")) return;
  const solid = touched.points();
  marked.forbid(unserved(solid, 3, (x, y) => dashes.at(x, y) === 1), "is in a gap of more than 6 pixels", 1);
  const isGap = (x: number, y: number): boolean => touched.at(x, y) !== 0 && dashes.at(x, y) === 0;
  marked.forbid(all < 8 ? [] : unserved(solid, 4, isGap), "is in a dash of more than 6 pixels", 0);
}

const SOLID: LinePattern = { repeat: 1, words: [0x8000], length: 1 };
const page = { level: "manual", source: "set_line_pattern page (SR10.4.1)" } as const;
const withKeys = (test: RegExp): typeof drawingOperations => drawingOperations.filter(({ key }) => test.test(key));

export const dashRules: RunnableRule[] = [
  ...(["line", "polyline", "multiline"] as const).flatMap(dashesOf),
  rule({
    id: "drawing/dashes/zero-is-solid",
    statement: "A pattern whose repeat count or length is 0 makes lines solid.",
    ...page,
    about: ["setLinePattern"],
    stage: ROW_STAGE,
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

    level: "manual",
    source: "set_line_pattern page (SR10.4.1); inq_linestyle page (SR10.3.5)",
    about: ["setLinestyle", "setLinePattern"],
    stage: ROW_STAGE,
    given: { pattern: linePatternsUpTo(3), scale: between(1, 9), last: fc.constantFrom("pattern", "dotted", "solid") },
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
    stage: { least: LEAST_LINE, thorough: true },
    given: (stage) => ({
      pattern: linePatternsUpTo(longerSide(stage) >> 3),
      lines: listOf(straightEndsIn(stage), 1, 2),
      value: values,
      backdrop: backdrops,
    }),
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
    statement: "The pattern takes pixels out of lines, polylines, multilines and splines, which keep their course.",
    ...page,
    about: ["setLinePattern"],
    share: 2,
    body: (t, chosen) => expectThinned(t, chosen, () => t.gpr.setLinePattern(1, [0x8000, 0, 0, 0], 2)),
  }),
  across(withKeys(/line/i), {
    id: "drawing/dashes/style-applied",
    statement:
      "The dotted style takes pixels out of lines, polylines, multilines and splines, which keep their course.",
    level: "manual",
    source: "Guide §3.7.1; set_draw_pattern page (SR10.3.5)",
    about: ["setLinestyle"],
    body: (t, chosen) => expectThinned(t, chosen, () => t.gpr.setLinestyle("dotted", 1)),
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
      await drawInverted(pen);
      await canvas.expect(drawn.flipped(touched), "the last drawing should have been solid");
    },
  }),
  ...refusal({
    id: "drawing/dashes/too-long",
    what: "A line pattern of more than 64 bits",
    level: "inferred",
    source: "set_line_pattern page (SR10.4.1) gives the range, but not what happens outside it",
    status: "illegal_pattern_length",
    about: ["setLinePattern"],
    async body(t, refuses) {
      await start(t);
      await t.gpr.setLinePattern(1, [1, 2, 3, 4], 64);
      await refuses(() => t.gpr.setLinePattern(1, [1, 2, 3, 4], 65));
    },
  }),
];
