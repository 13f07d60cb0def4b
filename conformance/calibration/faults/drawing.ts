// Faults of lines, curves and fills.
import type { Position, Trapezoid } from "../../contract/types.ts";
import { distance, inside, plus, ZERO } from "../../runner/geometry.ts";
import { drawableOf } from "../honest/fills.ts";
import { shiftedTile } from "../open/fills.ts";
import {
  aPixelToTheRight,
  around,
  boundsOf,
  type Change,
  type Edit,
  type Inner,
  moveAnywhere,
  refuse,
  retouch,
  under,
  unlessRefused,
} from "../wrapper.ts";
import { type Fault, fault, nothing } from "./fault.ts";
import { misreports } from "./modes.ts";

const splines = ["splineCubicP", "splineCubicX", "splineCubicY"];

function retouched(keys: string[], editFor: (args: never, m: Inner) => Edit): Change {
  return (m) => around(m, keys, (call, args) => retouch(m, call, editFor(args as never, m)));
}

function leavesOut(points: Position[]): Edit {
  return ({ x, y, old, drawn }) => points.some((point) => point.x === x && point.y === y) ? old : drawn;
}

function lower(point: Position): Position {
  return plus(point, { x: 0, y: 2 });
}

/** Has a setter store another value. */
export function stores(key: string, alter: (value: number, m: Inner) => number): Change {
  return (m) => around(m, [key], (call, [value]) => call(alter(value as number, m)));
}

function saturated(value: number, { planes }: Inner): number {
  return value < 0 ? value : Math.min(value, 2 ** planes - 1);
}

const lineFaults: Fault[] = [
  fault(
    "a slanted line goes by the corner",
    "drawing/line/path",
    (m) => ({ line: (x, y) => m.polyline([{ x, y: m.inqCp().y }, { x, y }]) }),
  ),
  fault(
    "a line drops its end point",
    "drawing/line/{end-points,straight}",
    retouched(["line"], ([x, y]: number[]) => leavesOut([{ x, y }])),
  ),
  fault("a line leaves the position alone", ["drawing/line/continues", "drawing/position/after-drawing"], (m) => ({
    line(x, y): void {
      const from = m.inqCp();
      m.line(x, y);
      m.move(from.x, from.y);
    },
  })),
  fault("polyline loses its first segment", "drawing/polyline/path", (m) => ({
    polyline: ([first, ...rest]) => {
      m.move(first.x, first.y);
      m.polyline(rest);
    },
  })),
  fault(
    "a list of points is drawn without the points",
    "drawing/{polyline/vertices,polyline/path,multiline/end-points}",
    retouched(["polyline", "multiline"], ([points]: Position[][]) => leavesOut(points)),
  ),
  fault(
    "polyline stops after 10000 points",
    "drawing/polyline/most-points",
    (m) => ({ polyline: (points) => m.polyline(points.slice(0, 10_000)) }),
  ),
  fault(
    "multiline joins its lines",
    "drawing/multiline/path",
    (m) => ({
      multiline: ([first, ...rest]) => {
        m.move(first.x, first.y);
        m.polyline(rest);
      },
    }),
  ),
  fault(
    "multiline ignores an odd point",
    "drawing/position/after-odd-multiline",
    (m) => ({ multiline: (points) => m.multiline(points.slice(0, points.length & ~1)) }),
  ),
  fault(
    "a box leaves out its right side",
    "drawing/box/outline",
    (m) => ({ drawBox: (x1, y1, x2, y2) => m.drawBox(x1, y1, Math.max(x1, x2 - 1), y2) }),
  ),
  fault("move draws a dot", "drawing/position/move", (m) => ({
    move: (x, y) => {
      m.move(x, y);
      m.line(x, y);
    },
  })),
  fault("points outside are refused even with clipping", "drawing/out-of-bounds/with-clipping", (m) => ({
    line: (x, y) => inside(boundsOf(m), x, y) ? m.line(x, y) : refuse(),
  })),
  fault(
    "far points are pulled in to 4096",
    ["drawing/far/*", "fills/far/triangle"],
    (m) =>
      around(
        m,
        ["move", "line", "circle", "triangle"],
        (call, args) => {
          // With clipping off, the point must be refused, which the sources do say.
          if (!m.inqConstraints().active) return call();
          const pulledIn = (_name: string, value: number): number =>
            Number.isInteger(value) ? Math.min(value, 4096) : value;
          return call(...JSON.parse(JSON.stringify(args), pulledIn));
        },
      ),
  ),
  fault("the draw value is always 1", "drawing/value/stored", stores("setDrawValue", () => 1)),
  fault("the draw value saturates", "drawing/value/low-bits*", stores("setDrawValue", saturated)),
  fault(
    "negative draw values are plain numbers",
    "drawing/value/{transparent,background}",
    stores("setDrawValue", (value) => value & 0xff | Number(value < 0)),
  ),
];

const curveFaults: Fault[] = [
  fault(
    "a circle is a pixel too large",
    "drawing/circle/outline",
    (m) => ({ circle: (center, radius) => m.circle(center, radius + 1) }),
  ),
  fault(
    "a circle has no top",
    "drawing/circle/{even,outline}",
    retouched(["circle"], ([{ x, y }, radius]: [Position, number]) => leavesOut([{ x, y: y - radius }])),
  ),
  fault(
    "an arc is two chords",
    "drawing/arc-3p/path",
    (m) => ({ arc3p: (through, end) => m.polyline([through, end]) }),
  ),
  fault(
    "an arc drops its end point",
    "drawing/arc-3p/end-points",
    retouched(["arc3p"], ([, end]: Position[]) => leavesOut([end])),
  ),
  fault(
    "a spline is straight segments",
    "drawing/spline-*/{curved,smooth}",
    (m) => around(m, splines, (_call, [points]) => m.polyline(points as Position[])),
  ),
  fault("a spline is drawn twice, a pixel apart", "drawing/spline-*/thin", (m) =>
    around(m, splines, (call) => {
      const from = m.inqCp();
      unlessRefused(() => aPixelToTheRight(m, call));
      moveAnywhere(m, from);
      call();
    })),
  fault(
    "a spline overshoots between its points",
    "drawing/spline-*/near-points",
    (m) =>
      around(m, splines, (call, [points], key) => {
        const from = m.inqCp();
        const [to] = points as Position[];
        const middle = { x: from.x + to.x >> 1, y: from.y + to.y >> 1 };
        const isUpright = key === "splineCubicY" || (key === "splineCubicP" && from.x === to.x);
        const bulge = plus(middle, isUpright ? { x: 12, y: 0 } : { x: 0, y: 12 });
        const hasRoom = distance(from, to) > 8 && inside(drawableOf(m), bulge.x, bulge.y);
        call(hasRoom ? [bulge, ...points as Position[]] : points);
      }),
  ),
  fault(
    "a spline stops a point early",
    "drawing/spline-*/{through-points,level}",
    (m) => around(m, splines, (call, [points]) => call((points as Position[]).slice(0, -1))),
  ),
];

/** Draws with the pattern changed, and then puts it back. */
function withPattern(m: Inner, repeat: number, pattern: number[], length: number, draw: () => unknown): void {
  const before = m.inqLinePattern();
  m.setLinePattern(repeat, pattern, length);
  draw();
  m.setLinePattern(before.repeat, before.pattern, before.length);
}

const dashFaults: Fault[] = [
  fault(
    "dots are a pixel too long",
    "drawing/dashes/dotted",
    (m) => ({ setLinestyle: (style, scale) => m.setLinestyle(style, scale + 1) }),
  ),
  fault("only the pattern's first word counts", "drawing/dashes/pattern", (m) => ({
    setLinePattern: (repeat, pattern, length) => m.setLinePattern(repeat, pattern, Math.min(length, 16)),
  })),
  fault(
    "a repeat count of 0 means 1",
    "drawing/dashes/zero-is-solid",
    (m) => ({ setLinePattern: (repeat, ...rest) => m.setLinePattern(repeat || 1, ...rest) }),
  ),
  fault("the solid style leaves the pattern in force", "drawing/dashes/later-call-wins", (m) => ({
    setLinestyle: (style, scale) => style === "solid" ? undefined : m.setLinestyle(style, scale),
  })),
  fault("the pattern runs from left to right", "drawing/dashes/start-afresh", (m) => ({
    line(x, y): void {
      const from = m.inqCp();
      if (from.x <= x) return m.line(x, y);
      m.multiline([{ x, y }, from, { x, y }]);
    },
  })),
  fault(
    "splines are always solid",
    "drawing/dashes/applied",
    (m) => around(m, splines, (call) => withPattern(m, 0, [], 0, call)),
  ),
  fault(
    "circles are dashed",
    "drawing/dashes/not-on-circles",
    retouched(["circle"], (_args, m) => {
      const isDashed = m.inqLinestyle().style === "dotted";
      return ({ x, old, drawn }) => isDashed && x % 2 === 1 ? old : drawn;
    }),
  ),
];

function lowerBottom({ top, bottom }: Trapezoid, by: number): Trapezoid {
  return { top, bottom: { ...bottom, y: Math.max(top.y, bottom.y + by) } };
}

function lowerUprightBottom(trapezoid: Trapezoid, by: number): Trapezoid {
  const { top, bottom } = trapezoid;
  return top.left === bottom.left && top.right === bottom.right ? lowerBottom(trapezoid, by) : trapezoid;
}

function bottomsMoved(by: number, lower = lowerBottom): Change {
  return (m) => ({
    trapezoid: (trapezoid) => m.trapezoid(lower(trapezoid, by)),
    multitrapezoid: (trapezoids) => m.multitrapezoid(trapezoids.map((each) => lower(each, by))),
  });
}

/** Collects a polygon's loops, and has `fill` fill them. */
function fillsLoops(fill: (loops: Position[][], fillOne: (loop: Position[]) => void) => void): Change {
  return (m) => {
    const loops: Position[][] = [];
    return {
      startPgon: (x, y) => {
        loops.push([{ x, y }]);
      },
      pgonPolyline: (points) => {
        loops.at(-1)!.push(...points);
      },
      closeFillPgon: () =>
        fill(
          loops.splice(0),
          ([first, ...rest]) => {
            m.startPgon(first.x, first.y);
            m.pgonPolyline(rest);
            m.closeFillPgon();
          },
        ),
    };
  };
}

const fillFaults: Fault[] = [
  fault(
    "a fill is in the draw value",
    "fills/value/stored",
    (m) =>
      around(m, ["rectangle", "triangle", "circleFilled"], (call) => under(m, { fillValue: m.inqDrawValue() }, call)),
  ),
  fault("the fill value saturates", "fills/value/low-bits*", stores("setFillValue", saturated)),
  fault(
    "a rectangle includes its far edge",
    "fills/rectangle/exact",
    (m) => ({ rectangle: (window) => m.rectangle({ ...window, height: window.height + 1 }) }),
  ),
  fault(
    "a rectangle moves the position",
    "fills/rectangle/keeps-position",
    (m) => ({
      rectangle: (window) => {
        m.rectangle(window);
        m.move(window.x, window.y);
      },
    }),
  ),
  fault(
    "a triangle is two pixels low",
    "fills/triangle/area",
    (m) => ({ triangle: (a, b, c) => m.triangle(lower(a), lower(b), lower(c)) }),
  ),
  fault("a trapezoid is two rows too tall", "fills/*trapezoid/area", bottomsMoved(2)),
  fault("a trapezoid leaves out its bottom", "fills/*trapezoid/edges-included", (m) => ({
    ...bottomsMoved(-1, lowerUprightBottom)(m),
    closeReturnPgon(capacity): { trapezoids: Trapezoid[]; total: number } {
      const { trapezoids, total } = m.closeReturnPgon(capacity);
      return { trapezoids: trapezoids.map((each) => lowerUprightBottom(each, 1)), total };
    },
  })),
  fault(
    "a disc is a pixel too small",
    "fills/circle-filled/area",
    (m) => ({ circleFilled: (center, radius) => m.circleFilled(center, radius - 1) }),
  ),
  fault(
    "a disc is lopsided",
    "fills/circle-filled/symmetric",
    retouched(
      ["circleFilled"],
      ([center, radius]: [Position, number]) => ({ x, old, drawn }) => x === center.x + radius ? old : drawn,
    ),
  ),
  fault(
    "a polygon is filled as a fan",
    "fills/polygon/{area,even-odd}",
    fillsLoops(([loop], fillOne) =>
      loop.slice(2).forEach((point, index) => fillOne([loop[0], loop[index + 1], point]))
    ),
  ),
  fault(
    "only the last loop is filled",
    "fills/polygon/several-loops",
    fillsLoops((loops, fillOne) => fillOne(loops.at(-1)!)),
  ),
  fault("each loop is filled by itself", "fills/polygon/holes", fillsLoops((loops, fillOne) => loops.forEach(fillOne))),
  fault("a repeated point is refused", "fills/polygon/repeated-start", (m) => {
    let start = ZERO;
    return {
      startPgon(x, y): void {
        m.startPgon(x, y);
        start = { x, y };
      },
      pgonPolyline: (points) => distance(points[0], start) === 0 ? refuse() : m.pgonPolyline(points),
    };
  }),
  fault(
    "pgon_polyline draws its edges",
    "fills/polygon/given-in-pieces",
    (m) => ({
      pgonPolyline: (points) => {
        m.pgonPolyline(points);
        m.polyline(points);
      },
    }),
  ),
  fault("a polygon leaves out its right edge", "fills/polygon/{edges-included,returned-same-pixels}", (m) => {
    let right = -Infinity;
    return {
      startPgon(x, y): void {
        m.startPgon(x, y);
        right = Math.max(right, x);
      },
      pgonPolyline(points): void {
        m.pgonPolyline(points);
        right = points.reduce((most, { x }) => Math.max(most, x), right);
      },
      closeReturnPgon(capacity): { trapezoids: Trapezoid[]; total: number } {
        right = -Infinity;
        return m.closeReturnPgon(capacity);
      },
      closeFillPgon(): void {
        retouch(m, m.closeFillPgon, ({ x, old, drawn }) => x === right ? old : drawn);
        right = -Infinity;
      },
    };
  }),
  fault(
    "close_return_pgon loses a trapezoid",
    "fills/polygon/returned",
    misreports<{ trapezoids: Trapezoid[]; total: number }>(
      "closeReturnPgon",
      ({ trapezoids, total }) => ({ trapezoids: trapezoids.slice(1), total: total - 1 }),
    ),
  ),
  fault(
    "close_return_pgon counts only what it stored",
    "fills/polygon/returned-count",
    misreports<{ trapezoids: Trapezoid[]; total: number }>(
      "closeReturnPgon",
      ({ trapezoids }) => ({ trapezoids, total: trapezoids.length }),
    ),
  ),
];

const tileFaults: Fault[] = [
  fault("tiles are ignored", "fills/tile/{one-plane,several-planes}", () => ({ setFillPattern: nothing })),
  fault(
    "the fill backgrounds -1 and -2 are swapped",
    "fills/tile/{stencil,background}",
    stores("setFillBackgroundValue", (value) => value < 0 ? -3 - value : value),
  ),
  fault(
    "the nil bitmap leaves the tile in force",
    "fills/tile/nil-is-solid",
    (m) => ({ setFillPattern: (tile, scale) => tile === 0 ? undefined : m.setFillPattern(tile, scale) }),
  ),
  fault(
    "a tile starts at a rectangle's corner",
    "fills/tile/anchored",
    shiftedTile((_m, [window], key) => key === "rectangle" ? window as Position : ZERO),
  ),
  fault("a triangle is never tiled", "fills/tile/{anchored,used/triangle}", (m) =>
    around(m, ["triangle"], (call) => {
      const { pattern } = m.inqFillPattern();
      m.setFillPattern(0, 1);
      call();
      m.setFillPattern(pattern, 1);
    })),
];

export const drawingFaults: Fault[] = [...lineFaults, ...curveFaults, ...dashFaults, ...fillFaults, ...tileFaults];
