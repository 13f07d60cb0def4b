import fc from "fast-check";
import { record } from "../../runner/rule.ts";
import { patterns, STAGE, windowsIn } from "../support/arbitraries.ts";
import { shifted } from "../support/geometry.ts";
import { type Operation, operation } from "../support/operation.ts";
import { pattern } from "../support/picture.ts";
import { notFrame } from "../support/settings.ts";

export const pixelOperations: Operation[] = [
  operation({
    key: "writePixels",
    kind: "pixels",
    modes: notFrame,
    shapes: record({ window: windowsIn(STAGE), seed: patterns }),
    pen({ gpr }, { ones }, { window, seed }) {
      const { pixels } = pattern(window, seed, ones);
      let flip = 0;
      return {
        ink: (inverted) => flip = inverted ? ones : 0,
        strike: (by) => gpr.writePixels(pixels.map((value) => value ^ flip), shifted(window, by)),
      };
    },
  }),
  operation({
    key: "clear",
    kind: "clear",
    shapes: fc.constant(null),
    pen({ gpr }, { ones }, _shape, value) {
      let flip = 0;
      return { ink: (inverted) => flip = inverted ? ones : 0, strike: () => gpr.clear(value ^ flip) };
    },
  }),
];
