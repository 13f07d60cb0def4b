// Sharing of attribute blocks in random sequences. attributes/blocks.ts has the same rule in its simplest form.
import { fc } from "../../packages/fast_check.ts";
import { record, rule, type RunnableRule } from "../../runner/rule.ts";
import { type Attribute, attributes, citationOnSharing, idOf, modesOf } from "../attributes/attribute_list.ts";
import { between, listOf, STAGE } from "../support/arbitraries.ts";
import { allocate, startWithBlock } from "../support/canvas.ts";

const actions = ["change", "switch", "attach", "new bitmap", "new block", "same again"] as const;

function sharedInSequences(attribute: Attribute): RunnableRule {
  const { name, about, values, access } = attribute;
  return rule({
    id: `attributes/sharing/sequences/${idOf(attribute)}`,
    statement: `However bitmaps and blocks are made, attached and changed, each bitmap has its own block's ${name}.`,
    ...citationOnSharing(attribute),
    about: [...about, "allocateAttributeBlock", "setAttributeBlock"],
    modes: modesOf(attribute),
    share: 0.5,
    stage: { least: STAGE, room: STAGE },
    given: (stage) => ({
      first: values(stage),
      steps: listOf(
        record({ action: fc.constantFrom(...actions), pick: between(0, 47), value: values(stage) }),
        1,
        150,
        14,
      ),
    }),
    async body(t, { first, steps }) {
      const { canvas, block: firstBlock } = await startWithBlock(t);
      const { set, expect } = await access(t, canvas);
      const blocks = [{ descriptor: firstBlock, value: first }];
      const bitmaps = [{ descriptor: canvas.bitmap, block: blocks[0] }];
      let current = bitmaps[0];
      await set(first);
      let last = first;
      for (const { action, pick, value: fresh } of steps) {
        // An implementation may skip a value that it has just been given, though for another block.
        const value = action === "same again" ? last : fresh;
        if (action === "change" || action === "new block") last = value;
        const block = blocks[pick % blocks.length];
        if (action === "new bitmap") {
          bitmaps.push({ descriptor: (await allocate(t, canvas.size, canvas.planes, block.descriptor)).bitmap, block });
        } else if (action === "switch") {
          current = bitmaps[pick % bitmaps.length];
          await t.gpr.setBitmap(current.descriptor);
        } else if (action === "attach") {
          current.block = block;
          await t.gpr.setAttributeBlock(block.descriptor);
        } else if (action === "new block") {
          current.block = { descriptor: await t.gpr.allocateAttributeBlock(), value };
          blocks.push(current.block);
          await t.gpr.setAttributeBlock(current.block.descriptor);
          await set(value);
        } else {
          current.block.value = value;
          await set(value);
          t.mustReach("a change to a shared block", bitmaps.filter(({ block }) => block === current.block).length > 1);
        }
      }
      for (const { descriptor, block } of bitmaps) {
        await t.gpr.setBitmap(descriptor);
        await expect(block.value);
      }
    },
  });
}

export const sharedBlockSequenceRules: RunnableRule[] = attributes.map(sharedInSequences);
