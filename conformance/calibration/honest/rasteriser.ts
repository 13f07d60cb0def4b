// Replaces every shape whose pixels are open. The wrapped machine still checks each call, and plots the pixels.
import { type Position, TRANSPARENT } from "../../contract/types.ts";
import { idealArc } from "../../rules/support/ideal.ts";
import { inside, minus, pairs, plus, range, ZERO } from "../../runner/geometry.ts";
import { around, type Calls, type Change, type Inner, under } from "../wrapper.ts";
import { drawableOf, type FillAlgorithms, fills } from "./fills.ts";

/** Shapes are given from (0, 0), so that they round alike wherever they are. */
export interface Algorithms extends FillAlgorithms {
  /** From (0, 0) to the end, both included. */
  line(end: Position): Position[];
  /** The point at `t`, from 0 to 1, between the knot `index` and the next. `spans` are the parameter's steps. */
  spline(knots: Position[], spans: number[], index: number, t: number): Position;
}

function stepsBetween(a: Position, b: Position): number {
  return Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));
}

/** Leaves out the pixels that only fill a corner between their neighbours. */
function thinned(path: Position[]): Position[] {
  const kept: Position[] = [];
  for (const point of path) {
    while (kept.length > 1 && stepsBetween(kept[kept.length - 2], point) <= 1) kept.pop();
    if (kept.length === 0 || stepsBetween(kept[kept.length - 1], point) > 0) kept.push(point);
  }
  return kept;
}

/** A list in parts that one call can take. An empty list is one part. */
function inCalls<T>(items: T[]): T[][] {
  const most = 32_000;
  return range(Math.max(1, Math.ceil(items.length / most))).map((part) => items.slice(part * most, (part + 1) * most));
}

/** Both ends of each level, upright or diagonal run, which is faster to plot than its pixels. */
function asRuns(dots: Position[]): Position[] {
  const ends: Position[] = [];
  for (let first = 0; first < dots.length;) {
    const step = minus(dots[first + 1] ?? dots[first], dots[first]);
    const isUnit = stepsBetween(step, ZERO) === 1;
    let last = first;
    while (isUnit && dots[last + 1]?.x === dots[last].x + step.x && dots[last + 1].y === dots[last].y + step.y) last++;
    ends.push(dots[first], dots[last]);
    first = last + 1;
  }
  return ends;
}

function strokes(m: Inner, { line, disc, spline }: Algorithms): Partial<Calls> {
  const through = (points: Position[]): Position[] => {
    const path = [points[0]];
    for (let index = 1; index < points.length; index++) {
      const from = points[index - 1];
      if (from.x === points[index].x && from.y === points[index].y) continue;
      const steps = line(minus(points[index], from));
      for (let step = 1; step < steps.length; step++) path.push(plus(from, steps[step]));
    }
    return path;
  };
  const curve = (from: Position, offsets: Position[]): Position[] =>
    thinned(through(offsets.map(({ x, y }) => plus(from, { x: Math.round(x), y: Math.round(y) }))));
  const stroke = (
    keys: string[],
    dashed: boolean,
    pathsOf: (from: Position, args: never, key: string) => Position[][],
  ): Partial<Calls> =>
    around(m, keys, (call, args, key) => {
      const from = m.inqCp();
      under(m, { drawValue: TRANSPARENT }, call);
      const end = m.inqCp();
      const { repeat, pattern, length } = m.inqLinePattern();
      const { style, scale } = m.inqLinestyle();
      const isInked = (bit: number): boolean => (pattern[bit >> 4] << bit % 16 & 0x8000) !== 0;
      const bounds = drawableOf(m);
      const dots = pathsOf(from, args as never, key).flatMap((path) =>
        path.filter(({ x, y }, step) =>
          inside(bounds, x, y) && (!dashed || style === "solid" || isInked(Math.floor(step / repeat) % length))
        )
      );
      m.setLinestyle("solid", scale);
      for (const some of inCalls(asRuns(dots))) m.multiline(some);
      m.setLinePattern(repeat, pattern, length);
      // A circle leaves the position where it was, which may be off the bitmap.
      if (inside(bounds, end.x, end.y)) m.move(end.x, end.y);
      else under(m, { clipping: true }, () => m.move(end.x, end.y));
    });
  const ring = (center: Position, radius: number): Position[] => {
    const reach = disc(radius);
    const quarter = reach.flatMap((outer, y) => {
      const inner = Math.min(outer, (reach[y + 1] ?? -1) + 1);
      return range(outer - inner + 1).map((step) => ({ x: outer - step, y }));
    });
    return [[1, 1], [-1, 1], [1, -1], [-1, -1]].flatMap(([across, down]) =>
      quarter.filter(({ x, y }) => (x > 0 || across > 0) && (y > 0 || down > 0))
        .map(({ x, y }) => ({ x: center.x + across * x, y: center.y + down * y }))
    );
  };
  const splinePath = (from: Position, points: Position[], key: string): Position[] => {
    const knots = [from, ...points].map((knot) => minus(knot, from));
    const spans = pairs(knots).map(([a, b]) => {
      if (key === "splineCubicX") return b.x - a.x;
      return key === "splineCubicY" ? b.y - a.y : 1;
    });
    const samples = [ZERO];
    for (const index of range(spans.length)) {
      const count = Math.min(24, 1 + stepsBetween(knots[index], knots[index + 1]));
      for (let step = 1; step <= count; step++) samples.push(spline(knots, spans, index, step / count));
    }
    return curve(from, samples);
  };
  return {
    ...stroke(["line"], true, (from, [x, y]: number[]) => [through([from, { x, y }])]),
    ...stroke(["polyline"], true, (from, [points]: Position[][]) => [through([from, ...points])]),
    ...stroke(
      ["multiline"],
      true,
      (_from, [points]: Position[][]) => pairs(points).filter((_, index) => index % 2 === 0).map(through),
    ),
    ...stroke(["circle"], false, (_from, [center, radius]: [Position, number]) => [ring(center, radius)]),
    ...stroke(
      ["arc3p"],
      false,
      (from, points: Position[]) => [curve(from, idealArc([from, ...points].map((point) => minus(point, from)), 96))],
    ),
    ...stroke(
      ["splineCubicP", "splineCubicX", "splineCubicY"],
      true,
      (from, [points]: Position[][], key) => [splinePath(from, points, key)],
    ),
  };
}

export function rasterising(algorithms: Algorithms): Change {
  return (m) => ({ ...strokes(m, algorithms), ...fills(m, algorithms) });
}
