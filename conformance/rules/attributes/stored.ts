// What each attribute starts as, that it is kept, and that it is kept in the block.
import { routineOf } from "../../contract/routines.ts";
import type { Mode } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { range, whole } from "../../runner/geometry.ts";
import { type Grounds, record, rule, type RunnableRule } from "../../runner/rule.ts";
import { STAGE } from "../../runner/stages.ts";
import { between, listOf, sample } from "../support/arbitraries.ts";
import { allocate, enter, start, startWithBlock } from "../support/canvas.ts";
import { notFrame } from "../support/settings.ts";
import { type Attribute, attributes } from "./attribute_list.ts";

function slug({ name }: Attribute): string {
  return name.replaceAll(" ", "-");
}

function stored(attribute: Attribute): RunnableRule {
  const { name, about, reported, values, notOnFrames, access } = attribute;
  return rule({
    id: `attributes/stored/${slug(attribute)}`,
    statement: `${routineOf(about[1]).name} reports the ${name} that was set last.`,
    ...reported,
    about,
    modes: notOnFrames ? notFrame : undefined,
    given: (stage) => ({ settings: listOf(values(stage), 1, 2) }),
    async body(t, { settings }) {
      const { set, expect } = await access(t, await start(t));
      for (const value of settings) await set(value);
      await expect(settings.at(-1));
    },
  });
}

function initial(attribute: Attribute): RunnableRule[] {
  if (!attribute.initial) return [];
  const { value, inWords, level, source } = attribute.initial;
  return [rule({
    id: `attributes/default/${slug(attribute)}`,
    statement: `The ${attribute.name} of the initial bitmap, and of a new attribute block, is ${inWords}.`,
    level,
    source,
    about: [attribute.about[1]],
    // In a window, the clip window may start as the bitmap or as the whole window.
    modes: attribute.name === "clip window" ? ["borrow", "borrow_nc", "no_display"] : usualModes(attribute),
    each: range(4).map((seed) => ({ other: sample(attribute.values(whole(STAGE)), seed) })),
    async body(t, { other }) {
      const canvas = await start(t);
      const { set, expect } = await attribute.access(t, canvas);
      await expect(value);
      if (!t.has("allocateAttributeBlock", "allocateBitmap", "setBitmap", attribute.about[0])) return;
      await set(other);
      await enter(t, canvas.size, canvas.planes);
      await expect(value);
    },
  })];
}

const actions = ["change", "switch", "attach", "new bitmap", "new block", "same again"] as const;

function sharing(attribute: Attribute): RunnableRule {
  const { name, about, values, reported, inBlock, notOnFrames, access } = attribute;
  const evidence: Grounds = inBlock ?? { level: "guide", source: "Guide §3.7.1, §3.7.2" };
  return rule({
    id: `attributes/sharing/${slug(attribute)}`,
    statement: `A change to the ${name} shows in every bitmap that has the same attribute block, and in no other.`,
    level: reported.level === "inferred" || evidence.level === "inferred" ? "inferred" : "manual",
    source: `${evidence.source}; ${reported.level === "inferred" ? "the inquiry has no page" : reported.source}`,
    about: [...about, "allocateAttributeBlock", "setAttributeBlock"],
    modes: notOnFrames ? notFrame : undefined,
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
          t.situation("a change to a shared block", bitmaps.filter(({ block }) => block === current.block).length > 1);
        }
      }
      for (const { descriptor, block } of bitmaps) {
        await t.gpr.setBitmap(descriptor);
        await expect(block.value);
      }
    },
  });
}

export const storedRules: RunnableRule[] = [
  ...attributes.map(stored),
  ...attributes.flatMap(initial),
  ...attributes.map(sharing),
];

function usualModes({ notOnFrames }: { notOnFrames?: boolean }): readonly Mode[] | undefined {
  return notOnFrames ? notFrame : undefined;
}
