// The current position, and coordinates at and beyond the bitmap's edge.
import type { Position, Size } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { boxAround, plus, sizeFor, whole, ZERO } from "../../runner/geometry.ts";
import { type Heading, rule, type RunnableRule } from "../../runner/rule.ts";
import { fillOperations } from "../fills/operations.ts";
import { backdrops, between, pointsIn, pointsOutside, positions } from "../support/arbitraries.ts";
import { requireUnclipped, start } from "../support/canvas.ts";
import {
  across,
  draw,
  drawInverted,
  footprint,
  nameOf,
  type Operation,
  pairing,
  slugOf,
  VARIATION_SHARE,
} from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { notFrame } from "../support/settings.ts";
import { drawingOperations, pageOf } from "./operations.ts";

function moved(op: Operation): RunnableRule {
  return pairing(op, {
    id: `${op.kind === "line" ? "drawing" : "fills"}/moved`,
    statement: `${
      nameOf(op)
    } draws the same shape wherever it is moved to, less what lies off the bitmap when clipping is on.`,
    level: "inferred",
    source:
      "The pages of lines and polygons allow such coordinates; the coordinate origin presumes that shapes move whole",
    about: [],
    share: VARIATION_SHARE,
    modes: notFrame,
    given: ({ width, height }) => ({ by: positions(-width >> 1, width >> 1, -height >> 1, height >> 1) }),
    async body(t, penFor, { by }) {
      const canvas = await start(t);
      const pen = await penFor(canvas);
      const { touched } = await footprint(t, canvas, pen);
      await canvas.withAttributes({ clip: whole(canvas.size) }, () => draw(pen, false, by));
      const before = await canvas.read();
      await canvas.withAttributes({ clip: whole(canvas.size) }, () => drawInverted(pen, by));
      await canvas.expect(
        before.flipped(touched.movedTo(plus(touched, by))),
        "the moved shape has other pixels",
      );
    },
  });
}

/** The shift that puts the outermost of some points just off one side. Whether x = width or y = height is off is open. */
function justOff(size: Size, points: Position[], side: number): Position {
  const box = boxAround(points);
  return [
    { x: size.width - box.x - box.width + 2, y: 0 },
    { x: 0, y: size.height - box.y - box.height + 2 },
    { x: -1 - box.x, y: 0 },
    { x: 0, y: -1 - box.y },
  ][side];
}

function outOfBounds(op: Operation): RunnableRule[] {
  const name = op.kind === "fill" ? "a polygon" : nameOf(op);
  return refusal({
    id: op.kind === "fill" ? "fills/polygon/out-of-bounds" : `drawing/out-of-bounds/${slugOf(op)}`,
    what: `With clipping off, ${name} with a point outside the bitmap, other than at x = width or y = height,`,
    level: "manual",
    source: pageOf(op),
    status: "coord_out_of_bounds",
    about: op.kind === "fill" ? ["startPgon", "pgonPolyline"] : [op.key],
    modes: notFrame,
    stage: { least: op.least },
    given: (stage) => ({ shape: op.shapes(stage), side: between(0, 3) }),
    async body(t, refuses, { shape, side }) {
      const canvas = await start(t);
      await requireUnclipped(t);
      const pen = await op.pen(t, canvas, shape, 1);
      await draw(pen);
      // Whether a circle's outline counts, or only its centre, is open. The page of start_pgon names no error.
      const points = (shape as Position[]).slice(Number(op.kind === "fill"), op.key === "circle" ? 1 : undefined);
      await refuses(() => draw(pen, false, justOff(canvas.size, points, side)));
    },
  });
}

function outsideMove(
  heading: Pick<Heading, "id" | "level" | "source">,
  what: string,
  byOrigin: boolean,
): RunnableRule[] {
  return refusal({
    ...heading,
    what: `With clipping off, ${what}, other than at x = width or y = height,`,
    status: "coord_out_of_bounds",
    about: byOrigin ? ["move", "setCoordinateOrigin"] : ["move"],
    modes: notFrame,
    // Both take an origin, since saved cases of either may have one.
    given: (stage) => ({
      to: pointsOutside(sizeFor(stage)),
      origin: byOrigin ? pointsIn(sizeFor(stage)) : fc.constant(ZERO),
    }),
    async body(t, refuses, { to, origin }) {
      const canvas = await start(t);
      await requireUnclipped(t);
      const { width, height } = canvas.size;
      const outside = { x: to.x + Number(to.x === width), y: to.y + Number(to.y === height) };
      const { x, y } = origin;
      if (x + y > 0) await canvas.setAttributes({ origin });
      await t.gpr.move(width - 1 - x, height - 1 - y);
      await refuses(() => t.gpr.move(outside.x - x, outside.y - y));
    },
  });
}

export const coordinateRules: RunnableRule[] = [
  rule({
    id: "drawing/position/move",
    statement: "move sets the current position, which inq_cp reports, and draws nothing.",
    level: "manual",
    source: "move page (SR10.3); header (summary only)",
    about: ["move", "inqCp"],
    stage: { thorough: true },
    given: (stage) => ({ from: pointsIn(stage), to: pointsIn(stage), backdrop: backdrops }),
    async body(t, { from, to, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      for (const { x, y } of [from, to]) await t.gpr.move(x, y);
      t.expect(await t.gpr.inqCp(), to);
      await canvas.expect(before, "move changed pixels");
    },
  }),
  across(drawingOperations.filter(({ key }) => key !== "drawBox"), {
    id: "drawing/position/after-drawing",
    statement: "Lines, arcs and splines leave the current position at their last point, and a circle leaves it alone.",
    level: "manual",
    source: "The page of each routine (SR10.3 to SR10.4.1)",
    about: ["inqCp"],
    share: 3,
    given: (stage) => ({ before: pointsIn(stage) }),
    async body(t, { op, shape, penFor }, { before }) {
      const pen = await penFor(await start(t));
      await t.gpr.move(before.x, before.y);
      await draw(pen);
      t.expect(await t.gpr.inqCp(), op.key === "circle" ? before : (shape as Position[]).at(-1)!);
    },
  }),
  rule({
    id: "drawing/position/after-odd-multiline",
    statement: "multiline with an odd number of points leaves the current position at the last.",
    level: "manual",
    source: "multiline page (SR10.3)",
    about: ["multiline", "inqCp"],
    stage: { least: { width: 6, height: 6 } },
    given: (stage) => ({ last: pointsIn(stage) }),
    async body(t, { last }) {
      await start(t);
      await t.gpr.multiline([ZERO, { x: 5, y: 5 }, last]);
      t.expect(await t.gpr.inqCp(), last);
    },
  }),
  ...outsideMove(
    { id: "drawing/out-of-bounds/move", level: "manual", source: "move page (SR10.3)" },
    "a move outside the bitmap",
    false,
  ),
  ...outsideMove(
    {
      id: "drawing/out-of-bounds/move-by-origin",
      level: "inferred",
      source: "Guide §3.7.1 adds the origin first, but the move page (SR10.3) binds the coordinates as they are given",
    },
    "a move that the origin puts outside the bitmap",
    true,
  ),
  ...[...drawingOperations, ...fillOperations.filter(({ key }) => key === "closeFillPgon")].flatMap(outOfBounds),
  across([...drawingOperations, ...fillOperations.filter(({ key }) => key === "closeFillPgon")], {
    id: "drawing/out-of-bounds/with-clipping",
    statement: "With clipping on, lines, curves and polygons may have points outside the bitmap.",
    level: "manual",
    source: "The page of each line and curve, and of start_pgon and pgon_polyline (SR10.3 to SR10.4.1)",
    about: ["setClippingActive"],
    modes: notFrame,
    given: { by: fc.oneof(positions(-400, 400), positions(-28_000, 28_000)) },
    async body(t, { penFor }, { by }) {
      const canvas = await start(t);
      const pen = await penFor(canvas);
      await canvas.setAttributes({ clip: whole(canvas.size) });
      await t.accepts(() => draw(pen, false, by));
    },
  }),
  ...[...drawingOperations, ...fillOperations].map(moved),
];
