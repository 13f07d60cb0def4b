import type { Position, Window } from "../../contract/types.ts";
import { distance, grown, onCircle } from "../../runner/geometry.ts";
import { type Arbitraries, type Citation, rule, type RunnableRule } from "../../runner/rule.ts";
import type { Staging } from "../../runner/stages.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, extents, pointsIn } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { idealArc } from "../support/ideal.ts";
import { slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { FIELD, MIDDLE, type Shape } from "../support/shape.ts";
import { arcsIn, type Disc } from "./figures.ts";
import { stroked } from "./lines.ts";
import { ARC_TOLERANCE, LINE_TOLERANCE } from "./operations.ts";

const CURVE_STAGE = { usual: FIELD, thorough: true };

/** The fields `center` and `radius`. A radius of any size fits about any of the centres. */
export function discOn(stage: Window): Arbitraries<Disc> {
  const slack = Math.min(4, Math.min(stage.width, stage.height) - 5 >> 1);
  const most = (Math.min(stage.width, stage.height) - 3 >> 1) - slack;
  return { center: pointsIn(grown(stage, -most - 1)), radius: extents(1, most) };
}

export const DISC_STAGE: Staging = { ...CURVE_STAGE, least: { width: 5, height: 5 } };
const ARC_STAGE = { ...CURVE_STAGE, least: { width: 33, height: 33 } };

function arcOn(stage: Window): Arbitraries<{ points: Position[] }> {
  return { points: arcsIn(grown(stage, -2), 10, between(40, 150)) };
}

async function circleShape(t: Trial, center: Position, radius: number): Promise<Shape> {
  return await stroked(t, await start(t), center, (gpr) => gpr.circle(center, radius));
}

async function arcShape(t: Trial, [from, through, to]: Position[]): Promise<Shape> {
  return await stroked(t, await start(t), from, (gpr) => gpr.arc3p(through, to));
}

export const A: Position = { x: 20, y: 30 };
export const B: Position = { x: 30, y: 20 };
export const C: Position = { x: 40, y: 30 };

export function badPoints(
  key: "arc3p" | "splineCubicP",
  id: string,
  what: string,
  each: Position[][],
  status?: "duplicate_points",
  evidence?: Citation,
): RunnableRule[] {
  return refusal({
    id: `drawing/${slugOf({ key })}/${id}`,
    what,
    level: "manual",
    source: `${key === "arc3p" ? "arc_3p" : "spline_cubic_p"} page (SR10.4.1)`,
    ...evidence,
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
    stage: DISC_STAGE,
    given: discOn,
    async body(t, { center, radius }) {
      const shape = await circleShape(t, center, radius);
      shape.staysWithin(LINE_TOLERANCE, (point) => Math.abs(distance(point, center) - radius));
      shape.encloses(center);
    },
  }),
  rule({
    id: "drawing/circle/even",
    statement: "A circle is thin, symmetric left to right and top to bottom, and includes its four extreme points.",
    level: "inferred",
    source: "True of the usual circle algorithms; Apollo's is not known",
    about: ["circle"],
    stage: DISC_STAGE,
    given: discOn,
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
    stage: ARC_STAGE,
    given: arcOn,
    async body(t, { points }) {
      const shape = await arcShape(t, points);
      const ideal = idealArc(points);
      shape.staysNear(ARC_TOLERANCE, [ideal]);
      shape.follows(ARC_TOLERANCE, ideal);
      shape.isConnected();
    },
  }),
  rule({
    id: "drawing/arc-3p/end-points",
    statement: "An arc is thin, and includes both of its end points.",
    level: "inferred",
    source: "As for lines",
    about: ["arc3p"],
    stage: ARC_STAGE,
    given: arcOn,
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
];
