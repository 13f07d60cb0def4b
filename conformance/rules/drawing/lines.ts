import fc from "fast-check";
import type { Gpr } from "../../contract/implementation.ts";
import type { Position } from "../../contract/types.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { backdrops, between, listOf, pointsIn, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { type Canvas, start } from "../support/canvas.ts";
import { distanceToSegment, inside, pairs, range } from "../support/geometry.ts";
import { along, distanceToPath, type Shape, shapeOf } from "../support/shape.ts";

const points = pointsIn(STAGE);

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

/** The ends of a row, a column or a diagonal: the lines whose pixels are not open. */
export const straightEnds: fc.Arbitrary<Position[]> = fc.tuple(points, points, between(0, 2)).map(([a, b, kind]) => {
  const side = Math.min(Math.abs(b.x - a.x), Math.abs(b.y - a.y));
  return [
    a,
    [{ x: b.x, y: a.y }, { x: a.x, y: b.y }, {
      x: a.x + side * Math.sign(b.x - a.x),
      y: a.y + side * Math.sign(b.y - a.y),
    }][kind],
  ];
});

function inPairs(list: Position[]): Position[][] {
  return pairs(list).filter((_pair, index) => index % 2 === 0);
}

export const lineRules: RunnableRule[] = [
  rule({
    id: "drawing/line/path",
    statement:
      "A line is unbroken, stays within a pixel of the ideal segment from the current position, and leaves no part of it out.",
    level: "manual",
    source: "line page (SR10.3)",
    about: ["line", "move"],
    given: { from: points, to: points },
    async body(t, { from, to }) {
      if (Math.abs(from.x - to.x) < 2 && Math.abs(from.y - to.y) < 2) return;
      const shape = await lineShape(t, from, to);
      shape.staysWithin(0.99, (point) => distanceToSegment(point, from, to));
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
    given: { from: points, to: points },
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
    given: { ends: straightEnds, value: values, backdrop: backdrops },
    async body(t, { ends: [from, to], value, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await t.gpr.setDrawValue(value & canvas.ones);
      await t.gpr.move(from.x, from.y);
      await t.gpr.line(to.x, to.y);
      t.situation("a line of no length", from.x === to.x && from.y === to.y);
      await canvas.expect(before.plot(along([from, to]), value & canvas.ones), "the line has other pixels");
    },
  }),
  rule({
    id: "drawing/line/continues",
    statement: "A line starts where the last one ended.",
    level: "manual",
    source: "line page (SR10.3)",
    about: ["line"],
    given: { path: listOf(points, 3) },
    async body(t, { path }) {
      const shape = await stroked(t, await start(t), path[0], async (gpr) => {
        for (const { x, y } of path.slice(1)) await gpr.line(x, y);
      });
      shape.staysWithin(0.99, (point) => distanceToPath(point, path));
    },
  }),
  rule({
    id: "drawing/polyline/path",
    statement: "polyline draws a line from the current position to its first point, and on to each of the others.",
    level: "manual",
    source: "polyline page (SR10.3)",
    about: ["polyline"],
    given: { path: listOf(points, 2, 6) },
    async body(t, { path }) {
      if (along(path).length < 2 * path.length) return;
      const shape = await stroked(t, await start(t), path[0], (gpr) => gpr.polyline(path.slice(1)));
      shape.staysWithin(0.99, (point) => distanceToPath(point, path));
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
    given: { path: listOf(points, 2, 6) },
    async body(t, { path }) {
      (await stroked(t, await start(t), path[0], (gpr) => gpr.polyline(path.slice(1)))).includes(path, "a vertex");
    },
  }),
  rule({
    id: "drawing/polyline/most-points",
    statement: "polyline takes 32767 points.",
    level: "manual",
    source: "polyline page (SR10.3)",
    about: ["polyline"],
    once: true,
    async body(t) {
      const path = [...range(32766).map((index) => ({ x: 2 + index % 2, y: 2 })), { x: 3, y: 12 }];
      const shape = await stroked(t, await start(t), path[0], (gpr) => gpr.polyline(path));
      shape.includes([{ x: 3, y: 7 }], "on the last segment");
    },
  }),
  rule({
    id: "drawing/multiline/path",
    statement:
      "multiline moves to its first point, draws to the second, and so on in turn; an odd last point is just a move.",
    level: "manual",
    source: "multiline page (SR10.3)",
    about: ["multiline"],
    given: { from: points, list: listOf(points, 1, 7) },
    async body(t, { from, list }) {
      const segments = inPairs(list);
      const shape = await stroked(t, await start(t), from, (gpr) => gpr.multiline(list));
      t.situation("an odd count", list.length % 2 === 1);
      shape.staysWithin(0.99, (point) => Math.min(...segments.map((segment) => distanceToPath(point, segment))));
      shape.follows(1.5, segments.map(along).filter((ideal) => ideal.length > 2).flat());
    },
  }),
  rule({
    id: "drawing/multiline/end-points",
    statement: "Each of multiline's lines includes both of its end points.",
    level: "inferred",
    source: "Apollo's X servers draw runs this way",
    about: ["multiline"],
    given: { list: listOf(points, 2, 6) },
    async body(t, { list }) {
      (await stroked(t, await start(t), list[0], (gpr) => gpr.multiline(list))).includes(
        inPairs(list).flat(),
        "an end point",
      );
    },
  }),
  rule({
    id: "drawing/box/outline",
    statement:
      "draw_box draws the four sides of the rectangle whose top left and bottom right corners it is given, and no more.",
    level: "manual",
    source: "draw_box page (SR10.3.5); DAXCAD",
    about: ["drawBox"],
    given: { box: windowsIn(STAGE), value: values, backdrop: backdrops },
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
