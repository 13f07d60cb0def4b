import { LARGEST_BITMAP } from "../../contract/displays.ts";
import type { Position, Window } from "../../contract/types.ts";
import { placed, plus } from "../../runner/geometry.ts";
import type { Picture } from "../../runner/picture.ts";
import { record } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { patterns, planeNumbers, positions, windowsIn } from "../support/arbitraries.ts";
import { allocateCurrent } from "../support/canvas.ts";
import { type Operation, operation } from "../support/operation.ts";

export interface Planes {
  from: number;
  to: number;
}

export interface Blt {
  key: "pixelBlt" | "bitBlt" | "additiveBlt";
  /** What it does, to follow its name in a sentence. */
  moves: string;
  source: string;
  call(t: Trial, source: number, window: Window, destination: Position, planes: Planes): unknown;
  /** The kit's model: what a copy of the source gives each plane that is written. It may change the copy. */
  offered(copy: Picture, planes: Planes): Picture;
}

function spread(copy: Picture, { from }: Planes): Picture {
  const { pixels } = copy;
  for (let at = 0; at < pixels.length; at++) pixels[at] = (pixels[at] >> from & 1) * 0xff;
  return copy;
}

export const blts: Blt[] = [{
  key: "pixelBlt",
  moves: "copies whole pixels",
  source: "pixel_blt page (SR10.4.1)",
  call: ({ gpr }, source, window, destination) => gpr.pixelBlt(source, window, destination),
  offered: (copy) => copy,
}, {
  key: "bitBlt",
  moves: "copies one plane to one plane",
  source: "bit_blt page (SR10.4)",
  call: ({ gpr }, source, window, destination, { from, to }) => gpr.bitBlt(source, window, from, destination, to),
  offered: spread,
}, {
  key: "additiveBlt",
  moves: "copies one plane to every plane",
  source: "additive_blt page (SR10.4.1)",
  call: ({ gpr }, source, window, destination, { from }) => gpr.additiveBlt(source, window, from, destination),
  offered: spread,
}];

export const bltOperations: Operation[] = blts.map(({ key, call }) =>
  operation({
    key,
    kind: "blt",
    least: { width: 1, height: 1 },
    shapes: (stage) =>
      record({
        window: windowsIn(stage),
        // Anywhere that keeps the source about as small as the destination.
        corner: positions(0, stage.x + 3, 0, stage.y + 3),
        seed: patterns,
        from: planeNumbers,
        to: planeNumbers,
      }),
    corner: ({ window }) => window,
    async pen(t, canvas, { window, corner, seed, ...chosen }) {
      const from = {
        x: Math.min(corner.x, LARGEST_BITMAP.width - window.width),
        y: Math.min(corner.y, LARGEST_BITMAP.height - window.height),
      };
      const copied = placed(window, from);
      const block = await t.gpr.allocateAttributeBlock();
      const sources: number[] = [];
      for (const inverted of [false, true]) {
        const source = await allocateCurrent(t, copied, canvas.planes, block);
        await source.paint(seed, inverted);
        sources.push(source.bitmap);
      }
      await t.gpr.setBitmap(canvas.bitmap);
      const planes = { from: chosen.from % canvas.planes, to: chosen.to % canvas.planes };
      let source = sources[0];
      return {
        setValues: (inverted) => source = sources[Number(inverted)],
        call: (by) => call(t, source, copied, plus(window, by), planes),
      };
    },
  })
);
