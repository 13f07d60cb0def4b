// Lines and curves, and their settings.

import type { Position } from "../../../mod.ts";
import { isSolid } from "../attributes.ts";
import { between, isSamePoint } from "../geometry.ts";
import { arc, boxOutline, circle, flattenSpline, path, turning } from "../outlines.ts";
import { refuse } from "../refuse.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "move"
  | "inqCp"
  | "line"
  | "polyline"
  | "multiline"
  | "drawBox"
  | "circle"
  | "arc3p"
  | "splineCubicP"
  | "splineCubicX"
  | "splineCubicY"
  | "setDrawValue"
  | "inqDrawValue"
  | "setLinestyle"
  | "inqLinestyle"
  | "setLinePattern"
  | "inqLinePattern"
>;

/** How far a spline's parameter goes from one knot to the next. */
type Gap = (from: Position, to: Position, start: Position) => number;

function chordGap(from: Position, to: Position, start: Position): number {
  if (isSamePoint(to, from) || isSamePoint(to, start)) refuse("duplicate_points");
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function risingGap(axis: "x" | "y"): Gap {
  return (from, to) => to[axis] > from[axis] ? to[axis] - from[axis] : refuse("array_not_sorted");
}

export function drawingRoutines(station: Workstation): Routines {
  /** Draws from the current position through the points, by way of the corners that `route` makes of them. */
  function drawThrough(points: readonly Position[], route: (knots: Position[]) => Position[]): void {
    const canvas = station.drawable();
    const knots = [canvas.position, ...points.map((point) => canvas.locate(point))];
    path(canvas.linePen(), route(knots), canvas.dashes);
    canvas.position = knots[points.length];
  }

  function polyline(points: readonly Position[]): void {
    drawThrough(points, (knots) => knots);
  }

  function spline(points: readonly Position[], gap: Gap): void {
    drawThrough(points, (knots) => flattenSpline(knots, knots.slice(1).map((to, at) => gap(knots[at], to, knots[0]))));
  }

  function setLinePattern(repeat: number, words: readonly number[], length: number): void {
    const { block, compiled } = station.canvas;
    if (length > 64) refuse("illegal_pattern_length");
    block.linePattern = { repeat, pattern: Array.from({ length: 4 }, (_, at) => words[at] ?? 0), length };
    compiled.dashes = undefined;
  }

  return {
    move(x, y) {
      const { canvas } = station;
      canvas.position = canvas.locate({ x, y });
    },
    inqCp: () => ({ ...station.canvas.bitmap.position }),
    line: (x, y) => polyline([{ x, y }]),
    polyline,
    multiline(points) {
      const canvas = station.drawable();
      const ends = points.map((point) => canvas.locate(point));
      const pen = canvas.linePen();
      for (let at = 1; at < ends.length; at += 2) path(pen, [ends[at - 1], ends[at]], canvas.dashes);
      canvas.position = ends.at(-1) ?? canvas.position;
    },
    drawBox(x1, y1, x2, y2) {
      const canvas = station.drawable();
      boxOutline(canvas.linePen(), between(canvas.locate({ x: x1, y: y1 }), canvas.locate({ x: x2, y: y2 })));
    },
    circle(center, radius) {
      const canvas = station.drawable();
      circle(canvas.linePen(), canvas.locate(center), radius);
    },
    arc3p(through, end) {
      const canvas = station.drawable();
      const middle = canvas.locate(through);
      const last = canvas.locate(end);
      if (turning(canvas.position, middle, last) === 0) refuse("duplicate_points");
      arc(canvas.linePen(), canvas.position, middle, last);
      canvas.position = last;
    },
    splineCubicP: (points) => spline(points, chordGap),
    splineCubicX: (points) => spline(points, risingGap("x")),
    splineCubicY: (points) => spline(points, risingGap("y")),
    setDrawValue(value) {
      const { block, compiled } = station.canvas;
      block.drawValue = value;
      compiled.line = undefined;
    },
    inqDrawValue: () => station.block.drawValue,
    setLinestyle: (style, scale) => setLinePattern(scale, [0x8000], style === "dotted" ? 2 : 0),
    inqLinestyle() {
      const { linePattern } = station.block;
      return { style: isSolid(linePattern) ? "solid" : "dotted", scale: linePattern.repeat };
    },
    setLinePattern,
    inqLinePattern() {
      const { repeat, pattern, length } = station.block.linePattern;
      return { repeat, pattern: [...pattern], length };
    },
  };
}
