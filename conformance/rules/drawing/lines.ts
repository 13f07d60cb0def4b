import type { Gpr } from "../../contract/implementation.ts";
import type { Position, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { groupsOf, inside, shifted } from "../../runner/geometry.ts";
import { type Arbitraries, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { backdrops, between, listOf, pointsIn, values, windowsIn } from "../support/arbitraries.ts";
import { type Canvas, start } from "../support/canvas.ts";
import { along } from "../support/ideal.ts";
import { type Shape, shapeOf } from "../support/shape.ts";
import { LEAST_LINE, segmentsIn, strokesIn, zigzagsIn } from "./figures.ts";
import { LINE_TOLERANCE } from "./operations.ts";

const thorough = { thorough: true };

export function stroked(t: Trial, canvas: Canvas, from: Position, draw: (gpr: Gpr) => unknown): Promise<Shape> {
  return shapeOf(t, canvas, async (value) => {
    await t.gpr.setDrawValue(value);
    await t.gpr.move(from.x, from.y);
    await draw(t.gpr);
  });
}

async function lineShape(t: Trial, from: Position, to: Position): Promise<Shape> {
  return await stroked(t, await start(t), from, (gpr) => gpr.line(to.x, to.y));
}

/** Any two points, or the far corners of a box, which in a large case make a long line. */
function endsIn(stage: Window): fc.Arbitrary<Position[]> {
  return fc.oneof(listOf(pointsIn(stage), 2), segmentsIn(stage));
}

/** The ends of a row, a column or a diagonal: the lines whose pixels are not open. */
export function straightEndsIn(stage: Window): fc.Arbitrary<Position[]> {
  return fc.tuple(endsIn(stage), between(0, 2)).map(([[a, b], kind]) => {
    const side = Math.min(Math.abs(b.x - a.x), Math.abs(b.y - a.y));
    const diagonal = { x: a.x + side * Math.sign(b.x - a.x), y: a.y + side * Math.sign(b.y - a.y) };
    return [a, [{ x: b.x, y: a.y }, { x: a.x, y: b.y }, diagonal][kind]];
  });
}

/** The two ends as the fields `from` and `to`, half of the time at opposite sides of the stage. */
function fromAndTo({ x, y, width, height }: Window): Arbitraries<{ from: Position; to: Position }> {
  const near = { x, y, width: Math.ceil(width / 16), height: Math.ceil(height / 16) };
  const far = shifted(near, { x: width - near.width, y: height - near.height });
  const points = fc.oneof(pointsIn({ x, y, width, height }), pointsIn(near), pointsIn(far));
  return { from: points, to: points };
}

const LIST_STAGE = { least: { width: 8, height: 6 }, thorough: true };

/** A few points anywhere, or any number that all show. */
function pathsIn(stage: Window): fc.Arbitrary<Position[]> {
  return fc.oneof(zigzagsIn(stage), zigzagsIn(stage), listOf(pointsIn(stage), 2, 6));
}

function strokeListsIn(stage: Window): fc.Arbitrary<Position[]> {
  const withSpare = fc.tuple(strokesIn(stage), listOf(pointsIn(stage), 0, 1)).map((parts) => parts.flat());
  return fc.oneof(withSpare, withSpare, listOf(pointsIn(stage), 1, 7));
}

export const lineRules: RunnableRule[] = [
  rule({
    id: "drawing/line/path",
    statement:
      "A line is unbroken, stays within a pixel of the ideal segment from the current position, and leaves no part of it out.",
    level: "manual",
    source: "line page (SR10.3)",
    about: ["line", "move"],
    stage: thorough,
    given: fromAndTo,
    async body(t, { from, to }) {
      if (Math.abs(from.x - to.x) < 2 && Math.abs(from.y - to.y) < 2) return;
      const shape = await lineShape(t, from, to);
      shape.staysNear(LINE_TOLERANCE, [[from, to]]);
      shape.follows(1.5, along([from, to]));
      shape.isConnected();
    },
  }),
  rule({
    id: "drawing/line/end-points",
    statement: "A line includes both of its end points, and has one pixel for each step along its longer axis.",
    level: "inferred",
    source: "Apollo's X servers draw runs and single points this way",
    about: ["line"],
    stage: thorough,
    given: fromAndTo,
    async body(t, { from, to }) {
      const shape = await lineShape(t, from, to);
      shape.includes([from, to], "an end point");
      const axis = Math.abs(to.x - from.x) >= Math.abs(to.y - from.y) ? "x" : "y";
      const steps = new Map(shape.points.map((point) => [point[axis], point]));
      shape.forbid(
        shape.points.filter((point) => steps.get(point[axis]) !== point),
        `shares its ${axis} with another`,
        0,
      );
    },
  }),
  rule({
    id: "drawing/line/straight",
    statement: "A horizontal, vertical or diagonal line is exactly the pixels from end to end, in the draw value.",
    level: "inferred",
    source: "Apollo's X servers draw runs and single points this way",
    about: ["line", "setDrawValue"],
    stage: { least: LEAST_LINE, thorough: true },
    given: (stage) => ({ ends: straightEndsIn(stage), value: values, backdrop: backdrops }),
    async body(t, { ends: [from, to], value, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await t.gpr.setDrawValue(value & canvas.ones);
      await t.gpr.move(from.x, from.y);
      await t.gpr.line(to.x, to.y);
      t.mustReach("a line of no length", from.x === to.x && from.y === to.y);
      await canvas.expect(before.plot(along([from, to]), value & canvas.ones), "the line has other pixels");
    },
  }),
  rule({
    id: "drawing/line/continues",
    statement: "A line starts where the last one ended.",
    level: "manual",
    source: "line page (SR10.3)",
    about: ["line"],
    given: (stage) => ({ path: listOf(pointsIn(stage), 3) }),
    async body(t, { path }) {
      const shape = await stroked(t, await start(t), path[0], async (gpr) => {
        for (const { x, y } of path.slice(1)) await gpr.line(x, y);
      });
      shape.staysNear(LINE_TOLERANCE, [path]);
    },
  }),
  rule({
    id: "drawing/polyline/path",
    statement: "polyline draws a line from the current position to its first point, and on to each of the others.",
    level: "manual",
    source: "polyline page (SR10.3)",
    about: ["polyline"],
    stage: LIST_STAGE,
    given: (stage) => ({ path: pathsIn(stage) }),
    async body(t, { path }) {
      if (along(path).length < 2 * path.length) return;
      const shape = await stroked(t, await start(t), path[0], (gpr) => gpr.polyline(path.slice(1)));
      shape.staysNear(LINE_TOLERANCE, [path]);
      shape.follows(1.5, along(path));
      shape.isConnected();
    },
  }),
  rule({
    id: "drawing/polyline/vertices",
    statement: "A polyline includes all of its points.",
    level: "inferred",
    source: "It is made of lines, which include their end points",
    about: ["polyline"],
    stage: LIST_STAGE,
    given: (stage) => ({ path: pathsIn(stage) }),
    async body(t, { path }) {
      (await stroked(t, await start(t), path[0], (gpr) => gpr.polyline(path.slice(1)))).includes(path, "a vertex");
    },
  }),
  rule({
    id: "drawing/multiline/path",
    statement:
      "multiline moves to its first point, draws to the second, and so on in turn; an odd last point is just a move.",
    level: "manual",
    source: "multiline page (SR10.3)",
    about: ["multiline"],
    stage: LIST_STAGE,
    given: (stage) => ({ from: pointsIn(stage), list: strokeListsIn(stage) }),
    async body(t, { from, list }) {
      const segments = groupsOf(2, list);
      const shape = await stroked(t, await start(t), from, (gpr) => gpr.multiline(list));
      t.mustReach("an odd count", list.length % 2 === 1);
      shape.staysNear(LINE_TOLERANCE, segments);
      shape.follows(1.5, segments.map(along).filter((ideal) => ideal.length > 2).flat());
    },
  }),
  rule({
    id: "drawing/multiline/end-points",
    statement: "Each of multiline's lines includes both of its end points.",
    level: "inferred",
    source: "Apollo's X servers draw runs this way",
    about: ["multiline"],
    stage: { least: LIST_STAGE.least },
    given: (stage) => ({ list: strokeListsIn(stage) }),
    async body(t, { list }) {
      (await stroked(t, await start(t), list[0], (gpr) => gpr.multiline(list))).includes(
        groupsOf(2, list).flat(),
        "an end point",
      );
    },
  }),
  rule({
    id: "drawing/box/outline",
    statement:
      "draw_box draws the four sides of the rectangle whose top left and bottom right corners it is given, and no more.",
    level: "manual",
    source: "draw_box page (SR10.3.5)",
    about: ["drawBox"],
    stage: thorough,
    given: (stage) => ({ box: windowsIn(stage), value: values, backdrop: backdrops }),
    async body(t, { box, value, backdrop }) {
      if (box.width < 2 || box.height < 2) return;
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await t.gpr.setDrawValue(value & canvas.ones);
      await t.gpr.drawBox(box.x, box.y, box.x + box.width - 1, box.y + box.height - 1);
      const hollow = { x: box.x + 1, y: box.y + 1, width: box.width - 2, height: box.height - 2 };
      await canvas.expect(
        before.paint(box, (x, y, old) => inside(hollow, x, y) ? old : value & canvas.ones),
        "the box has other pixels",
      );
    },
  }),
];
