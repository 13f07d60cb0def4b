// The longest lists that the pages allow. Other rules try lists of up to some thousands.
import type { CallKey } from "../../contract/routines.ts";
import type { Position, Size } from "../../contract/types.ts";
import { grown, range, transposed, whole, ZERO } from "../../runner/geometry.ts";
import type { Level } from "../../runner/report.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { Trial } from "../../runner/trial.ts";
import { filled } from "../fills/areas.ts";
import { fillLoops } from "../fills/polygons.ts";
import { allocateCurrent, Canvas, start } from "../support/canvas.ts";
import { along, insideLoops } from "../support/ideal.ts";
import { cellsOf, STROKE_CELL, strokeAcross, ZIGZAG_CELL, zigzagThrough } from "../support/grid.ts";
import { nameOf, slugOf } from "../support/operation.ts";
import { stroked } from "./lines.ts";

const MOST = 32767;
const ROOMY: Size = { width: 4096, height: 256 };

interface LongList {
  id: string;
  key: CallKey;
  level?: Level;
  source: string;
  /** The bitmap that has room for the list. */
  size: Size;
  check(t: Trial, canvas: Canvas): Promise<void>;
}

/** The list is laid out on a bitmap in memory; without one, it lies on top of itself but for its last item. */
function longList(
  { id, key, level = "manual", source, size, check }: LongList,
  checkCramped?: (t: Trial) => Promise<void>,
): RunnableRule {
  return rule({
    id: `${id}/most-points`,
    statement: `${nameOf({ key })} takes ${MOST} points, and leaves none out.`,
    level,
    source,
    about: [key],
    once: true,
    async body(t) {
      if (t.mode === "no_display") return await check(t, await start(t, size));
      if (checkCramped && !t.has("allocateAttributeBlock", "allocateBitmap", "setBitmap")) return await checkCramped(t);
      await start(t);
      await check(t, await allocateCurrent(t, size, 1));
    },
  });
}

function zigzag(count: number): Position[] {
  return zigzagThrough(cellsOf(whole(ROOMY), count, ZIGZAG_CELL, 0));
}

const polyline = longList({
  id: "drawing/polyline",
  key: "polyline",
  source: "polyline page (SR10.3)",
  size: ROOMY,
  async check(t, canvas) {
    const path = zigzag(MOST + 1);
    const shape = await stroked(t, canvas, path[0], (gpr) => gpr.polyline(path.slice(1)));
    shape.follows(1.5, along(path));
  },
}, async (t) => {
  const path = [...range(MOST - 1).map((index) => ({ x: 2 + index % 2, y: 2 })), { x: 3, y: 12 }];
  const shape = await stroked(t, await start(t), path[0], (gpr) => gpr.polyline(path));
  shape.includes([{ x: 3, y: 7 }], "on the last segment");
});

const multiline = longList({
  id: "drawing/multiline",
  key: "multiline",
  source: "multiline page (SR10.3)",
  size: { width: 1024, height: 400 },
  async check(t, canvas) {
    const strokes = cellsOf(canvas.area, MOST + 1 >> 1, STROKE_CELL, 0).map(strokeAcross);
    const shape = await stroked(t, canvas, ZERO, (gpr) => gpr.multiline(strokes.flat().slice(0, MOST)));
    shape.follows(1.5, strokes.slice(0, -1).flatMap(along));
  },
});

const splineP = longList({
  id: "drawing/spline-cubic-p",
  key: "splineCubicP",
  source: "spline_cubic_p page (SR10.4.1)",
  size: { width: 4096, height: 400 },
  async check(t, canvas) {
    const knots = zigzagThrough(cellsOf(grown(canvas.area, -4), MOST + 1, { width: 4, height: 10 }, 0), 1 / 5);
    (await stroked(t, canvas, knots[0], (gpr) => gpr.splineCubicP(knots.slice(1)))).follows(1.5, knots);
  },
});

/** The points must rise, so most of them lie off the bitmap. */
function functionSpline(key: "splineCubicX" | "splineCubicY", turned: (point: Position) => Position): RunnableRule {
  return longList({
    id: `drawing/${slugOf({ key })}`,
    key,
    source: `${nameOf({ key })} page (SR10.4.1)`,
    size: key === "splineCubicX" ? { width: 4096, height: 16 } : { width: 16, height: 4096 },
    async check(t, canvas) {
      await canvas.setAttributes({ clip: canvas.area });
      const knots = range(MOST + 1).map((index) => turned({ x: index - MOST + 4095, y: 5 + Math.abs(index % 12 - 6) }));
      const shape = await stroked(t, canvas, knots[0], (gpr) => gpr[key](knots.slice(1)));
      shape.follows(1.5, knots.slice(-4094));
    },
  });
}

const pgonPolyline = longList({
  id: "fills/polygon",
  key: "pgonPolyline",
  level: "inferred",
  source:
    "pgon_polyline page (SR10.4.1) gives the count, but the pgon_decomp_technique page (SR10.3) warns of crowded vertices",
  size: { width: 4096, height: 16 },
  async check(t, canvas) {
    // One point a pixel along the top and the bottom, of which only the last 4096 columns are on the bitmap.
    await canvas.setAttributes({ clip: canvas.area });
    const columns = range(MOST + 1 >> 1).map((index) => 4095 - index);
    const top = columns.map((x) => ({ x, y: x & 8 ? 0 : 4 })).reverse();
    const loop = [...top, ...columns.map((x) => ({ x, y: x & 8 ? 11 : 15 }))];
    const rolled = [...loop.slice(top.length + 2048), ...loop.slice(0, top.length + 2048)];
    const shape = await filled(t, canvas, (gpr) => fillLoops(gpr, [rolled]));
    shape.fills(insideLoops(canvas.area, [rolled]));
  },
});

export const longListRules: RunnableRule[] = [
  polyline,
  multiline,
  splineP,
  functionSpline("splineCubicX", (point) => point),
  functionSpline("splineCubicY", transposed),
  pgonPolyline,
];
