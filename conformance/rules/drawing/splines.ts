import type { Position, Window } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { groupBy } from "../../runner/collections.ts";
import { distance, onCircle, range, transposed, transposedWindow } from "../../runner/geometry.ts";
import { type Arbitraries, type Citation, rule, type RunnableRule } from "../../runner/rule.ts";
import { Trial } from "../../runner/trial.ts";
import { between } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { nearness } from "../support/ideal.ts";
import { slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { FIELD, MIDDLE, Shape } from "../support/shape.ts";
import { A, B, badPoints, C } from "./curves.ts";
import { freeWavesIn, LEAST_WAVE, swingOf, turns, wavesIn } from "./figures.ts";
import { stroked } from "./lines.ts";

const splines = [
  { key: "splineCubicP", name: "spline_cubic_p", turned: (point: Position): Position => point },
  { key: "splineCubicX", name: "spline_cubic_x", turned: (point: Position): Position => point },
  { key: "splineCubicY", name: "spline_cubic_y", turned: transposed },
] as const;

type Spline = typeof splines[number];

/** The knots are given as for spline_cubic_x. */
async function splineShape(t: Trial, { key, turned }: Spline, knots: Position[]): Promise<Shape> {
  const [first, ...rest] = knots.map(turned);
  return await stroked(t, await start(t), first, (gpr) => gpr[key](rest));
}

const kitsBounds: Citation = {
  level: "inferred",
  source: "True of natural, clamped and Catmull-Rom splines; the bounds are the kit's",
};
const WAVE_STAGE = { usual: FIELD, least: LEAST_WAVE, thorough: true };

function rulesOfEach(spline: Spline): RunnableRule[] {
  const { key, name, turned } = spline;
  // The knots are drawn as for spline_cubic_x, on the stage as that spline sees it.
  const wavesOn = (stage: Window): Arbitraries<{ knots: Position[] }> => ({
    knots: key === "splineCubicP"
      ? freeWavesIn(stage)
      : wavesIn(key === "splineCubicY" ? transposedWindow(stage) : stage),
  });
  const evidence = { source: `${name} page (SR10.4.1)`, about: [key] };
  return [
    rule({
      id: `drawing/${slugOf(spline)}/through-points`,
      statement: `${name} draws an unbroken curve from the current position through each point.`,
      level: "manual",
      ...evidence,
      stage: WAVE_STAGE,
      given: wavesOn,
      async body(t, { knots }) {
        const shape = await splineShape(t, spline, knots);
        shape.follows(1.5, knots.map(turned));
        // No source limits how far it may swing.
        shape.isConnected({ mayLeave: true });
      },
    }),
    rule({
      id: `drawing/${slugOf(spline)}/smooth`,
      statement: `Through a sharp arch, ${name} is a curve, and not two straight lines.`,
      level: "manual",
      ...evidence,
      stage: { usual: FIELD },
      share: 0.3,
      given: { step: between(26, 28), rise: between(44, 50) },
      async body(t, { step, rise }) {
        const knots = [rise, 0, rise].map((drop, index) => ({ x: 2 + step * index, y: 5 + drop }));
        const shape = await splineShape(t, spline, knots);
        const near = nearness(shape.picture, [knots.map(turned)], 1);
        t.require(shape.points.some(({ x, y }) => near.at(x, y) === 0), "no pixel is off the two straight lines");
      },
    }),
    rule({
      id: `drawing/${slugOf(spline)}/near-points`,
      statement: `${name} swings from the straight way by at most 7 pixels, or a third of its longest step.`,
      ...kitsBounds,
      about: [key],
      stage: WAVE_STAGE,
      share: 0.5,
      given: wavesOn,
      async body(t, { knots }) {
        (await splineShape(t, spline, knots)).staysNear(swingOf(knots), [knots.map(turned)]);
      },
    }),
    rule({
      id: `drawing/${slugOf(spline)}/thin`,
      statement: `Over an arch, ${name} is one pixel thick.`,
      level: "inferred",
      source: "As for lines",
      about: [key],
      stage: { usual: FIELD },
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
      stage: WAVE_STAGE,
      given: (stage) => ({ knots: wavesIn(key === "splineCubicY" ? transposedWindow(stage) : stage) }),
      async body(t, { knots }) {
        const { x: left, y } = knots[0];
        const right = knots.at(-1)!.x;
        const shape = await splineShape(t, spline, knots.map(({ x }) => ({ x, y })));
        const isOff = (point: Position): boolean => point.y !== y || point.x < left || point.x > right;
        shape.forbid(shape.points.filter((point) => isOff(turned(point))), "is off the line", 0);
        shape.includes(range(right - left + 1).map((step) => turned({ x: left + step, y })), "on the line");
      },
    }),
  ];
}

function unsorted(
  { key, turned }: Spline,
  heading: Citation & { id: string; what: string },
  lists: number[][],
): RunnableRule[] {
  return refusal({
    ...heading,
    status: "array_not_sorted",
    about: [key],
    each: lists.map((steps) => ({ steps })),
    async body(t, refuses, { steps }) {
      await start(t, FIELD);
      const draw = async (list: number[]): Promise<void> => {
        await t.gpr.move(5, 5);
        await t.gpr[key](list.map((x, index) => turned({ x, y: 6 + index })));
      };
      await draw([10, 15]);
      await refuses(() => draw(steps));
    },
  });
}

function functionRules(spline: Spline): RunnableRule[] {
  const { key, name, turned } = spline;
  const source = `${name} page (SR10.4.1)`;
  return [
    rule({
      id: `drawing/${slugOf(spline)}/curved`,
      statement: `Over the flat top of an arch, ${name} bulges outward by 2 pixels or more, and is a function.`,
      ...kitsBounds,
      about: [key],
      stage: { usual: FIELD, least: FIELD },
      given: (stage) => {
        const scale = Math.min(stage.width, stage.height) / FIELD.width;
        const scaled = (min: number, max: number): fc.Arbitrary<number> =>
          between(Math.ceil(min * scale), Math.floor(max * scale));
        return { step: scaled(14, 18), rise: scaled(24, 30), turn: turns };
      },
      async body(t, { step, rise, turn }) {
        const corner = turned(t.stage);
        const side = Math.min(t.stage.width, t.stage.height);
        const top = corner.y + (side >> 1) - Math.round(side / 5) * turn;
        const left = corner.x + 3;
        const knots = [rise, 0, 0, rise].map((drop, index) => ({ x: left + step * index, y: top + turn * drop }));
        const shape = await splineShape(t, spline, knots);
        const columns = groupBy(shape.points.map(turned), ({ x }) => x);
        const bulge = Math.max(...(columns.get(left + Math.round(1.5 * step)) ?? []).map(({ y }) => turn * (top - y)));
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
    ...unsorted(spline, {
      id: `drawing/${slugOf(spline)}/not-ascending`,
      what: `${name} through points that do not ascend`,
      level: "manual",
      source,
    }, [[15, 15], [15, 14], [10, 15, 12]]),
    ...unsorted(spline, {
      id: `drawing/${slugOf(spline)}/not-past-position`,
      what: `${name} whose first point is not past the current position`,
      level: "inferred",
      source: `${source} forbids it, but names the error only for the points of the list`,
    }, [[5, 15], [4, 15]]),
  ];
}

export const splineRules: RunnableRule[] = [
  ...splines.flatMap(rulesOfEach),
  ...splines.slice(1).flatMap(functionRules),
  rule({
    id: "drawing/spline-cubic-p/curved",
    statement:
      "Through points 60 degrees apart on a circle, spline_cubic_p keeps within 2.25 pixels of the circle away from its ends.",
    ...kitsBounds,
    about: ["splineCubicP"],
    stage: { usual: FIELD },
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
  ...badPoints(
    "splineCubicP",
    "repeated-point",
    "spline_cubic_p with the same point twice in a row",
    [[A, B, B, C], [A, B, C, C]],
    "duplicate_points",
  ),
  ...badPoints(
    "splineCubicP",
    "back-to-start",
    "spline_cubic_p with any point that equals the current position",
    [[A, B, C, A], [A, B, A, C], [A, A, C]],
    "duplicate_points",
    {
      level: "inferred",
      source: "spline_cubic_p page (SR10.4.1) forbids it, but names the error only for consecutive points",
    },
  ),
];
