// Slanted lines that are long both ways, where a sum of fractions drifts or overflows. Reading a whole bitmap of that
// size is costly, so a case looks only at a few patches along the line.
import type { Position } from "../../contract/types.ts";
import { clamp } from "../../runner/choices.ts";
import { grown, inside, intersection, range, sizeFor, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, listOf } from "../support/arbitraries.ts";
import { allocateCurrent, type Canvas, start } from "../support/canvas.ts";
import { along } from "../support/ideal.ts";
import { draw, drawInverted, nameOf, type Operation, slugOf } from "../support/operation.ts";
import { notFrame } from "../support/settings.ts";
import { Shape } from "../support/shape.ts";
import { drawingOperations, LINE_TOLERANCE, pageOf } from "./operations.ts";

const PATCHES = 4;
const PATCH_REACH = 6;
const LONGEST = 2048;

/** A memory bitmap if there can be one. Otherwise the initial bitmap, with the size that the screen allows. */
async function canvasFor(t: Trial, width: number, height: number): Promise<Canvas> {
  if (t.has("allocateAttributeBlock", "allocateBitmap", "setBitmap")) {
    await start(t);
    return await allocateCurrent(t, { width, height }, 1);
  }
  if (t.mode === "direct") t.need("allocateAttributeBlock", "allocateBitmap", "setBitmap");
  return await start(t, sizeFor(intersection(whole({ width, height }), whole(t.hardware.visible))));
}

function longSlant(op: Operation): RunnableRule {
  return rule({
    id: `drawing/long-slant/${slugOf(op)}`,
    statement: `${
      nameOf(op)
    } keeps within a pixel of a slanted line that is hundreds or thousands of pixels long both ways.`,
    level: "manual",
    source: pageOf(op),
    about: [op.key],
    modes: notFrame,
    skipsUnsupportedCases: true,
    share: op.key === "line" ? 0.6 : 0.2,
    given: { sides: listOf(between(16, LONGEST), 2), corner: between(0, 3) },
    async body(t, { sides: [width, height], corner }) {
      const canvas = await canvasFor(t, width, height);
      const far = { x: canvas.size.width - 1, y: canvas.size.height - 1 };
      const from: Position = { x: corner & 1 ? far.x : 0, y: corner & 2 ? far.y : 0 };
      const to: Position = { x: far.x - from.x, y: far.y - from.y };
      const ideal = along([from, to]);
      const patches = range(PATCHES).map((index) => {
        const { x, y } = ideal[clamp(Math.round((index + 1) * ideal.length / PATCHES), 0, ideal.length - 1)];
        return intersection(
          grown({ x: Math.round(x), y: Math.round(y), width: 1, height: 1 }, PATCH_REACH),
          canvas.area,
        );
      });
      const pen = await op.pen(t, canvas, [from, to], 0);
      await draw(pen);
      const before = [];
      for (const patch of patches) before.push(await canvas.read(canvas, patch));
      await drawInverted(pen);
      for (const [index, patch] of patches.entries()) {
        const shape = new Shape(t, (await canvas.read(canvas, patch)).changesFrom(before[index]).movedTo(patch));
        shape.staysNear(LINE_TOLERANCE, [[from, to]]);
        shape.follows(1.5, ideal.filter(({ x, y }) => inside(grown(patch, -2), x, y)));
      }
    },
  });
}

export const longSlantRules: RunnableRule[] = drawingOperations.filter(({ key }) => /line$/.test(key)).map(longSlant);
