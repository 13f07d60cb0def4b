import fc from "fast-check";
import type { Gpr } from "../../contract/implementation.ts";
import type { CallKey } from "../../contract/routines.ts";
import type { Position, Trapezoid } from "../../contract/types.ts";
import { circles } from "../drawing/operations.ts";
import { between, listOf, positions, STAGE, windowsIn } from "../support/arbitraries.ts";
import { plus } from "../support/geometry.ts";
import { type Operation, operation } from "../support/operation.ts";

type Step = (gpr: Gpr, points: Position[]) => unknown;

function area(key: CallKey, shapes: fc.Arbitrary<Position[]>, strike: Step, aim?: Step): Operation {
  return operation({
    key,
    kind: "fill",
    shapes,
    pen: ({ gpr }, { ones }, points, value) => ({
      ink: (inverted) => gpr.setFillValue(inverted ? value ^ ones : value),
      aim: (by) => aim?.(gpr, points.map((point) => plus(point, by))),
      strike: (by) => strike(gpr, points.map((point) => plus(point, by))),
    }),
  });
}

/** From the corners, clockwise from the top left. */
export function trapezoidOf([topLeft, topRight, bottomRight, bottomLeft]: Position[]): Trapezoid {
  return {
    top: { left: topLeft.x, right: topRight.x, y: topLeft.y },
    bottom: { left: bottomLeft.x, right: bottomRight.x, y: bottomLeft.y },
  };
}

const side = fc.tuple(between(0, 15), between(5, 20));
export const trapezoidCorners: fc.Arbitrary<Position[]> = fc.tuple(side, side, between(0, 9), between(4, 10))
  .map(([[topLeft, topWidth], [bottomLeft, bottomWidth], y, height]) => [
    { x: topLeft, y },
    { x: topLeft + topWidth, y },
    { x: bottomLeft + bottomWidth, y: y + height },
    { x: bottomLeft, y: y + height },
  ]);

// A vertex in each of three or four regions, so that the shape has an inside.
const [northWest, northEast] = [positions(0, 12, 0, 6), positions(22, 35, 0, 6)];
const triangles = fc.tuple(northWest, northEast, positions(8, 27, 14, 19));
const quadrilaterals = fc.tuple(northWest, northEast, positions(22, 35, 13, 19), positions(0, 12, 13, 19));
const rectangles = windowsIn(STAGE).map(({ x, y, width, height }) => [{ x, y }, { x: x + width, y: y + height }]);

export async function addLoop(gpr: Gpr, [first, ...rest]: Position[]): Promise<void> {
  await gpr.startPgon(first.x, first.y);
  await gpr.pgonPolyline(rest);
}

export const fillOperations: Operation[] = [
  area("rectangle", rectangles, (gpr, [a, b]) => gpr.rectangle({ ...a, width: b.x - a.x, height: b.y - a.y })),
  area("triangle", triangles, (gpr, [a, b, c]) => gpr.triangle(a, b, c)),
  area("trapezoid", trapezoidCorners, (gpr, corners) => gpr.trapezoid(trapezoidOf(corners))),
  area(
    "multitrapezoid",
    listOf(trapezoidCorners, 2).map((both) => both.flat()),
    (gpr, corners) => gpr.multitrapezoid([trapezoidOf(corners), trapezoidOf(corners.slice(4))]),
  ),
  area("circleFilled", circles, (gpr, [center, rim]) => gpr.circleFilled(center, rim.x - center.x)),
  area("closeFillPgon", quadrilaterals, (gpr) => gpr.closeFillPgon(), addLoop),
];
