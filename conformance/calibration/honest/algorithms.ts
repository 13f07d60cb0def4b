// Two sets of textbook algorithms, neither of which is the reference's.
import type { Position } from "../../contract/types.ts";
import { range } from "../../runner/geometry.ts";
import type { Algorithms } from "./rasteriser.ts";

function onBothAxes(valueOf: (axis: "x" | "y") => number): Position {
  return { x: valueOf("x"), y: valueOf("y") };
}

/** Bresenham's line, the midpoint circle, Catmull-Rom splines, and fills of the pixel centres inside. */
export const incremental: Algorithms = {
  line(end) {
    const dx = Math.abs(end.x);
    const dy = Math.abs(end.y);
    const points = [{ x: 0, y: 0 }];
    for (let x = 0, y = 0, error = dx - dy; x !== end.x || y !== end.y; points.push({ x, y })) {
      const doubled = 2 * error;
      if (doubled > -dy) {
        error -= dy;
        x += Math.sign(end.x);
      }
      if (doubled < dx) {
        error += dx;
        y += Math.sign(end.y);
      }
    }
    return points;
  },
  disc(radius) {
    const reach: number[] = Array(radius + 1).fill(0);
    for (let x = radius, y = 0, error = 1 - radius; y <= x; y++) {
      reach[y] = Math.max(reach[y], x);
      reach[x] = Math.max(reach[x], y);
      error += error < 0 ? 2 * y + 3 : 2 * (y - x--) + 5;
    }
    return reach;
  },
  spline: (knots, spans, index, t) =>
    onBothAxes((axis) => {
      const slope = (knot: number): number =>
        spans[index] * ((knots[knot + 1] ?? knots[knot])[axis] - (knots[knot - 1] ?? knots[knot])[axis]) /
        ((spans[knot] ?? 0) + (spans[knot - 1] ?? 0));
      const from = knots[index][axis];
      const to = knots[index + 1][axis];
      return from + t * t * (3 - 2 * t) * (to - from) + t * (1 - t) * ((1 - t) * slope(index) - t * slope(index + 1));
    }),
  run: (left, right) => [Math.ceil(left), Math.floor(right)],
};

/** Rounded real numbers with ties going down, the cubic through the nearest four knots, and fills of all that a run touches. */
export const rounding: Algorithms = {
  line(end) {
    const steps = Math.max(Math.abs(end.x), Math.abs(end.y));
    return range(steps + 1).map((step) => onBothAxes((axis) => Math.ceil(end[axis] * step / (steps || 1) - 0.5) + 0));
  },
  disc: (radius) => range(radius + 1).map((y) => Math.floor(Math.sqrt((radius + 0.2) ** 2 - y * y))),
  spline(knots, spans, index, t) {
    // The parameter is measured from this piece's first knot.
    const starts = [-spans[index - 1], 0, spans[index], spans[index] + spans[index + 1]];
    const at = (knot: number): number => starts[knot - index + 1];
    const near = [index - 1, index, index + 1, index + 2].filter((knot) => knot in knots);
    const weight = (knot: number): number =>
      near.filter((other) => other !== knot)
        .reduce((product, other) => product * (at(index) + t * spans[index] - at(other)) / (at(knot) - at(other)), 1);
    const weights = near.map(weight);
    return onBothAxes((axis) => near.reduce((sum, knot, place) => sum + weights[place] * knots[knot][axis], 0));
  },
  run: (left, right) => [Math.floor(left + 0.1), Math.ceil(right - 0.1)],
};
