// Clip window and plane mask, each stated once and applied to every operation that honours it.
import type { CallKey } from "../../contract/routines.ts";
import type { Window } from "../../contract/types.ts";
import { ZERO } from "../../runner/geometry.ts";
import type { Grounds, RunnableRule } from "../../runner/rule.ts";
import { Trial } from "../../runner/trial.ts";
import { operations } from "../operations.ts";
import { CLIPPING_SLACK, expectAlike, hasOpenPixels } from "../support/alike.ts";
import { backdrops, clipsIn, values } from "../support/arbitraries.ts";
import { allocate, Canvas, type Limits, start, startWithBlock } from "../support/canvas.ts";
import {
  draw,
  type Footprint,
  footprint,
  guideOn,
  HALF,
  nameOf,
  type Operation,
  pairing,
  type Pen,
  VARIATION,
} from "../support/operation.ts";
import { notFrame } from "../support/settings.ts";

/** The guide binds every operation, but later pages have clear set the whole bitmap. */
function generalRule(op: Operation, guide: string): Grounds {
  if (op.kind !== "clear") return guideOn(op, guide);
  return { level: "inferred", source: `${guide}; Apollo's X server lifts clipping and mask before it clears` };
}

/** Demands that the last drawing, in the complement of `value`, changed the shape inside the clip window alone. */
async function expectClipped(
  t: Trial,
  canvas: Canvas,
  { op, shape, value, clip }: { op: Operation; shape: unknown; value: number; clip: Window },
  { touched, drawn }: Footprint,
  complaint: string,
): Promise<void> {
  const expected = drawn.flipped(touched, clip);
  const ink = ~value & canvas.ones;
  expectAlike(
    t,
    await canvas.read(),
    { op, shape, ink, within: clip, slack: CLIPPING_SLACK, before: drawn, expected },
    complaint,
  );
}

/** Draws a shape whole, and then in the complement under a clip window. */
async function drawClipped(
  t: Trial,
  penFor: (canvas: Canvas) => Pen | Promise<Pen>,
  { clip, backdrop }: { clip: Window; backdrop: number },
): Promise<{ canvas: Canvas; first: Footprint }> {
  const canvas = await start(t);
  await canvas.paint(backdrop);
  const pen = await penFor(canvas);
  const first = await footprint(t, canvas, pen);
  await canvas.under({ clip }, () => draw(pen, true));
  const isCut = !first.touched.part(clip).isBlank() && !first.touched.fill(clip, 0).isBlank();
  t.situation("a shape that the clip window cuts", isCut);
  return { canvas, first };
}

const clipped = {
  about: ["setClipWindow", "setClippingActive"] satisfies CallKey[],
  modes: notFrame,
  given: (stage: Window) => ({ clip: clipsIn(stage), backdrop: backdrops }),
};

function clipWindow(op: Operation): RunnableRule {
  const inside = hasOpenPixels(op) ? `keeps within ${CLIPPING_SLACK} pixels of its usual shape` : "draws as usual";
  return pairing(op, {
    id: "attributes/clip-window",
    share: HALF,
    statement: `With clipping on, ${nameOf(op)} changes no pixel outside the clip window, and inside it ${inside}.`,
    ...generalRule(op, "Guide §3.7.1"),
    ...clipped,
    async body(t, penFor, input) {
      const { canvas, first } = await drawClipped(t, penFor, input);
      const complaint = "the last drawing should have changed the shape inside the clip window, and no more";
      await expectClipped(t, canvas, { op, ...input }, first, complaint);
    },
  });
}

function samePixels(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/clip-window/same-pixels",
    statement: `Inside the clip window, ${nameOf(op)} has just the pixels that it has unclipped.`,
    level: "inferred",
    source:
      "inq_vis_list page (SR10.4) has programs draw a picture once for each part of a window, and the parts should meet",
    ...clipped,
    share: 0.6,
    async body(t, penFor, input) {
      const { canvas, first: { touched, drawn } } = await drawClipped(t, penFor, input);
      await canvas.expect(drawn.flipped(touched, input.clip), "the clipped shape has other pixels than the whole one");
    },
  });
}

function clippingOff(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/clipping-off",
    statement: `With clipping off, the clip window does not limit ${nameOf(op)}.`,
    ...guideOn(op, "Guide §3.7.1"),
    about: ["setClipWindow", "setClippingActive"],
    share: VARIATION,
    modes: notFrame,
    given: (stage) => ({ clip: clipsIn(stage) }),
    async body(t, penFor, { clip }) {
      const canvas = await start(t);
      await canvas.stopClipping();
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await canvas.under({ clip }, () => {});
      await t.gpr.setClipWindow(clip);
      await draw(pen, true);
      t.situation("a shape that leaves the clip window", !touched.fill(clip, 0).isBlank());
      await canvas.expect(
        drawn.flipped(touched),
        "the last drawing should have changed the whole shape",
      );
    },
  });
}

function planeMask(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/plane-mask",
    share: HALF,
    statement: `${nameOf(op)} changes only the planes whose bits are set in the plane mask.`,
    ...generalRule(op, "Guide §3.1, §3.7.1"),
    about: ["setPlaneMask"],
    given: { mask: values, backdrop: backdrops },
    async body(t, penFor, { mask, backdrop }) {
      const canvas = await start(t);
      await canvas.paint(backdrop);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await canvas.under({ mask }, () => draw(pen, true));
      t.situation("a protected plane", touched.pixels.some((planes) => (planes & ~mask) !== 0));
      const expected = drawn.flipped(touched, touched, mask);
      await canvas.expect(expected, "the last drawing should have changed the planes in the mask, and no others");
    },
  });
}

function sharedBlock(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/shared-block",
    statement: `${nameOf(op)} obeys attributes that were set through another bitmap with the same block.`,
    ...generalRule(op, "Guide §3.7.2"),
    about: ["setBitmap"],
    share: VARIATION,
    modes: notFrame,
    given: (stage) => ({ clip: clipsIn(stage) }),
    async body(t, penFor, { clip, shape, value }) {
      const { canvas, block } = await startWithBlock(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      const other = await allocate(t, canvas.size, canvas.planes, block);
      const drawAfterSetting = async (inverted: boolean, limits: Limits): Promise<void> => {
        await t.gpr.setBitmap(other.bitmap);
        await pen.ink(inverted);
        await other.limit(limits);
        await t.gpr.setBitmap(canvas.bitmap);
        await pen.aim?.(ZERO);
        await pen.strike(ZERO);
        await canvas.lift(limits);
      };
      await drawAfterSetting(true, {});
      const inverse = drawn.flipped(touched);
      await canvas.expect(inverse, "the last drawing should have used the values set through the other bitmap");
      await drawAfterSetting(false, { clip });
      t.situation("a shape that meets the clip window", !touched.part(clip).isBlank());
      const complaint = "the last drawing should have used the clip window set through the other bitmap";
      await expectClipped(t, canvas, { op, shape, value: ~value, clip }, { touched, drawn: inverse }, complaint);
    },
  });
}

export const constraintRules: RunnableRule[] = [
  ...operations.map(clipWindow),
  ...operations.filter(hasOpenPixels).map(samePixels),
  ...operations.map(clippingOff),

  ...operations.map(planeMask),
  ...operations.map(sharedBlock),
];
