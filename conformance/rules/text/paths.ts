// Text on each of the four paths, and the area that it covers.
import type { Direction, Position, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { boxAround, inside, minus, named, placed, whole } from "../../runner/geometry.ts";
import { type Arbitraries, rule, type RunnableRule } from "../../runner/rule.ts";
import { between } from "../support/arbitraries.ts";
import { FIELD } from "../support/shape.ts";
import { stringsOf } from "./fonts.ts";
import { stringsFitting } from "./operation.ts";
import { inkOf, outline, PITCH, startWriting, stepOf } from "./writing.ts";

export const headings: Record<Direction, Position> = {
  right: { x: 1, y: 0 },
  left: { x: -1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};
const paths = fc.constantFrom<Direction>("right", "left", "up", "down");

/** Where two characters fit, whichever way they are turned. */
function startFor(path: Direction, { x, y, width, height }: Window = whole(FIELD)): Position {
  const along = (heading: number, length: number): number => {
    if (heading === 0) return length >> 1;
    return heading > 0 ? 15 : length - 16;
  };
  return { x: x + along(headings[path].x, width), y: y + along(headings[path].y, height) };
}

const PATH_STAGE = { usual: FIELD, least: FIELD };

/** A path along the stage's longer side, and a string that fits on it. */
function turnedTextOn({ width, height }: Window): Arbitraries<{ text: string; path: Direction }> {
  const longer: Direction[] = width > height ? ["right", "left"] : ["up", "down"];
  return {
    text: stringsFitting(Math.max(width, height) - 24, PITCH),
    path: width === height ? paths : fc.constantFrom(...longer),
  };
}

export const pathRules: RunnableRule[] = [
  rule({
    id: "text/measure/covers",
    statement:
      "On every path, the extent and offsets give a box that holds all that text writes with less than a character to spare, and the place where it ends.",
    level: "manual",
    source: "inq_text_extent page (SR10.3.5); inq_text_offset page (SR10.4.1)",
    about: ["inqTextExtent", "inqTextOffset"],
    stage: PATH_STAGE,
    given: turnedTextOn,
    async body(t, { text, path: wanted }) {
      const canvas = await startWriting(t, t.stage);
      const path = t.has("setTextPath") ? wanted : "right";
      if (path !== wanted && t.stage.height > t.stage.width) return;
      if (path !== "right") await t.gpr.setTextPath(path);
      const size = await t.gpr.inqTextExtent(text);
      const offsets = await t.gpr.inqTextOffset(text);
      const at = startFor(path, t.stage);
      const box = placed(size, minus(at, offsets.start));
      const shape = await inkOf(t, canvas, at, [text], true);
      shape.forbid(
        shape.points.filter(({ x, y }) => !inside(box, x, y)),
        `is outside the box of ${size.width} x ${size.height} at ${named(box)}`,
        0,
      );
      const [axis, length] = headings[path].x === 0 ? ["y", size.height] as const : ["x", size.width] as const;
      t.require(shape.points.length > 0, "nothing was written");
      const spare = length - boxAround(shape.points)[axis === "x" ? "width" : "height"];
      t.require(spare <= PITCH, `the box is ${spare} pixels longer than the text`);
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
    stage: PATH_STAGE,
    given: turnedTextOn,
    async body(t, { text, path }) {
      await startWriting(t, t.stage);
      await t.gpr.setTextPath(path);
      const { x, y } = await stepOf(t, text, startFor(path, t.stage));
      t.expect({ x: Math.sign(x), y: Math.sign(y) }, headings[path], "the direction of the advance");
    },
  }),
  rule({
    id: "text/path/same-advance",
    statement: "Text advances as far up, down or left, on those paths, as it does to the right.",
    level: "inferred",
    source: "The glyphs are turned; inq_text_extent page (SR10.3.5)",
    about: ["setTextPath", "text"],
    stage: PATH_STAGE,
    given: turnedTextOn,
    async body(t, { text, path }) {
      await startWriting(t, t.stage);
      await t.gpr.setTextPath("right");
      let advance = 0;
      for (const letter of text) advance += (await stepOf(t, letter, startFor("right", t.stage))).x;
      await t.gpr.setTextPath(path);
      t.expect(
        await stepOf(t, text, startFor(path, t.stage)),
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
