import type { Gpr } from "../../contract/implementation.ts";
import type { Position, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { range, whole } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { DISC_STAGE, discOn } from "../drawing/curves.ts";
import { backdrops, listOf, pointsIn, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { type Canvas, start } from "../support/canvas.ts";
import { insideAny, insideDisc, insideLoops } from "../support/ideal.ts";
import { cellsIn, TRAPEZOID_CELL } from "../support/grid.ts";
import { notFrame } from "../support/settings.ts";
import { type Shape, shapeOf } from "../support/shape.ts";
import { LEAST_POLYGON, trapezoidListsIn, trapezoidOf, trapezoidsIn, trianglesIn } from "./figures.ts";

export function filled(t: Trial, canvas: Canvas, draw: (gpr: Gpr) => unknown): Promise<Shape> {
  return shapeOf(t, canvas, async (value) => {
    await t.gpr.setFillValue(value);
    await draw(t.gpr);
  });
}

/** Any three points, however thin their triangle; or one that spans a box. */
function anyTrianglesIn(stage: Window): fc.Arbitrary<Position[]> {
  return fc.oneof(listOf(pointsIn(stage), 3), trianglesIn(stage));
}

/** A few that may overlap, or any number that all show. */
function anyTrapezoidsIn(stage: Window): fc.Arbitrary<Position[][]> {
  return fc.oneof(trapezoidListsIn(stage), trapezoidListsIn(stage), listOf(trapezoidsIn(stage), 1, 3));
}

function boxesIn(stage: Window): fc.Arbitrary<Window[]> {
  const apart = cellsIn(stage, { width: 2, height: 2 }, 1, 14).map((cells) =>
    cells.map(({ x, y, width, height, vary }) => ({
      x,
      y,
      width: 1 + vary(0, width - 2),
      height: 1 + vary(1, height - 2),
    }))
  );
  return fc.oneof(listOf(windowsIn(stage), 1, 14), apart);
}

const TRAPEZOID_STAGE = { least: TRAPEZOID_CELL, thorough: true };

export const areaRules: RunnableRule[] = [
  rule({
    id: "fills/rectangle/exact",
    statement: "rectangle fills exactly its width by its height from its corner.",
    level: "manual",
    source: "Header (summary only), in which a window is a corner and a size",
    about: ["rectangle", "setFillValue"],
    stage: { thorough: true },
    given: (stage) => ({ window: windowsIn(stage), value: values, backdrop: backdrops }),
    async body(t, { window, value, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      await t.gpr.setFillValue(value & canvas.ones);
      await t.gpr.rectangle(window);
      await canvas.expect(before.fill(window, value & canvas.ones), "the rectangle has other pixels");
    },
  }),
  rule({
    id: "fills/rectangle/keeps-position",
    statement: "rectangle leaves the current position alone.",
    level: "inferred",
    source: "Apollo's X server moves, fills, and then writes text",
    about: ["rectangle", "inqCp"],
    given: (stage) => ({ window: windowsIn(stage), at: pointsIn(stage) }),
    async body(t, { window, at }) {
      await start(t);
      await t.gpr.move(at.x, at.y);
      await t.gpr.rectangle(window);
      t.expect(await t.gpr.inqCp(), at);
    },
  }),
  rule({
    id: "fills/triangle/area",
    statement: "triangle fills all that is more than a pixel inside it, and nothing more than a pixel outside.",
    level: "manual",
    source: "triangle page (SR10.3.5)",
    about: ["triangle"],
    stage: { least: LEAST_POLYGON, thorough: true },
    given: (stage) => ({ corners: anyTrianglesIn(stage) }),
    async body(t, { corners }) {
      const [a, b, c] = corners;
      // The page is silent on a triangle with no area.
      if ((b.x - a.x) * (c.y - a.y) === (b.y - a.y) * (c.x - a.x)) return;
      (await filled(t, await start(t), (gpr) => gpr.triangle(a, b, c))).fills(insideLoops(t.stage, [corners]));
    },
  }),
  rule({
    id: "fills/trapezoid/area",
    statement: "trapezoid fills all that is more than a pixel inside it, and nothing more than a pixel outside.",
    level: "manual",
    source: "trapezoid page (SR10.4)",
    about: ["trapezoid"],
    stage: TRAPEZOID_STAGE,
    given: (stage) => ({ corners: trapezoidsIn(stage) }),
    async body(t, { corners }) {
      (await filled(t, await start(t), (gpr) => gpr.trapezoid(trapezoidOf(corners)))).fills(
        insideLoops(t.stage, [corners]),
      );
    },
  }),
  rule({
    id: "fills/multitrapezoid/area",
    statement: "multitrapezoid fills each of its trapezoids, to within a pixel, and nothing else.",
    level: "manual",
    source: "multitrapezoid page (SR10.4.1)",
    about: ["multitrapezoid"],
    stage: TRAPEZOID_STAGE,
    given: (stage) => ({ list: anyTrapezoidsIn(stage) }),
    async body(t, { list }) {
      const shape = await filled(t, await start(t), (gpr) => gpr.multitrapezoid(list.map(trapezoidOf)));
      shape.fills(insideAny(t.stage, list));
    },
  }),
  ...(["trapezoid", "multitrapezoid"] as const).map((key) =>
    rule({
      id: `fills/${key}/edges-included`,
      statement: `With upright sides, ${key} fills exactly its box, all four edges included, even if that is one row.`,
      level: "inferred",
      source: "Apollo's X server fills boxes this way, hundreds in a call",
      about: [key],
      share: 0.5,
      stage: { least: { width: 2, height: 2 }, thorough: true },
      given: (stage) => ({ boxes: key === "trapezoid" ? listOf(windowsIn(stage), 1) : boxesIn(stage) }),
      async body(t, { boxes }) {
        const canvas = await start(t);
        const list = boxes.map(({ x, y, width, height }) => {
          const top = { left: x, right: x + width - 1, y };
          return { top, bottom: { ...top, y: y + height - 1 } };
        });
        const { picture } = await filled(t, canvas, (gpr) =>
          key === "trapezoid" ? gpr.trapezoid(list[0]) : gpr.multitrapezoid(list));
        expectPicture(
          t,
          picture,
          boxes.reduce<Picture>((all, box) =>
            all.shade(box, () =>
              1), canvas.blank),
          "other pixels were filled (1 marks them)",
        );
      },
    })
  ),
  rule({
    id: "fills/circle-filled/area",
    statement:
      "circle_filled fills all that is a pixel inside the circle, nothing a pixel outside, and at least the area of a radius 0.3 less.",
    level: "manual",
    source: "Call summary (SR9.5.1); set_fill_value page (SR10.4.1)",
    about: ["circleFilled"],
    stage: DISC_STAGE,
    given: discOn,
    async body(t, { center, radius }) {
      const shape = await filled(t, await start(t), (gpr) => gpr.circleFilled(center, radius));
      shape.fills(insideDisc(t.stage, center, radius));
      // Among the smallest discs, whole pixels say little about the radius.
      const least = radius < 8 ? 0 : Math.floor(Math.PI * (radius - 0.3) ** 2);
      const area = shape.picture.count();
      t.require(area >= least, `the disc has ${area} pixels, and one of radius ${radius} has at least ${least}`);
    },
  }),
  rule({
    id: "fills/circle-filled/symmetric",
    statement: "A filled circle is symmetric left to right and top to bottom.",
    level: "inferred",
    source: "True of the usual circle algorithms; Apollo's is not known",
    about: ["circleFilled"],
    stage: DISC_STAGE,
    given: discOn,
    async body(t, { center, radius }) {
      const shape = await filled(t, await start(t), (gpr) => gpr.circleFilled(center, radius));
      shape.includes([center], "the centre");
      shape.isSymmetricAbout(center);
    },
  }),
  rule({
    id: "fills/far/triangle",
    statement:
      "With clipping on, a triangle that reaches the limits of the 16-bit coordinates fills the bitmap where it should.",
    level: "inferred",
    source: "Header (coordinates have 16 bits); as for polygons",
    about: ["triangle"],
    modes: notFrame,
    each: range(3).map((index) => ({ rise: 3000 * (index - 1) })),
    async body(t, { rise }) {
      const canvas = await start(t);
      const a = { x: -32768, y: 10 - rise };
      const b = { x: 32767, y: 10 + rise };
      const c = { x: 0, y: 32767 };
      await canvas.setAttributes({ clip: whole(STAGE) });
      (await filled(t, canvas, (gpr) => gpr.triangle(a, b, c))).fills(insideLoops(t.stage, [[a, b, c]]));
    },
  }),
];
