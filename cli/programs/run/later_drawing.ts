// Wide lines, and raster ops for each class of primitive, made from the calls of 1984.
import type { SyncGpr } from "../../../conformance/contract/gpr.ts";
import { GprError } from "../../../conformance/contract/statuses.ts";
import type { Position, Segment, Trapezoid, Window } from "../../../conformance/contract/types.ts";
import { pairs, range } from "../../../conformance/runner/geometry.ts";
import { halfWidth } from "../../../reference/drawing/curves.ts";
import { edgesOf, rowsOf, scan } from "../../../reference/fills/polygon.ts";
import { clamp, ORIGIN, subtract, windowAt } from "../../../reference/geometry.ts";
import type { Layer, Warn } from "./pads.ts";

const [BLTS, LINES, FILLS] = [0, 1, 2];

/** What a later attribute block has besides. */
interface LaterAttributes {
  width: number;
  /** A bit for each class that set_raster_op affects. */
  classes: number;
  /** By class and plane. */
  ops: number[][];
}

function runsOf(corners: Position[]): Segment[] {
  const edges = edgesOf([corners]);
  const [first, last] = rowsOf(edges);
  const runs: Segment[] = [];
  scan(edges, first, last, (left, right, y) => runs.push({ left, right, y }));
  return runs;
}

function trapezoidRuns({ top, bottom }: Trapezoid): Segment[] {
  return runsOf([{ x: top.left, y: top.y }, { x: top.right, y: top.y }, { x: bottom.right, y: bottom.y }, {
    x: bottom.left,
    y: bottom.y,
  }]);
}

/** `unseen` is the same workstation, for inquiries that are not the program's and so stay out of its trace. */
export function laterDrawing(gpr: SyncGpr, unseen: SyncGpr, warn: Warn): Layer {
  const blocks = new Map<number, LaterAttributes>();
  const attributes = (): LaterAttributes => {
    const block = unseen.attributeBlock(unseen.inqBitmap());
    if (!blocks.has(block)) blocks.set(block, { width: 1, classes: 0b011, ops: range(3).map(() => Array(8).fill(3)) });
    return blocks.get(block)!;
  };
  const dimensions = (): ReturnType<SyncGpr["inqBitmapDimensions"]> => unseen.inqBitmapDimensions(unseen.inqBitmap());
  const bounds = (): Window => windowAt(subtract(ORIGIN, unseen.inqCoordinateOrigin()), dimensions().size);

  const setRasterOp = (plane: number, op: number): void => {
    gpr.setRasterOp(plane, op);
    attributes().ops.forEach((ops, kind) => attributes().classes >> kind & 1 && (ops[plane] = op));
  };
  const useOpsOf = (kind: number): void => {
    const [wanted, { hiPlane }] = [attributes().ops[kind], dimensions()];
    unseen.inqRasterOps().forEach((op, plane) =>
      plane <= hiPlane && op !== wanted[plane] && gpr.setRasterOp(plane, wanted[plane])
    );
  };
  const obeying = (kind: number, key: keyof SyncGpr, after?: (from: Position, ...args: never[]) => void): Layer => ({
    [key](...args: never[]): void {
      useOpsOf(kind);
      const from = unseen.inqCp();
      (gpr[key] as (...args: never[]) => void)(...args);
      if (attributes().width > 1 && kind === LINES) {
        (after ?? (() => warn("circles, arcs and splines stay one pixel wide")))(from, ...args);
      }
    },
  });

  /** Draws lines between pairs of points, and leaves the position where it was. */
  const drawPairs = (points: Position[]): void => {
    const { x, y } = unseen.inqCp();
    for (let at = 0; at < points.length; at += 10_000) gpr.multiline(points.slice(at, at + 10_000));
    gpr.move(x, y);
  };
  /** Adds lines on both sides of those that have been drawn. */
  const widen = (lines: Position[][]): void => {
    const [area, isClipped] = [bounds(), unseen.inqConstraints().active];
    const kept = (value: number, start: number, extent: number): number =>
      isClipped ? clamp(value, -0x8000, 0x7fff) : clamp(value, start, start + extent - 1);
    const offsets = range(attributes().width - 1).map((index) => (index % 2 === 0 ? 1 : -1) * (1 + (index >> 1)));
    drawPairs(lines.flatMap(([a, b]) => {
      const isFlat = Math.abs(b.x - a.x) >= Math.abs(b.y - a.y);
      return offsets.flatMap((by) =>
        [a, b].map(({ x, y }) => ({
          x: kept(isFlat ? x : x + by, area.x, area.width),
          y: kept(isFlat ? y + by : y, area.y, area.height),
        }))
      );
    }));
  };

  /** The fills of 1984 ignore raster ops and its lines obey them, so under an op a fill is drawn as lines. */
  const filling = (key: keyof SyncGpr, runsFor: (...args: never[]) => Segment[]): Layer => ({
    [key](...args: never[]): void {
      const hasOps = attributes().ops[FILLS].some((op) => op !== 3);
      const isTiled = unseen.inqFillPattern().pattern !== 0;
      if (hasOps && isTiled) warn("fills with a tile ignore the raster ops");
      if (!hasOps || isTiled) return (gpr[key] as (...args: never[]) => void)(...args);
      const [area, value, { repeat, pattern, length }] = [bounds(), unseen.inqDrawValue(), unseen.inqLinePattern()];
      const ends = runsFor(...args).flatMap((run) => {
        const [left, right] = [Math.max(run.left, area.x), Math.min(run.right, area.x + area.width - 1)];
        return left <= right && run.y >= area.y && run.y < area.y + area.height
          ? [{ x: left, y: run.y }, { x: right, y: run.y }]
          : [];
      });
      useOpsOf(FILLS);
      gpr.setDrawValue(unseen.inqFillValue());
      gpr.setLinestyle("solid", 1);
      try {
        drawPairs(ends);
      } finally {
        gpr.setDrawValue(value);
        gpr.setLinePattern(repeat, pattern, length);
      }
    },
  });

  return {
    rasterOpPrimSet(classes: number): void {
      if ((classes & 0b111) === 0) throw new GprError(0x06010039, "the set of primitives is empty");
      attributes().classes = classes;
    },
    setRasterOp,
    setRasterOpMask: (planes: number, op: number) =>
      range(dimensions().hiPlane + 1).forEach((plane) => planes >> plane & 1 && setRasterOp(plane, op)),
    inqRasterOps: () => attributes().ops.find((_, kind) => attributes().classes >> kind & 1),
    setDrawWidth: (width: number) => void (attributes().width = clamp(width, 1, 255)),
    inqDrawWidth: () => attributes().width,

    ...obeying(LINES, "line", (from, x: number, y: number) => widen([[from, { x, y }]])),
    ...obeying(LINES, "polyline", (from, points: Position[]) => widen(pairs([from, ...points]))),
    ...obeying(
      LINES,
      "multiline",
      (_from, points: Position[]) => widen(pairs(points).filter((_, index) => index % 2 === 0)),
    ),
    ...obeying(
      LINES,
      "drawBox",
      (_from, x1: number, y1: number, x2: number, y2: number) =>
        widen(pairs([[x1, y1], [x2, y1], [x2, y2], [x1, y2], [x1, y1]].map(([x, y]) => ({ x, y })))),
    ),
    ...Object.assign(
      {},
      ...(["circle", "arc3p", "splineCubicP", "splineCubicX", "splineCubicY"] as const).map((key) =>
        obeying(LINES, key)
      ),
    ),
    ...Object.assign({}, ...(["pixelBlt", "bitBlt", "additiveBlt"] as const).map((key) => obeying(BLTS, key))),

    ...filling(
      "rectangle",
      ({ x, y, width, height }: Window) =>
        range(Math.max(0, height)).map((row) => ({ left: x, right: x + width - 1, y: y + row })),
    ),
    ...filling("triangle", (...corners: Position[]) => runsOf(corners)),
    ...filling("trapezoid", trapezoidRuns),
    ...filling("multitrapezoid", (trapezoids: Trapezoid[]) => trapezoids.flatMap(trapezoidRuns)),
    ...filling("closeFillPgon", () => gpr.closeReturnPgon(0x7fff).trapezoids.flatMap(trapezoidRuns)),
    ...filling(
      "circleFilled",
      ({ x, y }: Position, radius: number) =>
        range(2 * radius + 1).map((row) => ({
          left: x - halfWidth(radius, row - radius),
          right: x + halfWidth(radius, row - radius),
          y: y + row - radius,
        })),
    ),
  };
}
