// Clips lines and polygons by moving their ends, in whole numbers, as the textbooks do.
import type { Position, Window } from "../../contract/types.ts";
import { groupsOf, inside, minus, pairs, shifted, ZERO } from "../../runner/geometry.ts";
import { type AnyCall, around, type Change, under } from "../wrapper.ts";

interface Side {
  axis: "x" | "y";
  limit: number;
  /** 1 if what is kept lies above the limit, and -1 if below. */
  sign: number;
}

function sidesOf({ x, y, width, height }: Window): Side[] {
  return [
    { axis: "x", limit: x, sign: 1 },
    { axis: "x", limit: x + width - 1, sign: -1 },
    { axis: "y", limit: y, sign: 1 },
    { axis: "y", limit: y + height - 1, sign: -1 },
  ];
}

function isKept(point: Position, { axis, limit, sign }: Side): boolean {
  return sign * (point[axis] - limit) >= 0;
}

/** The fraction is cut off, as integer division does. */
function crossing(from: Position, to: Position, { axis, limit }: Side): Position {
  const other = axis === "x" ? "y" : "x";
  const step = Math.trunc((to[other] - from[other]) * (limit - from[axis]) / (to[axis] - from[axis]));
  return { ...from, [axis]: limit, [other]: from[other] + step };
}

/** Cohen and Sutherland's method. */
function clippedLine(ends: Position[], window: Window): Position[] {
  let [from, to] = ends;
  for (const side of sidesOf(window)) {
    if (!isKept(from, side) && !isKept(to, side)) return [];
    if (!isKept(from, side)) from = crossing(from, to, side);
    if (!isKept(to, side)) to = crossing(to, from, side);
  }
  return [from, to];
}

/** Sutherland and Hodgman's method. */
function clippedLoop(loop: Position[], window: Window): Position[] {
  let kept = loop;
  for (const side of sidesOf(window)) {
    kept = pairs([...kept, ...kept.slice(0, 1)]).flatMap(([from, to]) => [
      ...isKept(from, side) ? [from] : [],
      ...isKept(from, side) !== isKept(to, side) ? [crossing(from, to, side)] : [],
    ]);
  }
  return kept;
}

export const clippingFirst: Change = (m) => {
  /** The clip window, in the coordinates of calls, if it cuts these points. */
  const cutting = (points: readonly Position[]): Window | undefined => {
    const { active, window } = m.inqConstraints();
    const clip = shifted(window, minus(ZERO, m.inqCoordinateOrigin()));
    return active && points.some(({ x, y }) => !inside(clip, x, y)) ? clip : undefined;
  };
  const stroke = (call: AnyCall, points: Position[], segments: Position[][]): void => {
    const clip = cutting(points);
    if (!clip) {
      call();
      return;
    }
    under(m, { mask: 0 }, call);
    const end = m.inqCp();
    for (const ends of segments) m.multiline(clippedLine(ends, clip));
    m.move(end.x, end.y);
  };
  const through = (call: AnyCall, points: Position[]): void => {
    const path = [m.inqCp(), ...points];
    stroke(call, path, pairs(path));
  };
  return {
    ...around(m, ["line"], (call, [x, y]) => through(call, [{ x, y } as Position])),
    ...around(m, ["polyline"], (call, [points]) => through(call, points as Position[])),
    ...around(
      m,
      ["multiline"],
      (call, [points]) => stroke(call, points as Position[], groupsOf(2, points as Position[])),
    ),
    triangle(...corners): void {
      const clip = cutting(corners);
      if (!clip) return m.triangle(...corners);
      under(m, { mask: 0 }, () => m.triangle(...corners));
      const [first, ...rest] = clippedLoop(corners, clip);
      if (!first) return;
      m.startPgon(first.x, first.y);
      m.pgonPolyline(rest);
      m.closeFillPgon();
    },
  };
};
