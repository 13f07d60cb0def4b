// The plane mask, applied to every routine that writes pixels.
import type { RunnableRule } from "../../runner/rule.ts";
import { operations } from "../operations.ts";
import { backdrops, values } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import {
  drawInverted,
  footprint,
  guideOnAll,
  nameOf,
  type Operation,
  pairing,
  PAIRING_SHARE,
} from "../support/operation.ts";

function planeMask(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/plane-mask",
    share: PAIRING_SHARE,
    statement: `${nameOf(op)} changes only the planes whose bits are set in the plane mask.`,
    ...guideOnAll(op, "Guide §3.1, §3.7.1"),
    about: ["setPlaneMask"],
    given: { mask: values, backdrop: backdrops },
    async body(t, penFor, { mask, backdrop }) {
      const canvas = await start(t);
      await canvas.paint(backdrop);
      const pen = await penFor(canvas);
      const { touched, drawn } = await footprint(t, canvas, pen);
      await canvas.withAttributes({ mask }, () => drawInverted(pen));
      t.mustReach("a protected plane", touched.pixels.some((planes) => (planes & ~mask) !== 0));
      const expected = drawn.flipped(touched, touched, mask);
      await canvas.expect(expected, "the last drawing should have changed the planes in the mask, and no others");
    },
  });
}

export const planeMaskRules: RunnableRule[] = operations.map(planeMask);
