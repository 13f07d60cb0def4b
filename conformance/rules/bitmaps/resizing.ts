import { LARGEST_BITMAP } from "../../contract/displays.ts";
import { sizeFor, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { patterns, planeNumbers, sizesUpTo, STAGE } from "../support/arbitraries.ts";
import { allocate, allocateCurrent, Canvas, start } from "../support/canvas.ts";
import { blend } from "../support/raster_ops.ts";
import { FIRST } from "../support/screen.ts";
import { notFrame } from "../support/settings.ts";

export const resizingRules: RunnableRule[] = [
  rule({
    id: "bitmaps/resize/reported",
    statement: "A bitmap can shrink in width, height and depth, and grow back to what it first was.",
    level: "manual",
    source: "Guide §3.4; set_bitmap_dimensions page (SR10.3)",
    about: ["setBitmapDimensions", "inqBitmapDimensions"],
    modes: notFrame,
    stage: { thorough: true },
    given: (stage) => ({ size: sizesUpTo(sizeFor(stage)), plane: planeNumbers }),
    async body(t, { size, plane }) {
      const canvases = [await start(t)];
      if (t.has("allocateAttributeBlock", "allocateBitmap")) canvases.push(await allocate(t, t.stage, 8));
      for (const { bitmap, planes } of canvases) {
        for (const dimensions of [{ size, hiPlane: plane % planes }, { size: sizeFor(t.stage), hiPlane: planes - 1 }]) {
          await t.gpr.setBitmapDimensions(bitmap, dimensions.size, dimensions.hiPlane);
          t.expect(await t.gpr.inqBitmapDimensions(bitmap), dimensions);
        }
      }
    },
  }),
  rule({
    id: "bitmaps/resize/within-window",
    statement: "In direct mode, the window limits set_bitmap_dimensions as it does init.",
    level: "inferred",
    source: "set_bitmap_dimensions page (SR10.3) says only that a small window may give a smaller size",
    about: ["setBitmapDimensions", "inqBitmapDimensions"],
    modes: ["direct"],
    async body(t) {
      const asked = { width: FIRST.width + 9, height: FIRST.height + 9 };
      const { bitmap, planes } = await start(t, asked, await t.host.openWindow(FIRST));
      await t.gpr.setBitmapDimensions(bitmap, STAGE, planes - 1);
      await t.gpr.setBitmapDimensions(bitmap, asked, planes - 1);
      t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size: { width: FIRST.width, height: FIRST.height } });
    },
  }),
  rule({
    id: "bitmaps/resize/keeps-pixels",
    statement:
      "A shrunk bitmap is the top left and the low planes of its storage, and the rest is intact when it grows back.",
    level: "inferred",
    source: "set_bitmap_dimensions page (SR10.3), which speaks of using a part of the bitmap",
    about: ["setBitmapDimensions", "clear"],
    stage: { room: LARGEST_BITMAP, whole: true },
    given: (stage) => ({ size: sizesUpTo(stage), plane: planeNumbers, seed: patterns }),
    async body(t, { size, plane, seed }) {
      await start(t, STAGE);
      const canvas = await allocateCurrent(t, t.stage, 8);
      const before = await canvas.backdrop(seed);
      await t.gpr.setBitmapDimensions(canvas.bitmap, size, plane);
      const shrunk = new Canvas(t, canvas.bitmap, size, plane + 1);
      await shrunk.expect(
        before.crop(whole(size)).map((_x, _y, value) => value & shrunk.ones),
        "shrinking changed pixels",
      );
      await t.gpr.clear(1);
      await t.gpr.setBitmapDimensions(canvas.bitmap, canvas.size, 7);
      const expected = before.paint(whole(size), (_x, _y, old) => blend(1, old, shrunk.ones));
      await canvas.expect(expected, "clear should have changed only the part that the shrunk bitmap had");
    },
  }),
];
