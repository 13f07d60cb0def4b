// What each of the 16 raster ops makes of a source bit and a destination bit.
import { range, whole, ZERO } from "../../runner/geometry.ts";
import { expectPicture, Picture } from "../../runner/picture.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { allocateCurrent, type Canvas, fill, start } from "../support/canvas.ts";
import { byFormula } from "../support/raster_ops.ts";

/** Guide Table 3-2, as `TRUTH_TABLE[source][destination][op]`. */
const TRUTH_TABLE = [
  [
    [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1],
    [0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1],
  ],
  [
    [0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1],
    [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1],
  ],
];

export const truthTableRules: RunnableRule[] = [
  rule({
    id: "attributes/raster-op/truth-table",
    statement: "Each of the 16 raster ops gives the bits of the truth table.",
    level: "guide",
    source: "Guide Table 3-2",
    about: ["setRasterOp"],
    each: range(16).map((op) => ({ op })),
    async body(t, { op }) {
      const canvas = await start(t, THREE_PIXELS);
      for (const source of [0, 1]) {
        for (const destination of [0, 1]) {
          await drawBitOverBit(t, canvas, { op, source, destination });
          await expectBit(t, canvas, TRUTH_TABLE[source][destination][op], { op, source, destination });
        }
      }
    },
  }),
  rule({
    id: "attributes/raster-op/formulas",
    statement: "Each of the 16 raster ops is the logical function that its description names.",
    level: "guide",
    source: "Guide Table 3-1",
    about: ["setRasterOp"],
    each: range(16).map((op) => ({ op })),
    async body(t, { op }) {
      const canvas = await start(t, THREE_PIXELS);
      for (const source of [0, 1]) {
        for (const destination of [0, 1]) {
          await drawBitOverBit(t, canvas, { op, source, destination });
          await expectBit(t, canvas, byFormula[op](source, destination) & 1, { op, source, destination });
        }
      }
    },
  }),
];

/** Only the middle pixel is judged, since the guide does not say that a line has its end points. */
const THREE_PIXELS = { width: 3, height: 1 };
const MIDDLE = { x: 1, y: 0, width: 1, height: 1 };

interface Combination {
  op: number;
  source: number;
  destination: number;
}

/** Does so in every plane: with a line, or with a BLT if the implementation has no lines. */
async function drawBitOverBit(t: Trial, canvas: Canvas, { op, source, destination }: Combination): Promise<void> {
  const ops = range(canvas.planes).map(() => op);
  await fill(t, whole(THREE_PIXELS), destination * canvas.ones);
  if (t.has("setDrawValue", "move", "line")) {
    await t.gpr.setDrawValue(source * canvas.ones);
    await t.gpr.move(0, 0);
    await canvas.withAttributes({ ops }, () => t.gpr.line(2, 0));
  } else {
    const { bitmap } = await allocateCurrent(t, THREE_PIXELS, canvas.planes);
    await fill(t, whole(THREE_PIXELS), source * canvas.ones);
    await t.gpr.setBitmap(canvas.bitmap);
    await canvas.withAttributes({ ops }, () => t.gpr.pixelBlt(bitmap, whole(THREE_PIXELS), ZERO));
  }
}

/** Demands that every plane of the middle pixel has the bit. */
async function expectBit(
  t: Trial,
  canvas: Canvas,
  bit: number,
  { op, source, destination }: Combination,
): Promise<void> {
  const expected = new Picture(MIDDLE, Uint32Array.of(bit * canvas.ones));
  const complaint = `op ${op}, drawing ${source} over ${destination}, should give ${bit} in every plane`;
  expectPicture(t, await canvas.read(canvas, MIDDLE), expected, complaint);
}
