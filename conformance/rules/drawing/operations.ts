import type { Gpr } from "../../contract/implementation.ts";
import type { CallKey } from "../../contract/routines.ts";
import type { Position } from "../../contract/types.ts";
import { boxAround, cornersOf, groupsOf, plus } from "../../runner/geometry.ts";
import { between, windowsIn } from "../support/arbitraries.ts";
import { idealArc, idealCircle } from "../support/ideal.ts";
import { STROKE_CELL, ZIGZAG_CELL } from "../support/grid.ts";
import { nameOf, type Operation, operation } from "../support/operation.ts";
import {
  arcsIn,
  circlesIn,
  fallingWavesIn,
  freeWavesIn,
  LEAST_CIRCLE,
  LEAST_LINE,
  LEAST_WAVE,
  segmentsIn,
  strokesIn,
  swingOf,
  wavesIn,
  zigzagsIn,
} from "./figures.ts";

interface Stroke extends Pick<Operation<Position[]>, "key" | "least" | "round" | "shapes" | "outline" | "overdraws"> {
  /** The first point is the current position, and no argument. */
  moves: boolean;
  call(gpr: Gpr, points: Position[]): unknown;
}

function stroke({ moves, call, ...description }: Stroke): Operation {
  return operation<Position[]>({
    ...description,
    kind: "line",
    corner: boxAround,
    pen: ({ gpr }, { ones }, points, value) => ({
      setValues: (inverted) => gpr.setDrawValue(inverted ? value ^ ones : value),
      prepare: (by) => moves && gpr.move(points[0].x + by.x, points[0].y + by.y),
      call: (by) => call(gpr, points.slice(Number(moves)).map((point) => plus(point, by))),
    }),
  });
}

function spline(key: "splineCubicP" | "splineCubicX" | "splineCubicY", shapes: Stroke["shapes"]): Operation {
  return stroke({
    key,
    least: LEAST_WAVE,
    shapes,
    outline: (knots) => ({ paths: [knots], tolerance: swingOf(knots) }),
    overdraws: "anywhere",
    moves: true,
    call: (gpr, points) => gpr[key](points),
  });
}

/** Less than a pixel, which leaves room for cutting fractions off. */
export const LINE_TOLERANCE = 0.999_999;
export const ARC_TOLERANCE = 1.5;

const releases: Partial<Record<CallKey, string>> = {
  line: "SR10.3",
  polyline: "SR10.3",
  multiline: "SR10.3",
  circle: "SR10.3",
  drawBox: "SR10.3.5",
};

/** The page that says what a line, a curve or a polygon does with points outside the bitmap. */
export function pageOf({ key }: Operation): string {
  if (key === "closeFillPgon") return "pgon_polyline page (SR10.4.1)";
  return `${nameOf({ key })} page (${releases[key] ?? "SR10.4.1"}${key.startsWith("spline") ? ", summary only" : ""})`;
}

export const drawingOperations: Operation[] = [
  stroke({
    key: "line",
    least: LEAST_LINE,
    shapes: segmentsIn,
    outline: (ends) => ({ paths: [ends], tolerance: LINE_TOLERANCE }),
    moves: true,
    call: (gpr, [to]) => gpr.line(to.x, to.y),
  }),
  stroke({
    key: "polyline",
    least: { width: 2 * ZIGZAG_CELL.width, height: ZIGZAG_CELL.height },
    shapes: zigzagsIn,
    outline: (points) => ({ paths: [points], tolerance: LINE_TOLERANCE }),
    overdraws: "at joints",
    moves: true,
    call: (gpr, points) => gpr.polyline(points),
  }),
  stroke({
    key: "multiline",
    least: STROKE_CELL,
    shapes: strokesIn,
    outline: (points) => ({ paths: groupsOf(2, points), tolerance: LINE_TOLERANCE }),
    overdraws: "at joints",
    moves: false,
    call: (gpr, points) => gpr.multiline(points),
  }),
  stroke({
    key: "drawBox",
    least: LEAST_LINE,
    shapes: (stage) => windowsIn(stage, LEAST_LINE).map((box) => [cornersOf(box)[0], cornersOf(box)[2]]),
    outline: ([a, b]) => ({ paths: [[a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }, a]], tolerance: LINE_TOLERANCE }),
    overdraws: "at joints",
    moves: false,
    call: (gpr, [a, b]) => gpr.drawBox(a.x, a.y, b.x, b.y),
  }),
  stroke({
    key: "circle",
    least: LEAST_CIRCLE,
    round: true,
    shapes: circlesIn,
    outline: ([center, rim]) => ({ paths: [idealCircle(center, rim.x - center.x)], tolerance: 1 }),
    moves: false,
    call: (gpr, [center, rim]) => gpr.circle(center, rim.x - center.x),
  }),
  stroke({
    key: "arc3p",
    least: { width: 17, height: 17 },
    round: true,
    shapes: (stage) => arcsIn(stage, 5, between(70, 120)),
    outline: (points) => ({ paths: [idealArc(points)], tolerance: ARC_TOLERANCE }),
    overdraws: "anywhere",
    moves: true,
    call: (gpr, [through, end]) => gpr.arc3p(through, end),
  }),
  spline("splineCubicP", freeWavesIn),
  spline("splineCubicX", wavesIn),
  spline("splineCubicY", fallingWavesIn),
];
