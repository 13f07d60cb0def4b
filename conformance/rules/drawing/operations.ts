import fc from "fast-check";
import type { Gpr } from "../../contract/implementation.ts";
import type { CallKey } from "../../contract/routines.ts";
import type { Position } from "../../contract/types.ts";
import { between, listOf, pointsIn, positions, STAGE, windowsIn } from "../support/arbitraries.ts";
import { onCircle, plus } from "../support/geometry.ts";
import { type Operation, operation } from "../support/operation.ts";

/** An operation that is given by points, of which the first is the current position unless `moves` is false. */
function stroke(
  key: CallKey,
  shapes: fc.Arbitrary<Position[]>,
  strike: (gpr: Gpr, points: Position[]) => unknown,
  moves = true,
): Operation {
  return operation({
    key,
    kind: "line",
    shapes,
    overdraws: key !== "line",
    pen: ({ gpr }, { ones }, points, value) => ({
      ink: (inverted) => gpr.setDrawValue(inverted ? value ^ ones : value),
      aim: (by) => moves && gpr.move(points[0].x + by.x, points[0].y + by.y),
      strike: (by) => strike(gpr, points.slice(Number(moves)).map((point) => plus(point, by))),
    }),
  });
}

/** A centre, and the point that is one radius to its right. */
export const circles: fc.Arbitrary<Position[]> = fc.tuple(positions(9, 26, 9, 10), between(3, 9))
  .map(([center, radius]) => [center, { x: center.x + radius, y: center.y }]);

const arcs = fc.tuple(
  positions(10, 25, 9, 10),
  between(5, 7),
  between(0, 359),
  between(70, 120),
  fc.constantFrom(1, -1),
)
  .map(([center, radius, start, step, turn]) =>
    [0, 1, 2].map((index) => onCircle(center, radius, start + turn * step * index))
  );

/** Evenly spaced and well inside the stage, so that no kind of spline swings off it. */
const across = listOf(between(6, 13), 3, 4).map((heights) => heights.map((y, index) => ({ x: 5 + 8 * index, y })));
const down = listOf(between(12, 23), 3, 4).map((widths) => widths.map((x, index) => ({ x, y: 4 + 4 * index })));
const zigzags = listOf(between(0, STAGE.height - 1), 2, 4).map((heights) =>
  heights.map((y, index) => ({ x: 1 + 11 * index, y }))
);
/** Long enough to have pixels besides its ends, since it is only inferred that those are drawn. */
function segments(points: fc.Arbitrary<Position>): fc.Arbitrary<Position[]> {
  return listOf(points, 2).filter(([a, b]) => Math.abs(a.x - b.x) > 1 || Math.abs(a.y - b.y) > 1);
}

const twoStrokes = fc.tuple(segments(positions(0, 17, 0, 19)), segments(positions(18, 35, 0, 19))).map((ends) =>
  ends.flat()
);
const corners = windowsIn({ width: STAGE.width - 2, height: STAGE.height - 2 })
  .map(({ x, y, width, height }) => [{ x, y }, { x: x + width + 1, y: y + height + 1 }]);

export const drawingOperations: Operation[] = [
  stroke("line", segments(pointsIn(STAGE)), (gpr, [to]) => gpr.line(to.x, to.y)),
  stroke("polyline", zigzags, (gpr, points) => gpr.polyline(points)),
  stroke("multiline", twoStrokes, (gpr, points) => gpr.multiline(points), false),
  stroke("drawBox", corners, (gpr, [a, b]) => gpr.drawBox(a.x, a.y, b.x, b.y), false),
  stroke("circle", circles, (gpr, [center, rim]) => gpr.circle(center, rim.x - center.x), false),
  stroke("arc3p", arcs, (gpr, [through, end]) => gpr.arc3p(through, end)),
  stroke("splineCubicP", across, (gpr, points) => gpr.splineCubicP(points)),
  stroke("splineCubicX", across, (gpr, points) => gpr.splineCubicX(points)),
  stroke("splineCubicY", down, (gpr, points) => gpr.splineCubicY(points)),
];
