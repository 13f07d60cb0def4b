// Output goes to the current bitmap, whatever kind it is.
import { Picture } from "../../runner/picture.ts";
import type { RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { operations } from "../operations.ts";
import { expectAlike, hasOpenPixels } from "../support/similar_shapes.ts";
import { between } from "../support/arbitraries.ts";
import { allocateCurrent, Canvas, start } from "../support/canvas.ts";
import {
  drawInverted,
  footprint,
  guideOn,
  nameOf,
  type Operation,
  pairing,
  type Pen,
  VARIATION_SHARE,
} from "../support/operation.ts";

interface Drawn {
  initial: Canvas;
  memory: Canvas;
  /** What the initial bitmap held after its drawing. */
  drawn: Picture;
  /** What the memory bitmap would hold if its drawing had the same pixels. */
  expected: Picture;
}

/** Draws a shape on the initial bitmap, and then in the complement on a new one in memory. */
async function drawOnBoth(
  t: Trial,
  op: Operation,
  penFor: (canvas: Canvas) => Pen | Promise<Pen>,
  depth: number,
): Promise<Drawn> {
  const initial = await start(t);
  // That pixel_blt copies between two depths is only inferred.
  const planes = op.key === "pixelBlt" ? initial.planes : Math.min(depth, initial.planes);
  // A pen for the lesser depth serves both bitmaps, so long as only the planes that both have are compared.
  const pen = await penFor(new Canvas(t, initial.bitmap, t.stage, planes));
  const { touched, drawn } = await footprint(t, initial, pen);
  const memory = await allocateCurrent(t, t.stage, planes);
  await drawInverted(pen);
  const expected = memory.blank;
  const { pixels } = expected;
  for (let at = 0; at < pixels.length; at++) pixels[at] = ~drawn.pixels[at] & touched.pixels[at] & memory.ones;
  return { initial, memory, drawn, expected };
}

const COMPLAINT = "the memory bitmap should hold the shape that the initial bitmap got";
const given = { depth: between(1, 8) };

function onCurrentBitmap(op: Operation): RunnableRule {
  const same = hasOpenPixels(op) ? "much the same" : "the same";
  const depth = op.key === "pixelBlt" ? "" : " of any depth up to the display's";
  return pairing(op, {
    id: "bitmaps/current",
    statement: `${nameOf(op)} draws on the current bitmap alone, and draws ${same} on a memory bitmap${depth}.`,
    ...guideOn(op, "Guide §3.3, §3.4"),
    about: ["setBitmap"],
    share: VARIATION_SHARE,
    given,
    async body(t, penFor, { depth, shape, value }) {
      const { initial, memory, drawn, expected } = await drawOnBoth(t, op, penFor, depth);
      const redrawing = {
        op,
        shape,
        ink: ~value & memory.ones,
        within: memory.area,
        slack: 0,
        before: memory.blank,
        expected,
      };
      expectAlike(t, await memory.read(), redrawing, COMPLAINT);
      await initial.expect(drawn, "the initial bitmap changed while it was not current", memory);
    },
  });
}

function samePixels(op: Operation): RunnableRule {
  return pairing(op, {
    id: "bitmaps/current/same-pixels",
    statement: `${nameOf(op)} has just the same pixels in memory as on the initial bitmap.`,
    level: "inferred",
    source: "Guide §1.2 has one program serve every mode, but promises no pixels",
    about: ["setBitmap"],
    share: 0.3,
    given,
    async body(t, penFor, { depth }) {
      const { memory, expected } = await drawOnBoth(t, op, penFor, depth);
      await memory.expect(expected, COMPLAINT);
    },
  });
}

export const currentBitmapRules: RunnableRule[] = [
  ...operations.map(onCurrentBitmap),
  ...operations.filter(hasOpenPixels).map(samePixels),
];
