// The clip window: first by itself, and then applied to every routine that writes pixels.
import type { Window } from "../../contract/types.ts";
import { placed, sizeFor, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { operations } from "../operations.ts";
import { CLIPPING_SLACK, expectAlike, hasOpenPixels } from "../support/similar_shapes.ts";
import { backdrops, clipsIn, extents, pointsOutside, STAGE } from "../support/arbitraries.ts";
import { allocateCurrent, type Canvas, fill, start } from "../support/canvas.ts";
import {
  drawInverted,
  type Footprint,
  footprint,
  guideOn,
  guideOnAll,
  nameOf,
  type Operation,
  pairing,
  PAIRING_SHARE,
  VARIATION_SHARE,
} from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { notFrame } from "../support/settings.ts";

const windowRules: RunnableRule[] = [
  rule({
    id: "attributes/clip-window/exact",
    statement: "The clip window is exactly its width by its height from its corner, and setting it draws nothing.",
    level: "guide",
    source: "Guide §3.7.1",
    about: ["setClipWindow", "setClippingActive"],
    modes: notFrame,
    stage: { thorough: true },
    given: (stage) => ({ clip: clipsIn(stage), backdrop: backdrops }),
    async body(t, { clip, backdrop }) {
      const canvas = await start(t);
      const before = await canvas.backdrop(backdrop);
      const value = before.at(clip.x, clip.y) ^ canvas.ones;
      await canvas.withAttributes({ clip }, () => fill(t, t.stage, value));
      await canvas.expect(before.fill(clip, value), "filling the whole bitmap should have filled just the clip window");
    },
  }),
  rule({
    id: "attributes/clip-window/survives-switching",
    statement: "The clip window is still there after clipping has been switched off and on.",
    level: "inferred",
    source: "Relied on by Apollo's X server",
    about: ["setClipWindow", "setClippingActive"],
    modes: notFrame,
    given: (stage) => ({ clip: clipsIn(stage) }),
    async body(t, { clip }) {
      const canvas = await start(t);
      await fill(t, t.stage, 0);
      await canvas.withAttributes({ clip }, async () => {
        await t.gpr.setClippingActive(false);
        await t.gpr.setClippingActive(true);
        await fill(t, t.stage, 1);
      });
      await canvas.expect(canvas.blank.fill(clip, 1), "the fill should have stayed in the clip window");
    },
  }),
  rule({
    id: "attributes/clip-window/within-bitmap",
    statement: "A clip window never ends up larger than the bitmap: it is trimmed or refused.",
    level: "manual",
    source: "set_clip_window page (SR10.4)",
    about: ["setClipWindow", "inqConstraints"],
    modes: ["borrow", "borrow_nc", "no_display"],
    given: () => ({ wider: extents(0, 4096, 99), taller: extents(0, 4096, 99) }),
    async body(t, { wider, taller }) {
      const { size } = await start(t);
      await t.succeeds(() => t.gpr.setClipWindow(whole({ width: size.width + wider, height: size.height + taller })));
      t.expect(await t.gpr.inqConstraints(), { window: whole(size) });
    },
  }),
  ...refusal({
    id: "attributes/clip-window/corner-outside",
    what: "A clip window whose corner lies outside the bitmap",
    level: "inferred",
    source: "The meaning of window_out_of_bounds in Apollo's message table",
    status: "window_out_of_bounds",
    about: ["setClipWindow"],
    modes: ["borrow", "borrow_nc", "no_display"],
    given: (stage) => ({ corner: pointsOutside(sizeFor(stage)) }),
    async body(t, refuses, { corner }) {
      const { size } = await start(t);
      await t.gpr.setClipWindow({ x: size.width - 1, y: size.height - 1, width: 1, height: 1 });
      await refuses(() => t.gpr.setClipWindow(placed({ width: 1, height: 1 }, corner)));
    },
  }),
  rule({
    id: "attributes/default/clipping-switch",
    statement: "Clipping starts on in direct mode, and off on a borrowed display.",
    level: "manual",
    source: "set_clipping_active page (SR10.3)",
    about: ["inqConstraints"],
    modes: ["borrow", "borrow_nc", "direct"],
    async body(t) {
      await start(t);
      t.expect(await t.gpr.inqConstraints(), { active: t.mode === "direct" });
    },
  }),
  rule({
    id: "attributes/default/clipping-in-new-block",
    statement: "Clipping starts off in a new attribute block.",
    level: "inferred",
    source: "The X10 and X11 servers switch it on for each new block",
    about: ["inqConstraints", "allocateAttributeBlock"],
    async body(t) {
      await start(t);
      await allocateCurrent(t, STAGE, 1);
      t.expect(await t.gpr.inqConstraints(), { active: false });
    },
  }),
];

function isCutBy(clip: Window, { touched }: Footprint): boolean {
  const inside = touched.part(clip);
  const outside = touched.fill(clip, 0);
  return !inside.isBlank() && !outside.isBlank();
}

/**
 * Demands that the last drawing, in the complement of `value`, flipped the shape inside the clip window and no more.
 * A clipped slant or curve may have slightly other pixels than the whole one.
 */
export async function expectClipped(
  t: Trial,
  canvas: Canvas,
  { op, shape, value, clip }: { op: Operation; shape: unknown; value: number; clip: Window },
  { touched, drawn }: Footprint,
  complaint: string,
): Promise<void> {
  const expected = drawn.flipped(touched, clip);
  const ink = ~value & canvas.ones;
  const likeness = { op, shape, ink, within: clip, slack: CLIPPING_SLACK, before: drawn, expected };
  expectAlike(t, await canvas.read(), likeness, complaint);
}

function staysInClipWindow(op: Operation): RunnableRule {
  const inside = hasOpenPixels(op) ? `keeps within ${CLIPPING_SLACK} pixels of its usual shape` : "draws as usual";
  return pairing(op, {
    id: "attributes/clip-window",
    statement: `With clipping on, ${nameOf(op)} changes no pixel outside the clip window, and inside it ${inside}.`,
    ...guideOnAll(op, "Guide §3.7.1"),
    about: ["setClipWindow", "setClippingActive"],
    modes: notFrame,
    share: PAIRING_SHARE,
    given: (stage) => ({ clip: clipsIn(stage), backdrop: backdrops }),
    async body(t, penFor, { clip, backdrop, shape, value }) {
      const canvas = await start(t);
      await canvas.paint(backdrop);
      const pen = await penFor(canvas);
      const unclipped = await footprint(t, canvas, pen);
      await canvas.withAttributes({ clip }, () => drawInverted(pen));
      t.mustReach("a shape that the clip window cuts", isCutBy(clip, unclipped));
      const complaint = "the last drawing should have changed the shape inside the clip window, and no more";
      await expectClipped(t, canvas, { op, shape, value, clip }, unclipped, complaint);
    },
  });
}

function samePixelsWhenClipped(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/clip-window/same-pixels",
    statement: `Inside the clip window, ${nameOf(op)} has just the pixels that it has unclipped.`,
    level: "inferred",
    source:
      "inq_vis_list page (SR10.4) has programs draw a picture once for each part of a window, and the parts should meet",
    about: ["setClipWindow", "setClippingActive"],
    modes: notFrame,
    share: PAIRING_SHARE,
    given: (stage) => ({ clip: clipsIn(stage), backdrop: backdrops }),
    async body(t, penFor, { clip, backdrop }) {
      const canvas = await start(t);
      await canvas.paint(backdrop);
      const pen = await penFor(canvas);
      const unclipped = await footprint(t, canvas, pen);
      await canvas.withAttributes({ clip }, () => drawInverted(pen));
      t.mustReach("a shape that the clip window cuts", isCutBy(clip, unclipped));
      const expected = unclipped.drawn.flipped(unclipped.touched, clip);
      await canvas.expect(expected, "the clipped shape has other pixels than the whole one");
    },
  });
}

function ignoresWindowWhenOff(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/clipping-off",
    statement: `With clipping off, the clip window does not limit ${nameOf(op)}.`,
    ...guideOn(op, "Guide §3.7.1"),
    about: ["setClipWindow", "setClippingActive"],
    share: VARIATION_SHARE,
    modes: notFrame,
    given: (stage) => ({ clip: clipsIn(stage) }),
    async body(t, penFor, { clip }) {
      const canvas = await start(t);
      await canvas.stopClipping();
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await t.gpr.setClipWindow(clip);
      await t.gpr.setClippingActive(true);
      await t.gpr.setClippingActive(false);
      // Setting the window must not switch clipping on again.
      await t.gpr.setClipWindow(clip);
      await drawInverted(pen);
      t.mustReach("a shape that leaves the clip window", !touched.fill(clip, 0).isBlank());
      await canvas.expect(
        drawn.flipped(touched),
        "the last drawing should have changed the whole shape",
      );
    },
  });
}

export const clippingRules: RunnableRule[] = [
  ...windowRules,
  ...operations.map(staysInClipWindow),
  ...operations.filter(hasOpenPixels).map(samePixelsWhenClipped),
  ...operations.map(ignoresWindowWhenOff),
];
