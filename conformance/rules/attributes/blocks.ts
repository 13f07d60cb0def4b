// Attribute blocks: that bitmaps share them, and how they are made, reported and freed.
import { NIL } from "../../contract/types.ts";
import { range, whole, ZERO } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { operations } from "../operations.ts";
import { between, clipsIn, counts, STAGE, windowsIn } from "../support/arbitraries.ts";
import {
  allocate,
  allocateCurrent,
  type DrawingAttributes,
  expectDrawable,
  start,
  startWithBlock,
} from "../support/canvas.ts";
import { footprint, guideOnAll, nameOf, type Operation, pairing, VARIATION_SHARE } from "../support/operation.ts";
import { refusal } from "../support/refusal.ts";
import { notFrame } from "../support/settings.ts";
import { type Attribute, attributes, citationOnSharing, idOf, modesOf } from "./attribute_list.ts";
import { expectClipped } from "./clipping.ts";

function sharedThroughBlock(attribute: Attribute): RunnableRule {
  return rule({
    id: `attributes/sharing/${idOf(attribute)}`,
    statement:
      `A change to the ${attribute.name} shows in every bitmap that has the same attribute block, and in no other.`,
    ...citationOnSharing(attribute),
    about: [...attribute.about, "allocateAttributeBlock", "setAttributeBlock"],
    modes: modesOf(attribute),
    share: 0.3,
    given: { oldValue: attribute.values(whole(STAGE)), newValue: attribute.values(whole(STAGE)) },
    async body(t, { oldValue, newValue }) {
      const { canvas: first, block } = await startWithBlock(t);
      const sameBlock = await allocate(t, first.size, first.planes, block);
      const otherBlock = await allocate(t, first.size, first.planes);
      // These two call the attribute's setter and its inquiry, on the current bitmap.
      const { set, expect } = await attribute.access(t, first);
      await set(oldValue);
      await t.gpr.setBitmap(sameBlock.bitmap);
      await set(newValue);
      await t.gpr.setBitmap(otherBlock.bitmap);
      await set(oldValue);

      // The first bitmap has the value that was set through its block, and not the one that was set last.
      await t.gpr.setBitmap(first.bitmap);
      await expect(newValue);
      await t.gpr.setBitmap(otherBlock.bitmap);
      await expect(oldValue);
    },
  });
}

function obeysSharedBlock(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/shared-block",
    statement: `${nameOf(op)} obeys attributes that were set through another bitmap with the same block.`,
    ...guideOnAll(op, "Guide §3.7.2"),
    about: ["setBitmap"],
    share: VARIATION_SHARE,
    modes: notFrame,
    given: (stage) => ({ clip: clipsIn(stage) }),
    async body(t, penFor, { clip, shape, value }) {
      const { canvas, block } = await startWithBlock(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      const other = await allocate(t, canvas.size, canvas.planes, block);
      const setOnOtherAndDraw = async (inverted: boolean, settings: DrawingAttributes): Promise<void> => {
        await t.gpr.setBitmap(other.bitmap);
        await pen.setValues(inverted);
        await other.setAttributes(settings);
        await t.gpr.setBitmap(canvas.bitmap);
        await pen.prepare?.(ZERO);
        await pen.call(ZERO);
        await canvas.resetAttributes(settings);
      };
      await setOnOtherAndDraw(true, {});
      const inverse = drawn.flipped(touched);
      await canvas.expect(inverse, "the last drawing should have used the values set through the other bitmap");
      await setOnOtherAndDraw(false, { clip });
      t.mustReach("a shape that meets the clip window", !touched.part(clip).isBlank());
      const complaint = "the last drawing should have used the clip window set through the other bitmap";
      await expectClipped(t, canvas, { op, shape, value: ~value, clip }, { touched, drawn: inverse }, complaint);
    },
  });
}

export const blockRules: RunnableRule[] = [
  ...attributes.map(sharedThroughBlock),
  ...operations.map(obeysSharedBlock),
  rule({
    id: "attributes/block/fresh-inquiries",
    statement:
      "Before any setter is called, each inquiry about line style, tile, text path and text values gives a value of its type.",
    level: "inferred",
    source: "Guide §3.7.2 gives a block defaults, though not all of them are known",
    about: ["inqLinestyle"],
    skipsUnsupportedCases: true,
    each: (["inqLinestyle", "inqFillPattern", "inqTextPath", "inqTextValues"] as const).map((
      key,
    ) => ({ key })),
    async body(t, { key }) {
      await start(t);
      await t.accepts(() => t.gpr[key]());
    },
  }),
  rule({
    id: "attributes/block/unique",
    statement: "Each new attribute block has a descriptor of its own.",
    level: "guide",
    source: "Guide §3.7.2",
    about: ["allocateAttributeBlock"],
    given: () => ({ more: counts(0, 42, 6) }),
    async body(t, { more }) {
      const { bitmap } = await start(t, STAGE);
      const blocks = t.has("attributeBlock") ? [await t.gpr.attributeBlock(bitmap)] : [];
      for (const _ of range(6 + more)) blocks.push(await t.gpr.allocateAttributeBlock());
      t.require(new Set(blocks).size === blocks.length, `descriptors repeat: ${blocks.join(", ")}`);
    },
  }),
  rule({
    id: "attributes/block/not-nil",
    statement: "No attribute block has the descriptor 0, which stands for none.",
    level: "manual",
    source: "nil_attribute_desc in the header (summary only)",
    about: ["allocateAttributeBlock"],
    async body(t) {
      const { bitmap } = await start(t);
      const blocks = t.has("attributeBlock") ? [await t.gpr.attributeBlock(bitmap)] : [];
      for (const _ of range(3)) blocks.push(await t.gpr.allocateAttributeBlock());
      t.require(!blocks.includes(NIL), `the descriptors are ${blocks.join(", ")}`);
    },
  }),
  rule({
    id: "attributes/block/reported",
    statement:
      "attribute_block gives the block that a bitmap was made with or was last given, whether it is current or not.",
    level: "manual",
    source: "attribute_block page (SR10.4.1); header (summary only)",
    about: ["attributeBlock", "setAttributeBlock"],
    async body(t) {
      const canvas = await start(t);
      const first = await t.gpr.allocateAttributeBlock();
      const second = await t.gpr.allocateAttributeBlock();
      const other = await allocate(t, STAGE, 1, first);
      await t.gpr.setAttributeBlock(second);
      t.expect(await t.gpr.attributeBlock(other.bitmap), first);
      t.expect(await t.gpr.attributeBlock(canvas.bitmap), second);
    },
  }),
  rule({
    id: "attributes/block/outlives-bitmap",
    statement: "Freeing a bitmap leaves its attribute block usable.",
    level: "manual",
    source: "deallocate_bitmap page (SR10.3)",
    about: ["deallocateBitmap"],
    given: (stage) => ({ window: windowsIn(stage), planes: between(1, 8) }),
    async body(t, { window, planes }) {
      await start(t);
      const block = await t.gpr.allocateAttributeBlock();
      await t.gpr.deallocateBitmap((await allocate(t, t.stage, 1, block)).bitmap);
      const canvas = await allocateCurrent(t, t.stage, Math.min(planes, t.hardware.planes), block);
      await expectDrawable(t, canvas, window, "a bitmap with the old block does not hold what was drawn on it");
    },
  }),
  ...refusal({
    id: "attributes/block/freed",
    what: "Attaching an attribute block that has been freed",
    level: "inferred",
    source: "The meaning of bad_attribute_block in Apollo's message table",
    status: "bad_attribute_block",
    about: ["deallocateAttributeBlock", "setAttributeBlock"],
    async body(t, refuses) {
      await start(t);
      const kept = await t.gpr.allocateAttributeBlock();
      const freed = await t.gpr.allocateAttributeBlock();
      await t.gpr.deallocateAttributeBlock(freed);
      await t.gpr.setAttributeBlock(kept);
      await refuses(() => t.gpr.setAttributeBlock(freed));
    },
  }),
];
