import fc from "fast-check";
import type { Gpr } from "../../contract/implementation.ts";
import type { Position, Window } from "../../contract/types.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { backdrops, between, listOf, pointsIn, positions, STAGE, windowsIn } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { onCircle } from "../support/geometry.ts";
import { nameOf, slugOf } from "../support/operation.ts";
import { expectPicture } from "../support/picture.ts";
import { refusal } from "../support/refusal.ts";
import { filled, insideLoops } from "./areas.ts";
import { addLoop } from "./operations.ts";

/** Loops that may be concave but do not cross themselves: each vertex has a ray of its own from the centre. */
function simpleLoops(center: Position, stretch: number): fc.Arbitrary<Position[]> {
  return fc.tuple(listOf(between(4, 8), 3, 7), between(0, 359), fc.constantFrom(1, -1)).map(([radii, first, turn]) =>
    radii.map((radius, index) => onCircle({ x: 0, y: 0 }, radius, first + turn * 360 * index / radii.length))
      .map(({ x, y }) => ({ x: center.x + stretch * x, y: center.y + y }))
  );
}

const wideLoops = simpleLoops({ x: 17, y: 10 }, 2);
const TRIANGLE = [{ x: 1, y: 1 }, { x: 20, y: 3 }, { x: 8, y: 15 }];

function cornersOf({ x, y, width, height }: Window): Position[] {
  return [{ x, y }, { x: x + width - 1, y }, { x: x + width - 1, y: y + height - 1 }, { x, y: y + height - 1 }];
}

async function fillLoops(gpr: Gpr, loops: Position[][]): Promise<void> {
  for (const loop of loops) await addLoop(gpr, loop);
  await gpr.closeFillPgon();
}

function loopRule(
  id: string,
  statement: string,
  source: string,
  loops: fc.Arbitrary<Position[][]>,
  level: "manual" | "inferred",
): RunnableRule {
  return rule({
    id: `fills/polygon/${id}`,
    statement,
    level,
    source,
    about: ["startPgon", "pgonPolyline", "closeFillPgon"],
    given: { loops },
    async body(t, { loops }) {
      (await filled(t, await start(t), (gpr) => fillLoops(gpr, loops))).fills(insideLoops(loops));
    },
  });
}

const ring = fc.tuple(positions(9, 14, 5, 7), positions(21, 26, 12, 14), fc.boolean()).map(([a, b, reversed]) => {
  const hole = cornersOf({ ...a, width: b.x - a.x + 1, height: b.y - a.y + 1 });
  return [cornersOf({ x: 1, y: 0, width: 33, height: 20 }), reversed ? hole.reverse() : hole];
});
const stars = between(0, 71).map((first) => [
  [0, 1, 2, 3, 4].map((index) => onCircle({ x: 0, y: 0 }, 9, first + 144 * index)).map(({ x, y }) => ({
    x: 17 + Math.round(1.8 * x),
    y: 10 + y,
  })),
]);

export const polygonRules: RunnableRule[] = [
  loopRule(
    "area",
    "close_fill_pgon closes the boundary, and fills all that is more than a pixel inside it and nothing more than a pixel outside.",
    "Call summary (SR8.0); start_pgon and pgon_polyline pages (SR10.4.1)",
    wideLoops.map((loop) => [loop]),
    "manual",
  ),
  loopRule(
    "several-loops",
    "A second start_pgon closes the open loop and begins another, and all are filled.",
    "start_pgon page (SR10.4.1)",
    fc.tuple(simpleLoops({ x: 8, y: 10 }, 1), simpleLoops({ x: 27, y: 9 }, 1)),
    "manual",
  ),
  loopRule(
    "holes",
    "A loop inside another is a hole, whichever way it runs.",
    "Parity is the default of the later winding option (SR10.3)",
    ring,
    "inferred",
  ),
  loopRule(
    "even-odd",
    "Where a boundary crosses itself, a point is filled if it is inside an odd number of times.",
    "Parity is the default of the later winding option (SR10.3)",
    fc.oneof(stars, listOf(listOf(pointsIn(STAGE), 4), 1)),
    "inferred",
  ),
  rule({
    id: "fills/polygon/given-in-pieces",
    statement: "pgon_polyline adds to the open loop and draws nothing, and a closed polygon is forgotten.",
    level: "manual",
    source: "pgon_polyline page (SR10.4.1)",
    about: ["pgonPolyline", "closeFillPgon"],
    given: { loop: wideLoops, cut: between(1, 2), backdrop: backdrops },
    async body(t, { loop, cut, backdrop }) {
      const canvas = await start(t);
      await fillLoops(t.gpr, [TRIANGLE]);
      const give = async (): Promise<void> => {
        await t.gpr.startPgon(loop[0].x, loop[0].y);
        await t.gpr.pgonPolyline(loop.slice(1, Math.min(cut + 1, loop.length - 1)));
        await t.gpr.pgonPolyline(loop.slice(Math.min(cut + 1, loop.length - 1)));
      };
      const before = await canvas.backdrop(backdrop);
      await give();
      await canvas.expect(before, "pixels changed before the polygon was closed");
      await t.gpr.closeFillPgon();
      (await filled(t, canvas, () => give().then(() => t.gpr.closeFillPgon()))).fills(insideLoops([loop]));
    },
  }),
  rule({
    id: "fills/polygon/edges-included",
    statement: "A polygon with upright and level sides is filled up to and including all of them.",
    level: "inferred",
    source: "Polygons were filled as trapezoids (pgon_decomp_technique page, SR10.3), which include their edges",
    about: ["closeFillPgon"],
    given: { box: windowsIn(STAGE), corner: between(0, 3), isNotched: fc.boolean() },
    async body(t, { box, corner, isNotched }) {
      if (box.width < 4 || box.height < 4) return;
      const canvas = await start(t);
      const [cut, next, opposite, previous] = [0, 1, 2, 3].map((step) => cornersOf(box)[(corner + step) % 4]);
      const middle = { x: box.x + (box.width >> 1), y: box.y + (box.height >> 1) };
      const [down, across] = [{ x: cut.x, y: middle.y }, { x: middle.x, y: cut.y }];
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
    statement: "close_return_pgon draws nothing, and gives trapezoids that fill just what close_fill_pgon fills.",
    level: "manual",
    source: "close_return_pgon page (SR10.3.5); pgon_decomp_technique page (SR10.3)",
    about: ["closeReturnPgon", "multitrapezoid"],
    given: { loops: fc.oneof(listOf(wideLoops, 1), ring, stars), backdrop: backdrops },
    async body(t, { loops, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      for (const loop of loops) await addLoop(t.gpr, loop);
      const { trapezoids, total } = await t.gpr.closeReturnPgon(400);
      t.require(
        total > 0 && total === trapezoids.length,
        `the count is ${total}, with ${trapezoids.length} trapezoids and room for 400`,
      );
      await canvas.expect(before, "close_return_pgon changed pixels");
      const returned = await filled(t, canvas, (gpr) => gpr.multitrapezoid(trapezoids));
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
    given: { loop: wideLoops },
    async body(t, { loop }) {
      (await filled(t, await start(t), () => fillLoops(t.gpr, [[loop[0], ...loop, loop[0]]]))).fills(
        insideLoops([loop]),
      );
    },
  }),
  rule({
    id: "fills/polygon/returned-count",
    statement: "close_return_pgon stores no more trapezoids than there is room for, but counts them all.",
    level: "manual",
    source: "close_return_pgon page (SR10.3.5)",
    about: ["closeReturnPgon"],
    given: { capacity: between(1, 2), gap: between(1, 3) },
    async body(t, { capacity, gap }) {
      const loops = [0, 1, 2].map((index) =>
        [[0, 0], [7, 0], [3, 9]].map(([x, y]) => ({ x: x + (9 + gap) * index, y }))
      );
      await start(t);
      const results = [];
      for (const room of [400, capacity]) {
        for (const loop of loops) await addLoop(t.gpr, loop);
        results.push(await t.gpr.closeReturnPgon(room));
      }
      t.require(
        results[0].total >= 3,
        `three triangles need at least 3 trapezoids, but the count is ${results[0].total}`,
      );
      t.expect(results[1].total, results[0].total, "the count");
      t.expect(results[1].trapezoids.length, capacity, "the number of trapezoids stored");
    },
  }),
  ...(["pgonPolyline", "closeFillPgon", "closeReturnPgon"] as const).flatMap((key) =>
    refusal({
      id: `fills/polygon/not-open/${slugOf({ key })}`,
      what: `${nameOf({ key })} with no polygon open`,
      level: key === "pgonPolyline" ? "manual" : "inferred",
      source: key === "pgonPolyline"
        ? "pgon_polyline page (SR10.4.1)"
        : "The meaning of not_in_polygon in Apollo's message table",
      status: "not_in_polygon",
      about: [key],
      async body(t, refuses) {
        await start(t);
        const call = (): unknown =>
          key === "pgonPolyline" ? t.gpr[key](TRIANGLE) : key === "closeFillPgon" ? t.gpr[key]() : t.gpr[key](99);
        await refuses(call);
        await addLoop(t.gpr, TRIANGLE);
        await call();
        if (key !== "pgonPolyline") await refuses(call);
      },
    })
  ),
];
