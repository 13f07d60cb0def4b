// What the clip window does apart from any one operation.
import { placed, sizeFor, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { backdrops, clipsIn, extents, pointsOutside, STAGE } from "../support/arbitraries.ts";
import { enter, fill, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";
import { notFrame } from "../support/settings.ts";

export const clippingRules: RunnableRule[] = [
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
      await canvas.under({ clip }, () => fill(t, t.stage, value));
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
      await canvas.under({ clip }, async () => {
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
      await enter(t, STAGE, 1);
      t.expect(await t.gpr.inqConstraints(), { active: false });
    },
  }),
];
