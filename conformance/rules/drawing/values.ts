import { BACKGROUND, TRANSPARENT } from "../../contract/types.ts";
import { ZERO } from "../../runner/geometry.ts";
import type { RunnableRule } from "../../runner/rule.ts";
import { fillOperations } from "../fills/operations.ts";
import { between } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import { lowBitsRules } from "../support/low_bits.ts";
import { across, footprint, type Operation } from "../support/operation.ts";
import { drawingOperations } from "./operations.ts";

function valueRules(
  topic: string,
  what: string,
  ops: Operation[],
  setter: "setDrawValue" | "setFillValue",
): RunnableRule[] {
  const name = setter === "setDrawValue" ? "draw" : "fill";
  const other = setter === "setDrawValue" ? "setFillValue" : "setDrawValue";
  return [
    across(ops, {
      id: `${topic}/value/stored`,
      statement: `${what} set their pixels to the ${name} value.`,
      level: "guide",
      source: "Guide §3.7.1, and its summary of changes, which counts curves as lines and discs as fills",
      about: [setter],
      async body(t, { penFor, value }) {
        const canvas = await start(t);
        if (t.has(other)) await t.gpr[other](~value & canvas.ones);
        const { touched, drawn } = await footprint(t, canvas, await penFor(canvas));
        await canvas.expect(
          drawn.map((x, y, old) => touched.at(x, y) ? value & canvas.ones : old),
          "the pixels of the shape do not have the value that was set",
        );
      },
    }),
    ...lowBitsRules({
      id: `${topic}/value/low-bits`,
      statement: `Only as many low bits of the ${name} value count as the bitmap has planes.`,
      source: `set_${name}_value page (SR10.4.1)`,
    }, (part) =>
      across(ops, {
        ...part,
        about: [setter],
        given: { large: between(0x100, 0xffffff) },
        async body(t, { penFor }, { large }) {
          const canvas = await start(t);
          const pen = await penFor(canvas);
          const { touched, drawn } = await footprint(t, canvas, pen);
          await t.gpr[setter](large);
          await pen.prepare?.(ZERO);
          await pen.call(ZERO);
          await canvas.expect(
            drawn.map((x, y, old) => touched.at(x, y) ? large & canvas.ones : old),
            "the pixels of the shape do not have the value that was set",
          );
        },
      })),
  ];
}

function special(id: string, statement: string, value: number): RunnableRule {
  return across(drawingOperations, {
    id: `drawing/value/${id}`,
    statement,
    level: "manual",
    source: "set_draw_value page (SR10.4.1); inq_draw_value page (SR10.3.5)",
    about: ["setDrawValue"],
    async body(t, { penFor }) {
      const isWindow = t.mode === "direct" || t.mode === "frame";
      const background = value === BACKGROUND && isWindow ? await t.host.windowBackground(1) : 0;
      const canvas = await start(t);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await t.gpr.setDrawValue(value);
      await pen.prepare?.(ZERO);
      await pen.call(ZERO);
      const expected = value === TRANSPARENT ? drawn : drawn.map((x, y, old) => touched.at(x, y) ? background : old);
      await canvas.expect(expected, `the last drawing, with the value ${value}, left other pixels`);
    },
  });
}

export const drawValueRules: RunnableRule[] = [
  ...valueRules("drawing", "Lines and curves", drawingOperations, "setDrawValue"),
  special("transparent", "With the draw value -1, lines and curves change nothing.", TRANSPARENT),
  special(
    "background",
    "The draw value -2 is the bitmap's background: the window's in a window, and otherwise 0.",
    BACKGROUND,
  ),
];

export const fillValueRules: RunnableRule[] = valueRules("fills", "Fills", fillOperations, "setFillValue");
