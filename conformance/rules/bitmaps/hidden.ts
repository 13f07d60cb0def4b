import type { Size } from "../../contract/types.ts";
import { type Area, sizeFor, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { STAGE, windowsIn } from "../support/arbitraries.ts";
import { acquire, allocate, Canvas, expectDrawable, fill, init, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { inDisplayMemory } from "../support/settings.ts";

export const LARGEST_HIDDEN: Size = { width: 224, height: 224 };

export async function allocateHidden(t: Trial, area: Area, attributes?: number): Promise<Canvas> {
  const { planes } = t.hardware;
  const block = attributes ?? await t.gpr.allocateAttributeBlock();
  return new Canvas(t, await t.gpr.allocateHdmBitmap(sizeFor(area), planes - 1, block), area, planes);
}

export const hiddenRules: RunnableRule[] = [
  rule({
    id: "bitmaps/hidden/usable",
    statement:
      "A bitmap in hidden display memory can be made current and drawn on, and the visible bitmap stays as it is.",
    level: "manual",
    source: "Guide §2.1, §3.4; allocate_hdm_bitmap page (SR10.4.1)",
    about: ["allocateHdmBitmap"],
    modes: inDisplayMemory,
    stage: { room: LARGEST_HIDDEN },
    given: (stage) => ({ mark: windowsIn(stage) }),
    async body(t, { mark }) {
      const visible = await start(t, STAGE);
      await fill(t, whole(STAGE), 0);
      const hidden = await allocateHidden(t, t.stage);
      if (t.has("inqBitmapDimensions")) t.expect(await t.gpr.inqBitmapDimensions(hidden.bitmap), { size: hidden.size });
      await t.gpr.setBitmap(hidden.bitmap);
      await expectDrawable(t, hidden, mark, "the hidden bitmap does not hold what was drawn");
      await visible.expect(visible.blank, "drawing on the hidden bitmap changed the visible one", hidden);
    },
  }),
  rule({
    id: "bitmaps/hidden/largest",
    statement: "A hidden bitmap can be 224 x 224, and can be had again once it is freed.",
    level: "manual",
    source: "allocate_hdm_bitmap page (SR10.4.1)",
    about: ["allocateHdmBitmap", "deallocateBitmap", "inqBitmapDimensions"],
    modes: inDisplayMemory,
    async body(t) {
      await start(t);
      const block = await t.gpr.allocateAttributeBlock();
      // More often than hidden memory has room for, were none of it given back.
      for (let round = 0; round < 25; round++) {
        const { bitmap } = await allocateHidden(t, LARGEST_HIDDEN, block);
        if (round === 0) t.expect(await t.gpr.inqBitmapDimensions(bitmap), { size: LARGEST_HIDDEN });
        await t.gpr.deallocateBitmap(bitmap);
      }
    },
  }),
  rule({
    id: "bitmaps/hidden/too-large",
    statement: "A hidden bitmap of more than 224 x 224 is refused or cut down.",
    level: "inferred",
    source: "allocate_hdm_bitmap page (SR10.4.1) gives the limit, but not what happens beyond it",
    about: ["allocateHdmBitmap", "inqBitmapDimensions"],
    modes: inDisplayMemory,
    each: [{ width: 225, height: 1 }, { width: 1, height: 225 }],
    async body(t, tooLarge) {
      await start(t);
      let bitmap = 0;
      const isGranted = await t.succeeds(async () => ({ bitmap } = await allocateHidden(t, tooLarge)));
      if (!isGranted) ({ bitmap } = await allocateHidden(t, LARGEST_HIDDEN));
      const { size } = await t.gpr.inqBitmapDimensions(bitmap);
      t.require(
        size.width <= 224 && size.height <= 224,
        `a hidden bitmap of ${size.width} x ${size.height} was granted`,
      );
    },
  }),
  rule({
    id: "bitmaps/hidden/two",
    statement: "There is room for two hidden bitmaps at once.",
    level: "inferred",
    source: "Guide §2.1 gives every display hidden memory enough for four of the largest",
    about: ["allocateHdmBitmap"],
    modes: inDisplayMemory,
    async body(t) {
      await start(t);
      for (const size of [LARGEST_HIDDEN, STAGE]) await t.accepts(() => allocateHidden(t, size));
    },
  }),
  rule({
    id: "bitmaps/hidden/apart",
    statement: "Hidden bitmaps overlap neither each other nor the screen.",
    level: "manual",
    source: "Guide §2.1, §3.4; allocate_hdm_bitmap page (SR10.4.1)",
    about: ["allocateHdmBitmap"],
    modes: ["borrow"],
    async body(t) {
      const screen = await start(t, t.hardware.visible);
      const hidden = [await allocateHidden(t, LARGEST_HIDDEN), await allocateHidden(t, STAGE)];
      for (const value of [1, 0]) {
        for (const [index, { bitmap, area }] of hidden.entries()) {
          await t.gpr.setBitmap(bitmap);
          await fill(t, area, value ^ index);
        }
        const [first, second] = hidden;
        await first.expect(
          first.blank.fill(first.area, value),
          "drawing on one hidden bitmap changed the other",
          second,
        );
      }
      await t.gpr.setBitmap(hidden[0].bitmap);
      await fill(t, hidden[0].area, 1);
      await screen.expect(screen.blank, "drawing on a hidden bitmap changed the screen", hidden[0]);
    },
  }),
  ...refusal({
    id: "bitmaps/hidden/in-frame-mode",
    what: "A hidden bitmap in frame mode",
    level: "manual",
    source: "allocate_hdm_bitmap page (SR10.4.1)",
    status: "illegal_for_frame",
    about: ["allocateHdmBitmap"],
    modes: ["frame"],
    async body(t, refuses) {
      await start(t);
      await allocate(t, STAGE, 1);
      await refuses(() => allocateHidden(t, STAGE));
    },
  }),
  ...refusal({
    id: "bitmaps/hidden/not-acquired",
    what: "A hidden bitmap in direct mode, before the display is acquired,",
    level: "inferred",
    source:
      "allocate_hdm_bitmap page (SR10.4.1) asks for the display to be acquired, but does not say what happens if it is not",
    status: "display_not_acq",
    about: ["allocateHdmBitmap", "acquireDisplay"],
    modes: ["direct"],
    async body(t, refuses) {
      await init(t);
      await refuses(() => allocateHidden(t, STAGE));
      await acquire(t);
      await allocateHidden(t, STAGE);
    },
  }),
];
