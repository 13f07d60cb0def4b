import { fc } from "../../packages/fast_check.ts";
import { plus } from "../../runner/geometry.ts";
import { record } from "../../runner/rule.ts";
import { patterns, windowsIn } from "../support/arbitraries.ts";
import { writePicture } from "../support/canvas.ts";
import { type Operation, operation } from "../support/operation.ts";
import { pattern } from "../support/pattern.ts";
import { notFrame } from "../support/settings.ts";

export const pixelOperations: Operation[] = [
  operation({
    key: "writePixels",
    kind: "pixels",
    modes: notFrame,
    least: { width: 1, height: 1 },
    shapes: (stage) => record({ window: windowsIn(stage), seed: patterns }),
    pen(t, { ones }, { window, seed }) {
      let isInverted = false;
      return {
        setValues: (inverted) => isInverted = inverted,
        call: (by) => writePicture(t, pattern(window, seed, ones, isInverted).movedTo(plus(window, by))),
      };
    },
  }),
  operation({
    key: "clear",
    kind: "clear",
    least: { width: 1, height: 1 },
    shapes: () => fc.constant(null),
    pen({ gpr }, { ones }, _shape, value) {
      let flip = 0;
      return { setValues: (inverted) => flip = inverted ? ones : 0, call: () => gpr.clear(value ^ flip) };
    },
  }),
];
