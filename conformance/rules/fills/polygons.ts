import type { Gpr } from "../../contract/implementation.ts";
import type { Position, Trapezoid, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { composed } from "../../runner/choices.ts";
import { cornersOf, grown, plus, range } from "../../runner/geometry.ts";
import { expectPicture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { Trial } from "../../runner/trial.ts";
import { backdrops, between, counts, extents, listOf, pointsIn, STAGE, windowsIn } from "../support/arbitraries.ts";
import { Canvas, start } from "../support/canvas.ts";
import { insideLoops, withEdges } from "../support/ideal.ts";
import { cellsIn } from "../support/grid.ts";
import { nameOf, slugOf } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { Shape } from "../support/shape.ts";
import { filled } from "./areas.ts";
import { onEllipse, starLoopsIn, toothedLoop, toothedLoopsIn } from "./figures.ts";
import { addLoop } from "./operations.ts";

const TRIANGLE = [{ x: 1, y: 1 }, { x: 20, y: 3 }, { x: 8, y: 15 }];
const MOST_TRAPEZOIDS = 32767;
const LOOP_STAGE = { least: { width: 21, height: 16 }, thorough: true };

export async function fillLoops(gpr: Gpr, loops: Position[][]): Promise<void> {
  for (const loop of loops) await addLoop(gpr, loop);
  await gpr.closeFillPgon();
}

function simpleLoopsIn(stage: Window): fc.Arbitrary<Position[]> {
  return fc.oneof(starLoopsIn(stage), toothedLoopsIn(stage));
}

/** Loops that are clear of each other. */
function separateLoopsIn(stage: Window): fc.Arbitrary<Position[][]> {
  return cellsIn(stage, { width: 9, height: 9 }, 2, 3).map((cells) =>
    cells.slice(0, MOST_LOOPS).map((cell) =>
      toothedLoop({ ...cell, width: cell.width - 1, height: cell.height - 1 }, 4 + cell.vary(0, 1), cell.vary(1, 999))
    )
  );
}

/** No page gives a limit, so the number is kept to what a program might use. */
const MOST_LOOPS = 64;

function ringsIn(stage: Window): fc.Arbitrary<Position[][]> {
  return composed((chooser) => {
    const outer = chooser.draw(windowsIn(stage, { width: 13, height: 13 }));
    const hole = cornersOf(chooser.draw(windowsIn(grown(outer, -4), { width: 5, height: 5 })));
    return [cornersOf(outer), chooser.draw(fc.boolean()) ? hole.reverse() : hole];
  });
}

function starsIn(stage: Window): fc.Arbitrary<Position[][]> {
  return fc.tuple(windowsIn(stage, LOOP_STAGE.least), between(0, 71))
    .map(([box, first]) => [range(5).map((index) => onEllipse(box, 1, first + 144 * index))]);
}

function loopRule(
  id: string,
  statement: string,
  source: string,
  loopsIn: (stage: Window) => fc.Arbitrary<Position[][]>,
  level: "manual" | "inferred",
): RunnableRule {
  return rule({
    id: `fills/polygon/${id}`,
    statement,
    level,
    source,
    about: ["startPgon", "pgonPolyline", "closeFillPgon"],
    share: 0.6,
    stage: LOOP_STAGE,
    given: (stage) => ({ loops: loopsIn(stage) }),
    async body(t, { loops }) {
      (await filled(t, await start(t), (gpr) => fillLoops(gpr, loops))).fills(insideLoops(t.stage, loops));
    },
  });
}

/** Fills the trapezoids that close_return_pgon gives, once it is seen to have drawn nothing. */
async function returnedShape(t: Trial, canvas: Canvas, loops: Position[][], backdrop: number): Promise<Shape> {
  const before = await canvas.backdrop(backdrop);
  for (const loop of loops) await addLoop(t.gpr, loop);
  const { trapezoids, total } = await t.gpr.closeReturnPgon(MOST_TRAPEZOIDS);
  t.require(
    total > 0 && total === trapezoids.length,
    `the count is ${total}, with ${trapezoids.length} trapezoids and room for ${MOST_TRAPEZOIDS}`,
  );
  await canvas.expect(before, "close_return_pgon changed pixels");
  return await filled(t, canvas, (gpr) => gpr.multitrapezoid(trapezoids));
}

export const polygonRules: RunnableRule[] = [
  loopRule(
    "area",
    "close_fill_pgon closes the boundary, and fills all that is more than a pixel inside it and nothing more than a pixel outside.",
    "Call summary (SR8.0); start_pgon and pgon_polyline pages (SR10.4.1)",
    (stage) => listOf(simpleLoopsIn(stage), 1),
    "manual",
  ),
  loopRule(
    "several-loops",
    "A second start_pgon closes the open loop and begins another, and all are filled.",
    "start_pgon page (SR10.4.1)",
    separateLoopsIn,
    "manual",
  ),
  loopRule(
    "holes",
    "A loop inside another is a hole, whichever way it runs.",
    "inq_triangle_fill_criteria page (SR10.3.5), which gives trapezoids odd parity; start_pgon page (SR10.4.1)",
    ringsIn,
    "manual",
  ),
  loopRule(
    "even-odd",
    "Where a boundary crosses itself, a point is filled if it is inside an odd number of times.",
    "inq_triangle_fill_criteria page (SR10.3.5), which gives trapezoids odd parity; but many crossings could go wrong",
    (stage) => fc.oneof(starsIn(stage), listOf(listOf(pointsIn(stage), 4), 1)),
    "inferred",
  ),
  rule({
    id: "fills/polygon/given-in-pieces",
    statement: "pgon_polyline adds to the open loop and draws nothing, and a closed polygon is forgotten.",
    level: "manual",
    source: "pgon_polyline page (SR10.4.1)",
    about: ["pgonPolyline", "closeFillPgon"],
    stage: { least: LOOP_STAGE.least },
    given: (stage) => ({ loop: simpleLoopsIn(stage), cut: counts(1, 2000, 2), backdrop: backdrops }),
    async body(t, { loop, cut, backdrop }) {
      const canvas = await start(t);
      await fillLoops(t.gpr, [TRIANGLE.map((corner) => plus(corner, t.stage))]);
      const give = async (): Promise<void> => {
        await t.gpr.startPgon(loop[0].x, loop[0].y);
        await t.gpr.pgonPolyline(loop.slice(1, Math.min(cut + 1, loop.length - 1)));
        await t.gpr.pgonPolyline(loop.slice(Math.min(cut + 1, loop.length - 1)));
      };
      const before = await canvas.backdrop(backdrop);
      await give();
      await canvas.expect(before, "pixels changed before the polygon was closed");
      await t.gpr.closeFillPgon();
      (await filled(t, canvas, () => give().then(() => t.gpr.closeFillPgon()))).fills(insideLoops(t.stage, [loop]));
    },
  }),
  rule({
    id: "fills/polygon/edges-included",
    statement: "A polygon with upright and level sides is filled up to and including all of them.",
    level: "inferred",
    source: "Polygons were filled as trapezoids (pgon_decomp_technique page, SR10.3), which include their edges",
    about: ["closeFillPgon"],
    stage: { thorough: true },
    given: (stage) => ({ box: windowsIn(stage), corner: between(0, 3), isNotched: fc.boolean() }),
    async body(t, { box, corner, isNotched }) {
      if (box.width < 4 || box.height < 4) return;
      const canvas = await start(t);
      const [cut, next, opposite, previous] = [0, 1, 2, 3].map((step) => cornersOf(box)[(corner + step) % 4]);
      const middle = { x: box.x + (box.width >> 1), y: box.y + (box.height >> 1) };
      const down = { x: cut.x, y: middle.y };
      const across = { x: middle.x, y: cut.y };
      const notch = previous.x === cut.x ? [down, middle, across] : [across, middle, down];
      const loop = [...isNotched ? notch : [cut], next, opposite, previous];
      const isInNotch = (x: number, y: number): boolean =>
        isNotched && (x - middle.x) * (cut.x - middle.x) > 0 && (y - middle.y) * (cut.y - middle.y) > 0;
      const { picture } = await filled(t, canvas, (gpr) => fillLoops(gpr, [loop]));
      expectPicture(
        t,
        picture,
        canvas.blank.paint(box, (x, y) => Number(!isInNotch(x, y))),
        "other pixels were filled (1 marks them)",
      );
    },
  }),
  rule({
    id: "fills/polygon/returned",
    statement: "close_return_pgon draws nothing, and gives trapezoids that fill the polygon to within 2 pixels.",
    level: "manual",
    source:
      "close_return_pgon page (SR10.3.5); inq_triangle_fill_criteria page (SR10.3.5), which gives trapezoids odd parity",
    about: ["closeReturnPgon", "multitrapezoid"],
    stage: LOOP_STAGE,
    given: (stage) => ({ loops: fc.oneof(listOf(simpleLoopsIn(stage), 1), ringsIn(stage)), backdrop: backdrops }),
    async body(t, { loops, backdrop }) {
      // A trapezoid's corners are rounded before its sides are.
      const verdicts = withEdges(insideLoops(t.stage, loops), loops.map((loop) => [...loop, loop[0]]), 2);
      (await returnedShape(t, await start(t), loops, backdrop)).fills(verdicts);
    },
  }),
  rule({
    id: "fills/polygon/returned-same-pixels",
    statement: "The trapezoids from close_return_pgon fill just what close_fill_pgon fills.",
    level: "inferred",
    source: "pgon_decomp_technique page (SR10.3) has one decomposition serve both",
    about: ["closeReturnPgon", "multitrapezoid", "closeFillPgon"],
    stage: LOOP_STAGE,
    given: (stage) => ({ loops: fc.oneof(listOf(simpleLoopsIn(stage), 1), ringsIn(stage), starsIn(stage)) }),
    async body(t, { loops }) {
      const canvas = await start(t);
      const returned = await returnedShape(t, canvas, loops, 0);
      const direct = await filled(t, canvas, (gpr) => fillLoops(gpr, loops));
      expectPicture(
        t,
        returned.picture,
        direct.picture,
        "the trapezoids fill other pixels than the polygon (1 marks them)",
      );
    },
  }),
  rule({
    id: "fills/polygon/repeated-start",
    statement: "A loop may repeat its starting point, first or last, and is filled as it would be without.",
    level: "inferred",
    source: "The X10 server and DAXCAD repeat it",
    about: ["pgonPolyline"],
    stage: { least: LOOP_STAGE.least },
    given: (stage) => ({ loop: simpleLoopsIn(stage) }),
    async body(t, { loop }) {
      (await filled(t, await start(t), () => fillLoops(t.gpr, [[loop[0], ...loop, loop[0]]]))).fills(
        insideLoops(t.stage, [loop]),
      );
    },
  }),
  rule({
    id: "fills/polygon/returned-count",
    statement: "close_return_pgon stores no more trapezoids than there is room for, but counts them all.",
    level: "manual",
    source: "close_return_pgon page (SR10.3.5)",
    about: ["closeReturnPgon"],
    stage: { least: STAGE },
    given: ({ width }) => ({
      capacity: extents(1, Math.min(MOST_LOOPS, Math.floor(width / 12)) - 1, 2),
      gap: between(1, 3),
    }),
    async body(t, { capacity, gap }) {
      const loops = range(Math.max(3, capacity + 1)).map((index) =>
        [[0, 0], [7, 0], [3, 9]].map(([x, y]) => ({ x: x + (9 + gap) * index, y }))
      );
      await start(t);
      const closeWith = async (room: number): Promise<{ trapezoids: Trapezoid[]; total: number }> => {
        for (const loop of loops) await addLoop(t.gpr, loop);
        return await t.gpr.closeReturnPgon(room);
      };
      const { total } = await closeWith(MOST_TRAPEZOIDS);
      t.require(
        total >= loops.length,
        `${loops.length} triangles need at least as many trapezoids, but the count is ${total}`,
      );
      for (const room of new Set([capacity, Math.min(total - 1, MOST_TRAPEZOIDS)])) {
        const some = await closeWith(room);
        t.expect(some.total, total, "the count");
        t.expect(some.trapezoids.length, room, "the number of trapezoids stored");
      }
    },
  }),
  ...(["pgonPolyline", "closeFillPgon", "closeReturnPgon"] as const).flatMap((key) =>
    refusal({
      id: `fills/polygon/not-open/${slugOf({ key })}`,
      what: `${nameOf({ key })} with no polygon open`,
      level: "inferred",
      source: "The meaning of not_in_polygon in Apollo's message table",
      status: "not_in_polygon",
      about: [key],
      async body(t, refuses) {
        await start(t);
        const call = (): unknown => {
          if (key === "pgonPolyline") return t.gpr[key](TRIANGLE);
          return key === "closeFillPgon" ? t.gpr[key]() : t.gpr[key](99);
        };
        await refuses(call);
        await addLoop(t.gpr, TRIANGLE);
        await call();
        if (key !== "pgonPolyline") await refuses(call);
      },
    })
  ),
];
