// What each attribute starts as, and that its inquiry reports what was set.
import { routineOf } from "../../contract/routines.ts";
import { range, whole } from "../../runner/geometry.ts";
import { rule, type RunnableRule } from "../../runner/rule.ts";
import { STAGE } from "../../runner/stages.ts";
import { listOf, sample } from "../support/arbitraries.ts";
import { allocateCurrent, start } from "../support/canvas.ts";
import { type Attribute, attributes, idOf, modesOf } from "./attribute_list.ts";

function stored(attribute: Attribute): RunnableRule {
  const { name, about, reported, values, access } = attribute;
  return rule({
    id: `attributes/stored/${idOf(attribute)}`,
    statement: `${routineOf(about[1]).name} reports the ${name} that was set last.`,
    ...reported,
    about,
    modes: modesOf(attribute),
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
    id: `attributes/default/${idOf(attribute)}`,
    statement: `The ${attribute.name} of the initial bitmap, and of a new attribute block, is ${inWords}.`,
    level,
    source,
    about: [attribute.about[1]],
    // In a window, the clip window may start as the bitmap or as the whole window.
    modes: attribute.name === "clip window" ? ["borrow", "borrow_nc", "no_display"] : modesOf(attribute),
    each: range(4).map((seed) => ({ other: sample(attribute.values(whole(STAGE)), seed) })),
    async body(t, { other }) {
      const canvas = await start(t);
      const { set, expect } = await attribute.access(t, canvas);
      await expect(value);
      if (!t.has("allocateAttributeBlock", "allocateBitmap", "setBitmap", attribute.about[0])) return;
      await set(other);
      await allocateCurrent(t, canvas.size, canvas.planes);
      await expect(value);
    },
  })];
}

export const storedRules: RunnableRule[] = [
  ...attributes.map(stored),
  ...attributes.flatMap(initial),
];
