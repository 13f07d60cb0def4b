// Rules that hold in any font.
import { BACKGROUND, type Position, type Size, TRANSPARENT, type Window } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { type Area, boxAround, cornersOf, inside, minus, named, plus, shifted, ZERO } from "../../runner/geometry.ts";
import { expectPicture } from "../../runner/picture.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, clipsIn, positions, values } from "../support/arbitraries.ts";
import { Canvas, start } from "../support/canvas.ts";
import { lowBitsRules } from "../support/low_bits.ts";
import { borrowed, notFrame } from "../support/settings.ts";
import { type Shape, shapeOf } from "../support/shape.ts";
import { loadAnyFont, stringsOf } from "./fonts.ts";
import { letters, LONGEST_TEXT, stringsFitting } from "./operation.ts";

const LINE: Size = { width: 56, height: 32 };
const AT: Position = { x: 3, y: 23 };
const textPage = { level: "manual", source: "text page (SR10.4.1)" } as const;

/** No character of a font that the host names is wider. */
export const PITCH = 16;
const LINE_STAGE = { usual: LINE, least: LINE };

/** Where a line of text starts on the stage. */
function startOf({ x, y }: Window): Position {
  return plus(AT, { x, y });
}

/** Strings that stay on the stage even with one more character. */
function linesOn({ width }: Window): fc.Arbitrary<string> {
  return stringsFitting(Math.min(width - AT.x, LONGEST_TEXT * PITCH) - PITCH, PITCH);
}

export async function startWriting(t: Trial, area: Area = LINE): Promise<Canvas> {
  const canvas = await start(t, area);
  await t.gpr.setTextFont(await loadAnyFont(t));
  return canvas;
}

async function writeAt(t: Trial, at: Position, ...strings: string[]): Promise<void> {
  await t.gpr.move(at.x, at.y);
  for (const text of strings) await t.gpr.text(text);
}

/** The ink, with or without the background around it. */
export function inkOf(
  t: Trial,
  canvas: Canvas,
  at: Position,
  strings: string[],
  withBackground = false,
): Promise<Shape> {
  return shapeOf(t, canvas, async (value) => {
    await t.gpr.setTextValue(value);
    await t.gpr.setTextBackgroundValue(withBackground ? value : TRANSPARENT);
    await writeAt(t, at, ...strings);
  });
}

/** A letter's ink when it is written at `AT`, and how much further right it reaches when it is written twice. */
async function learnLetter(t: Trial, canvas: Canvas, letter: string): Promise<{ ink: Position[]; advance: number }> {
  const once = await inkOf(t, canvas, AT, [letter]);
  const twice = await inkOf(t, canvas, AT, [letter, letter]);
  t.require(once.points.length > 0 && twice.points.length > 0, "nothing was written");
  return { ink: once.points, advance: boxAround(twice.points).width - boxAround(once.points).width };
}

/** How far text moves the current position. */
export async function stepOf(t: Trial, text: string, at: Position = AT): Promise<Position> {
  await writeAt(t, at, text);
  return minus(await t.gpr.inqCp(), at);
}

/** A shape's pixels, wherever it is, as text that can be compared. */
export function outline(points: Position[]): string {
  const corner = { x: Math.min(...points.map(({ x }) => x)), y: Math.min(...points.map(({ y }) => y)) };
  return points.map((point) => named(minus(point, corner))).sort().join();
}

/** `isRight` is given the box around the letter's ink, measured from the position. */
function standing(heading: Omit<Heading, "about">, isRight: (ink: Window) => boolean): RunnableRule {
  return rule({
    ...heading,
    about: ["text"],
    stage: LINE_STAGE,
    given: ({ x, y, width, height }) => ({
      at: positions(x + 3, x + width - 26, y + 23, y + height - 4),
      letter: stringsOf("HMEL", 1, 1),
    }),
    async body(t, { at, letter }) {
      const { points } = await inkOf(t, await startWriting(t, t.stage), at, [letter]);
      t.require(points.length > 0, "nothing was written");
      const ink = boxAround(points);
      const complaint = `written at ${named(at)}, the ink's lower left is ${named(cornersOf(ink)[3])}`;
      t.require(isRight(shifted(ink, minus(ZERO, at))), complaint);
    },
  });
}

export const writingRules: RunnableRule[] = [
  rule({
    id: "text/values/stored",
    statement: "Ink takes the text value, and the background around it takes the text background value.",
    level: "guide",
    source: "Guide §3.7.1",
    about: ["text", "setTextValue", "setTextBackgroundValue"],
    stage: LINE_STAGE,
    given: (stage) => ({ text: linesOn(stage), value: values, paper: values }),
    async body(t, { text, value, paper }) {
      const canvas = await startWriting(t, t.stage);
      const at = startOf(t.stage);
      const box = await inkOf(t, canvas, at, [text], true);
      const ink = await shapeOf(t, canvas, async (value) => {
        await t.gpr.setTextValue(value);
        await writeAt(t, at, text);
      });
      t.require(
        ink.points.length > 0 && ink.points.length < box.points.length,
        `${ink.points.length} of the text's ${box.points.length} pixels are ink`,
      );
      const before = await canvas.read();
      await t.gpr.setTextValue(value & canvas.ones);
      await t.gpr.setTextBackgroundValue(paper & canvas.ones);
      await writeAt(t, at, text);
      await canvas.expect(
        before.plot(box.points, paper & canvas.ones).plot(ink.points, value & canvas.ones),
        "the text has other values",
      );
    },
  }),
  rule({
    id: "text/values/special-backgrounds",
    statement: "The text background -1 writes the ink alone, and -2 stores 0 on a borrowed display or in memory.",
    level: "manual",
    source: "set_text_background_value page (SR10.3.5)",
    about: ["setTextBackgroundValue"],
    given: { text: letters },
    async body(t, { text }) {
      const canvas = await startWriting(t);
      const box = await inkOf(t, canvas, AT, [text], true);
      const ink = await shapeOf(t, canvas, async (value) => {
        await t.gpr.setTextValue(value);
        await writeAt(t, AT, text);
      });
      // Over zeros and then over ones, since -1 taken for a value would be one or the other.
      let before = canvas.blank;
      for (const paper of [0, canvas.ones]) {
        await t.gpr.setTextBackgroundValue(paper);
        await writeAt(t, AT, text);
        before = await canvas.read();
        await t.gpr.setTextBackgroundValue(TRANSPARENT);
        await writeAt(t, AT, text);
        await canvas.expect(before, "text with background -1 changed pixels that are not ink");
      }
      if (!borrowed.includes(t.mode) && t.mode !== "no_display") return;
      await t.gpr.setTextBackgroundValue(BACKGROUND);
      await writeAt(t, AT, text);
      await canvas.expect(before.plot(box.points, 0).plot(ink.points, canvas.ones), "the background -2 is not 0");
    },
  }),
  ...lowBitsRules({
    id: "text/values/low-bits",
    statement: "Only as many low bits of the text value and the text background value count as the bitmap has planes.",
    source: "set_text_value page (SR10.4.1); set_text_background_value page (SR10.3.5)",
  }, (part) =>
    rule({
      ...part,
      about: ["setTextValue", "setTextBackgroundValue"],
      given: { ink: between(0x100, 0xffffff), paper: between(0x100, 0xffffff) },
      async body(t, { ink, paper }) {
        const canvas = await startWriting(t);
        const write = async (bits: number, flip: number): Promise<void> => {
          await t.gpr.setTextValue(ink & bits ^ flip);
          await t.gpr.setTextBackgroundValue(paper & bits ^ flip);
          await writeAt(t, AT, "Hb");
        };
        await write(canvas.ones, 0);
        const expected = await canvas.read();
        await write(canvas.ones, canvas.ones);
        await write(0xffffff, 0);
        await canvas.expect(expected, "the text has other values than the low bits alone give");
      },
    })),
  rule({
    id: "text/values/default",
    statement: "Text starts in the value 1, but in 0 in a frame on a colour display.",
    level: "manual",
    source: "set_text_value page (SR10.4.1)",
    about: ["text"],
    modes: ["borrow", "borrow_nc", "no_display", "frame"],
    async body(t) {
      const canvas = await startWriting(t);
      await writeAt(t, AT, "H");
      const first = await canvas.read();
      const { points } = await inkOf(t, canvas, AT, ["H"]);
      t.require(points.length > 0, "nothing was written");
      expectPicture(
        t,
        first,
        first.plot(points, t.mode === "frame" && canvas.planes > 1 ? 0 : 1),
        "the first text has another value",
      );
    },
  }),
  standing({
    id: "text/position/lower-left",
    statement: "A capital letter stands at the current position: its lower left corner is the nearest of its four.",
    ...textPage,
  }, ({ x, y, width, height }) => x + width / 2 > 0 && x < PITCH && y + height / 2 < 0 && y + height > -PITCH),
  standing({
    id: "text/position/at-corner",
    statement: "A capital letter's lower left is within 3 pixels across of the current position, and 1 up or down.",
    level: "inferred",
    source: "text page (SR10.4.1) generally has the origin there; the bounds are the kit's",
  }, ({ x, y, height }) => Math.abs(x) <= 3 && Math.abs(y + height - 1) <= 1),
  rule({
    id: "text/position/continues",
    statement: "Text leaves the current position where the next character belongs, so two calls write what one would.",
    ...textPage,
    about: ["text"],
    stage: LINE_STAGE,
    given: (stage) => ({ first: linesOn(stage), second: stringsOf("Hab", 1, 1) }),
    async body(t, { first, second }) {
      const canvas = await startWriting(t, t.stage);
      const together = await inkOf(t, canvas, startOf(t.stage), [first + second]);
      t.require(together.points.length > 0, "nothing was written");
      expectPicture(
        t,
        (await inkOf(t, canvas, startOf(t.stage), [first, second])).picture,
        together.picture,
        "two calls left other ink than one call with both strings (1 marks ink)",
      );
    },
  }),
  rule({
    id: "text/position/anywhere",
    statement: "A string is its characters one after another, and each looks the same wherever it is written.",
    ...textPage,
    about: ["text"],
    stage: { ...LINE_STAGE, thorough: true },
    given: (stage) => ({ text: stringsFitting(stage.width - AT.x - 1, PITCH, "HMb") }),
    async body(t, { text }) {
      const canvas = await startWriting(t, t.stage);
      const corner = new Canvas(t, canvas.bitmap, LINE, canvas.planes, canvas.kind);
      const letters = new Map<string, { ink: Position[]; advance: number }>();
      for (const letter of new Set(text)) letters.set(letter, await learnLetter(t, corner, letter));
      const pen = plus(t.stage, ZERO);
      const expected: Position[] = [];
      for (const letter of text) {
        const { ink, advance } = letters.get(letter)!;
        expected.push(...ink.map((point) => plus(point, pen)));
        pen.x += advance;
      }
      const { picture } = await inkOf(t, canvas, startOf(t.stage), [text]);
      expectPicture(
        t,
        picture,
        canvas.blank.plot(expected, 1),
        "the string is not its letters as they look alone (1 marks ink)",
      );
      if (t.has("inqCp")) t.expect(await t.gpr.inqCp(), plus(pen, AT));
    },
  }),
  rule({
    id: "text/position/despite-clipping",
    statement: "The current position advances even when the text is clipped away.",
    ...textPage,
    about: ["text", "inqCp"],
    modes: notFrame,
    stage: LINE_STAGE,
    given: (stage) => ({ text: linesOn(stage), clip: clipsIn(stage) }),
    async body(t, { text, clip }) {
      const canvas = await startWriting(t, t.stage);
      const step = await stepOf(t, text, startOf(t.stage));
      t.require(step.x > 0 && step.y === 0, `text moved the position by ${named(step)}`);
      await canvas.setAttributes({ clip });
      t.expect(await stepOf(t, text, startOf(t.stage)), step, "the advance of clipped text");
    },
  }),
  rule({
    id: "text/edge/cut",
    statement: "Text is cut at the bitmap's edge even with clipping off, and the current position stays inside.",
    ...textPage,
    about: ["text"],
    stage: { ...LINE_STAGE, whole: true },
    given: ({ width, height }) => ({ by: positions(width - 21, width - 4, -AT.y, height - 1 - AT.y) }),
    async body(t, { by }) {
      const canvas = await startWriting(t, t.stage);
      await canvas.stopClipping();
      const { picture } = await inkOf(t, canvas, AT, ["HMH"]);
      const cut = await inkOf(t, canvas, { x: AT.x + by.x, y: AT.y + by.y }, ["HMH"]);
      expectPicture(
        t,
        cut.picture,
        picture.map((x, y) => picture.at(x - by.x, y - by.y)),
        "the text at the edge has other pixels (1 marks ink)",
      );
      if (!t.has("inqCp")) return;
      const { x, y } = await t.gpr.inqCp();
      t.require(inside(t.stage, x, y), `the position is now (${x}, ${y}), outside the bitmap`);
    },
  }),
  rule({
    id: "text/longest",
    statement: "One call can write, and one can measure, 256 characters.",
    level: "manual",
    source: "text page (SR10.4.1); inq_text_extent page (SR10.3.5)",
    about: ["text", "inqTextExtent"],
    async body(t) {
      await startWriting(t);
      await t.accepts(() => writeAt(t, AT, "H".repeat(256)));
      const one = await t.gpr.inqTextExtent("H");
      const two = await t.gpr.inqTextExtent("HH");
      const all = await t.gpr.inqTextExtent("H".repeat(256));
      t.expect(all.width, one.width + 255 * (two.width - one.width), "the width of 256 characters");
    },
  }),
];
