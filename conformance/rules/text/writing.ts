// Rules that hold in any font.
import fc from "fast-check";
import { BACKGROUND, type Direction, type Position, type Size, TRANSPARENT } from "../../contract/types.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, positions, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { type Canvas, start } from "../support/canvas.ts";
import { inside, minus, named, placed, whole } from "../support/geometry.ts";
import { expectPicture } from "../support/picture.ts";
import { borrowed, notFrame } from "../support/settings.ts";
import { FIELD, type Shape, shapeOf } from "../support/shape.ts";
import { loadAnyFont, stringsOf } from "./fonts.ts";
import { letters } from "./operation.ts";

const LINE: Size = { width: 56, height: 32 };
const AT: Position = { x: 3, y: 23 };
const textPage = { level: "manual", source: "text page (SR10.4.1)" } as const;

export async function startWriting(t: Trial, size: Size = LINE): Promise<Canvas> {
  const canvas = await start(t, size);
  await t.gpr.setTextFont(await loadAnyFont(t));
  return canvas;
}

async function writeAt(t: Trial, at: Position, ...strings: string[]): Promise<void> {
  await t.gpr.move(at.x, at.y);
  for (const text of strings) await t.gpr.text(text);
}

/** The ink, with or without the background around it. */
function inkOf(t: Trial, canvas: Canvas, at: Position, strings: string[], withBackground = false): Promise<Shape> {
  return shapeOf(t, canvas, async (value) => {
    await t.gpr.setTextValue(value);
    await t.gpr.setTextBackgroundValue(withBackground ? value : TRANSPARENT);
    await writeAt(t, at, ...strings);
  });
}

/** How far text moves the current position. */
export async function stepOf(t: Trial, text: string, at: Position = AT): Promise<Position> {
  await writeAt(t, at, text);
  return minus(await t.gpr.inqCp(), at);
}

/** A shape's pixels, wherever it is, as text that can be compared. */
function outline(points: Position[]): string {
  const corner = { x: Math.min(...points.map(({ x }) => x)), y: Math.min(...points.map(({ y }) => y)) };
  return points.map((point) => named(minus(point, corner))).sort().join();
}

const headings: Record<Direction, Position> = {
  right: { x: 1, y: 0 },
  left: { x: -1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};
const paths = fc.constantFrom<Direction>("right", "left", "up", "down");

/** Where two characters fit, whichever way they are turned. */
function startFor(path: Direction): Position {
  return { x: 30 - 15 * headings[path].x, y: 30 - 15 * headings[path].y };
}

export const writingRules: RunnableRule[] = [
  rule({
    id: "text/values/stored",
    statement: "Ink takes the text value, and the background around it takes the text background value.",
    level: "guide",
    source: "Guide §3.7.1",
    about: ["text", "setTextValue", "setTextBackgroundValue"],
    given: { text: letters, value: values, paper: values },
    async body(t, { text, value, paper }) {
      const canvas = await startWriting(t);
      const box = await inkOf(t, canvas, AT, [text], true);
      const ink = await shapeOf(t, canvas, async (value) => {
        await t.gpr.setTextValue(value);
        await writeAt(t, AT, text);
      });
      t.require(
        ink.points.length > 0 && ink.points.length < box.points.length,
        `${ink.points.length} of the text's ${box.points.length} pixels are ink`,
      );
      const before = await canvas.read();
      await t.gpr.setTextValue(value & canvas.ones);
      await t.gpr.setTextBackgroundValue(paper & canvas.ones);
      await writeAt(t, AT, text);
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
      const before = await canvas.read();
      await t.gpr.setTextBackgroundValue(TRANSPARENT);
      await writeAt(t, AT, text);
      await canvas.expect(before, "text with background -1 changed pixels that are not ink");
      const ink = await inkOf(t, canvas, AT, [text]);
      await canvas.expect(before, "text with background -1 changed pixels that are not ink");
      if (!borrowed.includes(t.mode) && t.mode !== "no_display") return;
      await t.gpr.setTextBackgroundValue(BACKGROUND);
      await writeAt(t, AT, text);
      await canvas.expect(before.plot(box.points, 0).plot(ink.points, canvas.ones), "the background -2 is not 0");
    },
  }),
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
  rule({
    id: "text/position/lower-left",
    statement: "A capital letter stands at the current position: its lower left is within 3 pixels across and 1 down.",
    ...textPage,
    about: ["text"],
    given: { at: positions(3, 30, 23, 28), letter: stringsOf("HMEL", 1, 1) },
    async body(t, { at, letter }) {
      const { points } = await inkOf(t, await startWriting(t), at, [letter]);
      const corner = { x: Math.min(...points.map(({ x }) => x)), y: Math.max(...points.map(({ y }) => y)) };
      t.require(
        Math.abs(corner.x - at.x) <= 3 && Math.abs(corner.y - at.y) <= 1,
        `written at ${named(at)}, the ink's lower left is ${named(corner)}`,
      );
    },
  }),
  rule({
    id: "text/position/continues",
    statement: "Text leaves the current position where the next character belongs, so two calls write what one would.",
    ...textPage,
    about: ["text"],
    given: { first: letters, second: stringsOf("Hab", 1, 1) },
    async body(t, { first, second }) {
      const canvas = await startWriting(t);
      const together = await inkOf(t, canvas, AT, [first + second]);
      t.require(together.points.length > 0, "nothing was written");
      expectPicture(
        t,
        (await inkOf(t, canvas, AT, [first, second])).picture,
        together.picture,
        "the second call wrote elsewhere (1 marks ink)",
      );
    },
  }),
  rule({
    id: "text/position/despite-clipping",
    statement: "The current position advances even when the text is clipped away.",
    ...textPage,
    about: ["text", "inqCp"],
    modes: notFrame,
    given: { text: letters, clip: windowsIn(STAGE) },
    async body(t, { text, clip }) {
      const canvas = await startWriting(t);
      const step = await stepOf(t, text);
      t.require(step.x > 0 && step.y === 0, `text moved the position by ${named(step)}`);
      await canvas.limit({ clip });
      t.expect(await stepOf(t, text), step, "the advance of clipped text");
    },
  }),
  rule({
    id: "text/edge/cut",
    statement: "Text is cut at the bitmap's edge even with clipping off, and the current position stays inside.",
    ...textPage,
    about: ["text"],
    given: { by: positions(35, 52, -23, 0) },
    async body(t, { by }) {
      const canvas = await startWriting(t);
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
      t.require(inside(whole(LINE), x, y), `the position is now (${x}, ${y}), outside the bitmap`);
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
      const [one, two, all] = [
        await t.gpr.inqTextExtent("H"),
        await t.gpr.inqTextExtent("HH"),
        await t.gpr.inqTextExtent("H".repeat(256)),
      ];
      t.expect(all.width, one.width + 255 * (two.width - one.width), "the width of 256 characters");
    },
  }),
  rule({
    id: "text/measure/covers",
    statement:
      "On every path, the extent and offsets give a box that holds all that text writes, and the place where it ends.",
    level: "manual",
    source: "inq_text_extent page (SR10.3.5); inq_text_offset page (SR10.4.1)",
    about: ["inqTextExtent", "inqTextOffset"],
    given: { text: letters, path: paths },
    async body(t, { text, path: wanted }) {
      const canvas = await startWriting(t, FIELD);
      const path = t.has("setTextPath") ? wanted : "right";
      if (path !== "right") await t.gpr.setTextPath(path);
      const [size, offsets, at] = [await t.gpr.inqTextExtent(text), await t.gpr.inqTextOffset(text), startFor(path)];
      const box = placed(size, minus(at, offsets.start));
      const shape = await inkOf(t, canvas, at, [text], true);
      shape.forbid(
        shape.points.filter(({ x, y }) => !inside(box, x, y)),
        `is outside the box of ${size.width} x ${size.height} at ${named(box)}`,
        0,
      );
      const [axis, length] = headings[path].x === 0 ? ["y", size.height] as const : ["x", size.width] as const;
      const reach = shape.points.map((point) => point[axis]);
      const spare = length - (Math.max(...reach) - Math.min(...reach) + 1);
      t.require(spare <= 8, `the box is ${spare} pixels longer than the text`);
      if (t.has("inqCp")) {
        t.expect((await t.gpr.inqCp())[axis], box[axis] + offsets.end, `the position's ${axis} after the text`);
      }
    },
  }),
  rule({
    id: "text/path/direction",
    statement: "On each path, text moves the current position straight in that direction.",
    level: "manual",
    source: "Guide, summary of changes; inq_text_offset page (SR10.4.1)",
    about: ["setTextPath", "text"],
    given: { text: letters, path: paths },
    async body(t, { text, path }) {
      await startWriting(t, FIELD);
      await t.gpr.setTextPath(path);
      const { x, y } = await stepOf(t, text, startFor(path));
      t.expect({ x: Math.sign(x), y: Math.sign(y) }, headings[path], "the direction of the advance");
    },
  }),
  rule({
    id: "text/path/same-advance",
    statement: "Text advances as far up, down or left, on those paths, as it does to the right.",
    level: "inferred",
    source: "The glyphs are turned; inq_text_extent page (SR10.3.5)",
    about: ["setTextPath", "text"],
    given: { text: letters, path: paths },
    async body(t, { text, path }) {
      await startWriting(t, FIELD);
      await t.gpr.setTextPath("right");
      const { x: advance } = await stepOf(t, text, startFor("right"));
      await t.gpr.setTextPath(path);
      t.expect(
        await stepOf(t, text, startFor(path)),
        { x: headings[path].x * advance, y: headings[path].y * advance },
        "the advance",
      );
    },
  }),
  rule({
    id: "text/path/rotated",
    statement: "On the paths up and down, glyphs are turned by a quarter, not stacked upright or mirrored.",
    level: "inferred",
    source: "Caption of Guide Figure 11-1; the status unable_to_rotate_font",
    about: ["setTextPath"],
    given: { letter: stringsOf("FLbe", 1, 1), turn: between(0, 1) },
    async body(t, { letter, turn }) {
      const canvas = await startWriting(t, FIELD);
      const path = turn === 0 ? "up" : "down";
      await t.gpr.setTextPath("right");
      const { points } = await inkOf(t, canvas, startFor("right"), [letter]);
      await t.gpr.setTextPath(path);
      const turned = outline((await inkOf(t, canvas, startFor(path), [letter])).points);
      const quarters = [1, -1].map((sign) => outline(points.map(({ x, y }) => ({ x: sign * y, y: -sign * x }))));
      t.require(
        points.length > 0 && quarters.includes(turned),
        `"${letter}" on the path ${path} is not a quarter turn of itself`,
      );
    },
  }),
];
