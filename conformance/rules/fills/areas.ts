import type { Gpr } from "../../contract/implementation.ts";
import type { Position } from "../../contract/types.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { discs } from "../drawing/curves.ts";
import { backdrops, listOf, pointsIn, STAGE, values, windowsIn } from "../support/arbitraries.ts";
import { type Canvas, start } from "../support/canvas.ts";
import { distance, pairs, range, whole } from "../support/geometry.ts";
import { expectPicture } from "../support/picture.ts";
import { notFrame } from "../support/settings.ts";
import { distanceToPath, FIELD, type Shape, shapeOf } from "../support/shape.ts";
import { trapezoidCorners, trapezoidOf } from "./operations.ts";

export function filled(t: Trial, canvas: Canvas, draw: (gpr: Gpr) => unknown): Promise<Shape> {
  return shapeOf(t, canvas, async (value) => {
    await t.gpr.setFillValue(value);
    await draw(t.gpr);
  });
}

/** Whether a pixel is inside the loops by the even-odd rule; no verdict within a pixel of an edge. */
export function insideLoops(loops: Position[][]): (point: Position) => boolean | undefined {
  const closed = loops.map((loop) => [...loop, loop[0]]);
  const edges = closed.flatMap(pairs);
  return (point) => {
    if (closed.some((loop) => distanceToPath(point, loop) <= 1)) return undefined;
    let isInside = false;
    for (const [a, b] of edges) {
      if (a.y <= point.y !== b.y <= point.y && point.x < a.x + (point.y - a.y) * (b.x - a.x) / (b.y - a.y)) {
        isInside = !isInside;
      }
    }
    return isInside;
  };
}

export const areaRules: RunnableRule[] = [
  rule({
    id: "fills/rectangle/exact",
    statement: "rectangle fills exactly its width by its height from its corner.",
    level: "manual",
    source: "Header (a window is a corner and a size); Apollo's X server",
    about: ["rectangle", "setFillValue"],
    given: { window: windowsIn(STAGE), value: values, backdrop: backdrops },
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
    given: { window: windowsIn(STAGE), at: pointsIn(STAGE) },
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
    given: { corners: listOf(pointsIn(STAGE), 3) },
    async body(t, { corners }) {
      const [a, b, c] = corners;
      (await filled(t, await start(t), (gpr) => gpr.triangle(a, b, c))).fills(insideLoops([corners]));
    },
  }),
  rule({
    id: "fills/trapezoid/area",
    statement: "trapezoid fills all that is more than a pixel inside it, and nothing more than a pixel outside.",
    level: "manual",
    source: "trapezoid page (SR10.4)",
    about: ["trapezoid"],
    given: { corners: trapezoidCorners },
    async body(t, { corners }) {
      (await filled(t, await start(t), (gpr) => gpr.trapezoid(trapezoidOf(corners)))).fills(insideLoops([corners]));
    },
  }),
  rule({
    id: "fills/multitrapezoid/area",
    statement: "multitrapezoid fills each of its trapezoids, to within a pixel, and nothing else.",
    level: "manual",
    source: "multitrapezoid page (SR10.4.1)",
    about: ["multitrapezoid"],
    given: { list: listOf(trapezoidCorners, 1, 3) },
    async body(t, { list }) {
      const verdicts = list.map((corners) => insideLoops([corners]));
      (await filled(t, await start(t), (gpr) => gpr.multitrapezoid(list.map(trapezoidOf)))).fills((point) => {
        const each = verdicts.map((verdict) => verdict(point));
        return each.includes(true) || (each.includes(undefined) ? undefined : false);
      });
    },
  }),
  ...(["trapezoid", "multitrapezoid"] as const).map((key) =>
    rule({
      id: `fills/${key}/edges-included`,
      statement: `With upright sides, ${key} fills exactly its box, all four edges included, even if that is one row.`,
      level: "inferred",
      source: "Apollo's X server fills boxes this way, hundreds in a call",
      about: [key],
      given: { boxes: listOf(windowsIn(STAGE), 1, key === "trapezoid" ? 1 : 14) },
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
          boxes.reduce((all, box) =>
            all.fill(box, 1), canvas.blank),
          "other pixels were filled (1 marks them)",
        );
      },
    })
  ),
  rule({
    id: "fills/circle-filled/area",
    statement: "circle_filled fills all that is 0.3 or more inside the circle, and nothing a pixel or more outside.",
    level: "manual",
    source: "Call summary (SR9.5.1); set_fill_value page (SR10.4.1)",
    about: ["circleFilled"],
    given: discs,
    async body(t, { center, radius }) {
      (await filled(t, await start(t, FIELD), (gpr) => gpr.circleFilled(center, radius))).fills((point) => {
        const beyond = distance(point, center) - radius;
        return beyond <= -0.3 || (beyond >= 1 ? false : undefined);
      });
    },
  }),
  rule({
    id: "fills/circle-filled/symmetric",
    statement: "A filled circle is symmetric left to right and top to bottom.",
    level: "inferred",
    source: "True of the usual circle algorithms; Apollo's is not known",
    about: ["circleFilled"],
    given: discs,
    async body(t, { center, radius }) {
      const shape = await filled(t, await start(t, FIELD), (gpr) => gpr.circleFilled(center, radius));
      shape.includes([center], "the centre");
      shape.isSymmetricAbout(center);
    },
  }),
  rule({
    id: "fills/far/triangle",
    statement:
      "With clipping on, a triangle that reaches the limits of the 16-bit coordinates fills the bitmap where it should.",
    level: "inferred",
    source: "Header (coordinates have 16 bits); set_clipping_active page (SR10.3)",
    about: ["triangle"],
    modes: notFrame,
    each: range(3).map((index) => ({ rise: 3000 * (index - 1) })),
    async body(t, { rise }) {
      const canvas = await start(t);
      const [a, b, c] = [{ x: -32768, y: 10 - rise }, { x: 32767, y: 10 + rise }, { x: 0, y: 32767 }];
      await canvas.limit({ clip: whole(STAGE) });
      (await filled(t, canvas, (gpr) => gpr.triangle(a, b, c))).fills(insideLoops([[a, b, c]]));
    },
  }),
];
