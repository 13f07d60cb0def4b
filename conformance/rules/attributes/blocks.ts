import { NIL } from "../../contract/types.ts";
import { range } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { between, counts, STAGE, windowsIn } from "../support/arbitraries.ts";
import { allocate, enter, expectDrawable, start } from "../support/canvas.ts";
import { refusal } from "../support/refusal.ts";

export const blockRules: RunnableRule[] = [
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
      const canvas = await enter(t, t.stage, Math.min(planes, t.hardware.planes), block);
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
