import type { Gpr } from "../../contract/implementation.ts";
import type { Position, Window } from "../../contract/types.ts";
import { boxAround, cornersOf, groupsOf, plus } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { circlesIn, LEAST_CIRCLE } from "../drawing/figures.ts";
import { windowsIn } from "../support/arbitraries.ts";
import { idealCircle, INSIDE, insideAny, insideDisc, insideLoops } from "../support/ideal.ts";
import { TRAPEZOID_CELL } from "../support/grid.ts";
import { type Operation, operation } from "../support/operation.ts";
import { LEAST_POLYGON, toothedLoopsIn, trapezoidListsIn, trapezoidOf, trapezoidsIn, trianglesIn } from "./figures.ts";

type Step = (gpr: Gpr, points: Position[]) => unknown;

interface Fill extends Pick<Operation<Position[]>, "key" | "least" | "round" | "shapes" | "interior"> {
  edges(shape: Position[]): Position[][];
  prepare?: Step;
  call: Step;
}

function area({ edges, prepare, call, ...description }: Fill): Operation {
  return operation<Position[]>({
    ...description,
    kind: "fill",
    corner: boxAround,
    outline: (shape) => ({ paths: edges(shape), tolerance: 1 }),
    pen: ({ gpr }, { ones }, points, value) => ({
      setValues: (inverted) => gpr.setFillValue(inverted ? value ^ ones : value),
      prepare: (by) => prepare?.(gpr, points.map((point) => plus(point, by))),
      call: (by) => call(gpr, points.map((point) => plus(point, by))),
    }),
  });
}

export async function addLoop(gpr: Gpr, [first, ...rest]: Position[]): Promise<void> {
  await gpr.startPgon(first.x, first.y);
  await gpr.pgonPolyline(rest);
}

/** From its top left pixel, and the point just past its bottom right one. */
function rectangleOf([a, b]: Position[]): Window {
  return { ...a, width: b.x - a.x, height: b.y - a.y };
}

function closed(corners: Position[]): Position[][] {
  return [[...corners, corners[0]]];
}

function insideLoop(corners: Position[], area: Window): Picture {
  return insideLoops(area, [corners]);
}

export const fillOperations: Operation[] = [
  area({
    key: "rectangle",
    least: { width: 1, height: 1 },
    shapes: (stage) => windowsIn(stage).map(({ x, y, width, height }) => [{ x, y }, { x: x + width, y: y + height }]),
    edges: (corners) => closed(cornersOf(rectangleOf(corners))),
    interior: (corners, area) => Picture.of(area).fill(rectangleOf(corners), INSIDE),
    call: (gpr, corners) => gpr.rectangle(rectangleOf(corners)),
  }),
  area({
    key: "triangle",
    least: LEAST_POLYGON,
    shapes: trianglesIn,
    edges: closed,
    interior: insideLoop,
    call: (gpr, [a, b, c]) => gpr.triangle(a, b, c),
  }),
  area({
    key: "trapezoid",
    least: TRAPEZOID_CELL,
    shapes: trapezoidsIn,
    edges: closed,
    interior: insideLoop,
    call: (gpr, corners) => gpr.trapezoid(trapezoidOf(corners)),
  }),
  area({
    key: "multitrapezoid",
    least: TRAPEZOID_CELL,
    shapes: (stage) => trapezoidListsIn(stage).map((list) => list.flat()),
    edges: (corners) => groupsOf(4, corners).flatMap(closed),
    interior: (corners, area) => insideAny(area, groupsOf(4, corners)),
    call: (gpr, corners) => gpr.multitrapezoid(groupsOf(4, corners).map(trapezoidOf)),
  }),
  area({
    key: "circleFilled",
    least: LEAST_CIRCLE,
    round: true,
    shapes: circlesIn,
    edges: ([center, rim]) => [idealCircle(center, rim.x - center.x)],
    interior: ([center, rim], area) => insideDisc(area, center, rim.x - center.x),
    call: (gpr, [center, rim]) => gpr.circleFilled(center, rim.x - center.x),
  }),
  area({
    key: "closeFillPgon",
    least: LEAST_POLYGON,
    shapes: toothedLoopsIn,
    edges: closed,
    interior: insideLoop,
    prepare: addLoop,
    call: (gpr) => gpr.closeFillPgon(),
  }),
];
