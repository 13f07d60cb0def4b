import fc from "fast-check";
import type { Position } from "../../contract/types.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, listOf, positions } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { distance, onCircle, range, transposed } from "../support/geometry.ts";
import { slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { distanceToPath, FIELD, MIDDLE, type Shape } from "../support/shape.ts";
import { stroked } from "./lines.ts";

export const discs = { center: positions(26, 34), radius: between(1, 24) };
const turns = fc.constantFrom(1, -1);
const arcs = record({
  radius: between(10, 25),
  first: between(0, 359),
  sweeps: listOf(between(40, 150), 2),
  turn: turns,
})
  .map(({ radius, first, sweeps: [a, b], turn }) =>
    [0, a, a + b].map((angle) => onCircle(MIDDLE, radius, first + turn * angle))
  );

async function circleShape(t: Trial, center: Position, radius: number): Promise<Shape> {
  return await stroked(t, await start(t, FIELD), center, (gpr) => gpr.circle(center, radius));
}

async function arcShape(t: Trial, [from, through, to]: Position[]): Promise<Shape> {
  return await stroked(t, await start(t, FIELD), from, (gpr) => gpr.arc3p(through, to));
}

/** Points along the circle through three points, from the first by way of the second to the third. */
export function idealArc([a, b, c]: Position[], count = 48): Position[] {
  const [bx, by, cx, cy] = [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y];
  const cross = 2 * (bx * cy - by * cx);
  const [b2, c2] = [bx * bx + by * by, cx * cx + cy * cy];
  const center = { x: a.x + (cy * b2 - by * c2) / cross, y: a.y + (bx * c2 - cx * b2) / cross };
  const [first, last] = [a, c].map(({ x, y }) => Math.atan2(y - center.y, x - center.x));
  const turn = Math.sign(cross);
  const sweep = turn * ((turn * (last - first) + 4 * Math.PI) % (2 * Math.PI));
  const radius = distance(a, center);
  return range(count + 1).map((step) => first + sweep * step / count)
    .map((angle) => ({ x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) }));
}

const splines = [
  { key: "splineCubicP", name: "spline_cubic_p", turned: (point: Position): Position => point },
  { key: "splineCubicX", name: "spline_cubic_x", turned: (point: Position): Position => point },
  { key: "splineCubicY", name: "spline_cubic_y", turned: transposed },
] as const;

type Spline = typeof splines[number];

/** The knots are given as for spline_cubic_x. */
async function splineShape(t: Trial, { key, turned }: Spline, knots: Position[]): Promise<Shape> {
  const [first, ...rest] = knots.map(turned);
  return await stroked(t, await start(t, FIELD), first, (gpr) => gpr[key](rest));
}

const waves = listOf(record({ shift: between(-2, 2), y: between(22, 38) }), 2, 5)
  .map((knots) => knots.map(({ shift, y }, index) => ({ x: 8 + 11 * index + shift, y })));

function splineRules(spline: Spline): RunnableRule[] {
  const { key, name, turned } = spline;
  const evidence = { source: `${name} page (SR10.4.1)`, about: [key] };
  return [
    rule({
      id: `drawing/${slugOf(spline)}/through-points`,
      statement:
        `${name} draws an unbroken curve from the current position through each point, never far from the straight way.`,
      level: "manual",
      ...evidence,
      given: { knots: waves },
      async body(t, { knots }) {
        const shape = await splineShape(t, spline, knots);
        shape.follows(1.5, knots.map(turned));
        shape.isConnected();
        shape.staysWithin(7, (point) => distanceToPath(turned(point), knots));
      },
    }),
    rule({
      id: `drawing/${slugOf(spline)}/thin`,
      statement: `Over an arch, ${name} is one pixel thick.`,
      level: "inferred",
      source: "As for lines",
      about: [key],
      given: { step: between(14, 18), rise: between(10, 30) },
      async body(t, { step, rise }) {
        (await splineShape(t, spline, [rise, 0, 0, rise].map((drop, index) => ({ x: 3 + step * index, y: 18 + drop }))))
          .isThin();
      },
    }),
    rule({
      id: `drawing/${slugOf(spline)}/level`,
      statement: `Through points in one row or column, ${name} draws exactly the line from the first to the last.`,
      level: "inferred",
      source: "Every cubic spline through such points is straight; lines include their end points",
      about: [key],
      given: { knots: waves },
      async body(t, { knots }) {
        const [{ x: left, y }, { x: right }] = [knots[0], knots.at(-1)!];
        const shape = await splineShape(t, spline, knots.map(({ x }) => ({ x, y })));
        const isOff = (point: Position): boolean => point.y !== y || point.x < left || point.x > right;
        shape.forbid(shape.points.filter((point) => isOff(turned(point))), "is off the line", 0);
        shape.includes(range(right - left + 1).map((step) => turned({ x: left + step, y })), "on the line");
      },
    }),
  ];
}

function functionRules(spline: Spline): RunnableRule[] {
  const { key, name, turned } = spline;
  const source = `${name} page (SR10.4.1)`;
  return [
    rule({
      id: `drawing/${slugOf(spline)}/curved`,
      statement:
        `Over the flat top of an arch, ${name} bulges outward as a cubic must, by 2 pixels or more, and is a function.`,
      level: "manual",
      source,
      about: [key],
      given: { step: between(14, 18), rise: between(24, 30), turn: turns },
      async body(t, { step, rise, turn }) {
        const top = MIDDLE.y - 12 * turn;
        const knots = [rise, 0, 0, rise].map((drop, index) => ({ x: 3 + step * index, y: top + turn * drop }));
        const shape = await splineShape(t, spline, knots);
        const columns = Map.groupBy(shape.points.map(turned), ({ x }) => x);
        const bulge = Math.max(...(columns.get(3 + Math.round(1.5 * step)) ?? []).map(({ y }) => turn * (top - y)));
        // Natural, clamped and Catmull-Rom splines give from an eighth to a quarter of the rise.
        t.require(
          bulge >= 2 && bulge <= rise / 3,
          `the middle of the arch bulges by ${bulge}, but should by 2 to ${Math.floor(rise / 3)}`,
        );
        const isSplit = (column: Position[]): boolean => Math.abs(column.at(-1)!.y - column[0].y) >= column.length;
        shape.forbid(
          [...columns.values()].filter(isSplit).map(([first]) => turned(first)),
          "is one of two values of the function",
          0,
        );
      },
    }),
    ...refusal({
      id: `drawing/${slugOf(spline)}/not-ascending`,
      what: `${name} through points that do not ascend from the current position`,
      level: "manual",
      source,
      status: "array_not_sorted",
      about: [key],
      each: [[5, 15], [4, 15], [15, 15], [15, 14], [10, 15, 12]].map((steps) => ({ steps })),
      async body(t, refuses, { steps }) {
        await start(t, FIELD);
        const draw = async (list: number[]): Promise<void> => {
          await t.gpr.move(5, 5);
          await t.gpr[key](list.map((x, index) => turned({ x, y: 6 + index })));
        };
        await draw([10, 15]);
        await refuses(() => draw(steps));
      },
    }),
  ];
}

const [A, B, C] = [{ x: 20, y: 30 }, { x: 30, y: 20 }, { x: 40, y: 30 }];

function badPoints(
  key: "arc3p" | "splineCubicP",
  id: string,
  what: string,
  each: Position[][],
  status?: "duplicate_points",
): RunnableRule[] {
  return refusal({
    id: `drawing/${slugOf({ key })}/${id}`,
    what,
    level: "manual",
    source: `${key === "arc3p" ? "arc_3p" : "spline_cubic_p"} page (SR10.4.1)`,
    status,
    about: [key],
    each: each.map((points) => ({ points })),
    async body(t, refuses, { points }) {
      await start(t, FIELD);
      const draw = async ([from, ...rest]: Position[]): Promise<void> => {
        await t.gpr.move(from.x, from.y);
        await (key === "arc3p" ? t.gpr.arc3p(rest[0], rest[1]) : t.gpr.splineCubicP(rest));
      };
      await draw([A, B, C]);
      await refuses(() => draw(points));
    },
  });
}

export const curveRules: RunnableRule[] = [
  rule({
    id: "drawing/circle/outline",
    statement: "A circle is a closed outline, all of it less than a pixel from the ideal one.",
    level: "manual",
    source: "circle page (SR10.3)",
    about: ["circle"],
    given: discs,
    async body(t, { center, radius }) {
      const shape = await circleShape(t, center, radius);
      shape.staysWithin(0.99, (point) => Math.abs(distance(point, center) - radius));
      shape.encloses(center);
    },
  }),
  rule({
    id: "drawing/circle/even",
    statement: "A circle is thin, symmetric left to right and top to bottom, and includes its four extreme points.",
    level: "inferred",
    source: "True of the usual circle algorithms; Apollo's is not known",
    about: ["circle"],
    given: discs,
    async body(t, { center, radius }) {
      const shape = await circleShape(t, center, radius);
      shape.includes([0, 90, 180, 270].map((angle) => onCircle(center, radius, angle)), "an extreme point");
      shape.isSymmetricAbout(center);
      if (radius > 2) shape.isThin();
    },
  }),
  rule({
    id: "drawing/arc-3p/path",
    statement:
      "arc_3p is unbroken, and stays within 1.5 pixels of the whole ideal arc from the current position through its two points.",
    level: "manual",
    source: "arc_3p page (SR10.4.1)",
    about: ["arc3p"],
    given: { points: arcs },
    async body(t, { points }) {
      const shape = await arcShape(t, points);
      const ideal = idealArc(points);
      shape.staysWithin(1.5, (point) => distanceToPath(point, ideal));
      shape.follows(1.5, ideal);
      shape.isConnected();
    },
  }),
  rule({
    id: "drawing/arc-3p/end-points",
    statement: "An arc is thin, and includes both of its end points.",
    level: "inferred",
    source: "As for lines",
    about: ["arc3p"],
    given: { points: arcs },
    async body(t, { points }) {
      const shape = await arcShape(t, points);
      shape.includes([points[0], points[2]], "an end point");
      shape.isThin();
    },
  }),
  ...badPoints(
    "arc3p",
    "coinciding",
    "An arc of which two points coincide",
    [[A, A, C], [A, B, B], [A, B, A]],
    "duplicate_points",
  ),
  ...badPoints("arc3p", "collinear", "An arc through three points on a line", [[A, MIDDLE, C], [A, { x: 22, y: 29 }, {
    x: 30,
    y: 25,
  }], [A, C, MIDDLE]]),
  ...splines.flatMap(splineRules),
  ...splines.slice(1).flatMap(functionRules),
  rule({
    id: "drawing/spline-cubic-p/curved",
    statement:
      "Through points 60 degrees apart on a circle, spline_cubic_p keeps within 2.25 pixels of the circle away from its ends.",
    level: "manual",
    source: "spline_cubic_p page (SR10.4.1)",
    about: ["splineCubicP"],
    given: { radius: between(25, 27), first: between(0, 359), turn: turns },
    async body(t, { radius, first, turn }) {
      const knots = range(5).map((index) => onCircle(MIDDLE, radius, first + turn * 60 * index));
      const shape = await splineShape(t, splines[0], knots);
      // Straight segments would be 3.3 pixels off or more. The end pieces depend on the end conditions, which are open.
      shape.staysWithin(
        2.25,
        (point) => distance(point, knots[2]) > radius ? 0 : Math.abs(distance(point, MIDDLE) - radius),
      );
      shape.follows(1.5, knots);
    },
  }),
  ...badPoints("splineCubicP", "repeated-point", "spline_cubic_p with the same point twice in a row", [[A, A, C], [
    A,
    B,
    B,
    C,
  ]], "duplicate_points"),
];
