// The ideal shapes, as pictures: which pixels are near a line, and which are well inside an area.
import type { Position, Window } from "../../contract/types.ts";
import {
  boxAround,
  distance,
  distanceToSegment,
  grown,
  inside,
  intersection,
  pairs,
  range,
} from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";

/** What an area says of a pixel. Near its edge, either is right. */
export const OUTSIDE = 0;
export const INSIDE = 1;
export const NEAR_EDGE = 2;

function markSegment(counts: Picture, from: Position, to: Position, limit: number): void {
  const isFlat = Math.abs(to.x - from.x) >= Math.abs(to.y - from.y);
  const major = isFlat ? "x" : "y";
  const minor = isFlat ? "y" : "x";
  const slope = (to[minor] - from[minor]) / (to[major] - from[major] || 1);
  const first = Math.max(Math.ceil(Math.min(from[major], to[major]) - limit), counts[major]);
  const end = counts[major] + (isFlat ? counts.width : counts.height);
  const last = Math.min(Math.max(from[major], to[major]) + limit, end - 1);
  const spread = limit * Math.SQRT2;
  const point = { x: 0, y: 0 };
  for (let step = first; step <= last; step++) {
    const middle = from[minor] + slope * (step - from[major]);
    for (let side = Math.ceil(middle - spread); side <= middle + spread; side++) {
      point.x = isFlat ? step : side;
      point.y = isFlat ? side : step;
      if (inside(counts, point.x, point.y) && distanceToSegment(point, from, to) <= limit) {
        counts.pixels[counts.indexOf(point.x, point.y)]++;
      }
    }
  }
}

/** For each pixel of an area, how many segments of the paths are within the limit of it. */
export function nearness(area: Window, paths: Position[][], limit: number): Picture {
  const counts = Picture.of(area);
  for (const path of paths) for (const [from, to] of pairs(path)) markSegment(counts, from, to, limit);
  return counts;
}

/** Points along straight segments, at most a pixel apart. */
export function along(path: Position[]): Position[] {
  const points: Position[] = [];
  for (const [from, to] of pairs(path)) {
    const steps = Math.max(1, Math.ceil(Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y))));
    for (let step = 0; step <= steps; step++) {
      points.push({ x: from.x + (to.x - from.x) * step / steps, y: from.y + (to.y - from.y) * step / steps });
    }
  }
  return points;
}

/** By the even-odd rule, with no verdict within a pixel of an edge. */
export function insideLoops(area: Window, loops: Position[][]): Picture {
  const closed = loops.map((loop) => [...loop, loop[0]]);
  const crossings: number[][] = range(area.height).map(() => []);
  for (const [a, b] of closed.flatMap(pairs)) {
    const end = Math.min(Math.max(a.y, b.y), area.y + area.height);
    for (let y = Math.max(Math.min(a.y, b.y), area.y); y < end; y++) {
      crossings[y - area.y].push(a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y));
    }
  }
  const verdicts = Picture.of(area);
  for (const [row, xs] of crossings.entries()) {
    const pixels = verdicts.pixels.subarray(row * area.width, (row + 1) * area.width);
    const columns = xs.sort((a, b) => a - b).map((x) => Math.max(0, Math.ceil(x) - area.x));
    for (let index = 1; index < columns.length; index += 2) pixels.fill(INSIDE, columns[index - 1], columns[index]);
  }
  return withEdges(verdicts, closed, 1);
}

/** No verdict within the limit of the paths. */
export function withEdges(verdicts: Picture, paths: Position[][], limit: number): Picture {
  const { pixels: near } = nearness(verdicts, paths, limit);
  for (let index = 0; index < near.length; index++) if (near[index] > 0) verdicts.pixels[index] = NEAR_EDGE;
  return verdicts;
}

/** Inside any of the loops, each taken by itself. */
export function insideAny(area: Window, loops: Position[][]): Picture {
  const verdicts = Picture.of(area);
  for (const loop of loops) {
    const own = insideLoops(intersection(grown(boxAround(loop), 1), area), [loop]);
    verdicts.shade(own, (x, y, old) => old === INSIDE || own.at(x, y) === OUTSIDE ? old : own.at(x, y));
  }
  return verdicts;
}

/** With no verdict less than a pixel from the circle. */
export function insideDisc(area: Window, center: Position, radius: number): Picture {
  const inner = (radius - 1) ** 2;
  const outer = (radius + 1) ** 2;
  return Picture.of(area).shade(grown({ ...center, width: 1, height: 1 }, radius + 1), (x, y) => {
    const square = (x - center.x) ** 2 + (y - center.y) ** 2;
    if (square <= inner) return INSIDE;
    return square >= outer ? OUTSIDE : NEAR_EDGE;
  });
}

/** So many chords that none is a hundredth of a pixel from the circle. */
function chordsOf(center: Position, radius: number, first: number, sweep: number, count?: number): Position[] {
  const chords = count ?? Math.ceil(Math.abs(sweep) * Math.sqrt(radius * 13));
  return range(chords + 1).map((step) => first + sweep * step / chords)
    .map((angle) => ({ x: center.x + radius * Math.cos(angle), y: center.y + radius * Math.sin(angle) }));
}

export function idealCircle(center: Position, radius: number): Position[] {
  return chordsOf(center, radius, 0, 2 * Math.PI);
}

/** Points along the circle through three points, from the first by way of the second to the third. */
export function idealArc([a, b, c]: Position[], count?: number): Position[] {
  const toB = { x: b.x - a.x, y: b.y - a.y };
  const toC = { x: c.x - a.x, y: c.y - a.y };
  const cross = 2 * (toB.x * toC.y - toB.y * toC.x);
  const squareB = toB.x ** 2 + toB.y ** 2;
  const squareC = toC.x ** 2 + toC.y ** 2;
  const center = {
    x: a.x + (toC.y * squareB - toB.y * squareC) / cross,
    y: a.y + (toB.x * squareC - toC.x * squareB) / cross,
  };
  const angleOf = ({ x, y }: Position): number => Math.atan2(y - center.y, x - center.x);
  const first = angleOf(a);
  const last = angleOf(c);
  const turn = Math.sign(cross);
  const sweep = turn * ((turn * (last - first) + 4 * Math.PI) % (2 * Math.PI));
  return chordsOf(center, distance(a, center), first, sweep, count);
}
