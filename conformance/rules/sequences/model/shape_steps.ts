// Steps that draw lines and fills. Shapes whose pixels are open take part by their relations.
import type { SyncGpr } from "../../../contract/gpr.ts";
import { NIL, type Position, TRANSPARENT, type Window } from "../../../contract/types.ts";
import {
  boxAround,
  cornersOf,
  fitted,
  grown,
  inside,
  isEmpty,
  minus,
  named,
  plus,
  shifted,
  ZERO,
} from "../../../runner/geometry.ts";
import { isDash } from "../../drawing/dashes.ts";
import { drawingOperations } from "../../drawing/operations.ts";
import { fillOperations } from "../../fills/operations.ts";
import { CLIPPING_SLACK, hasOpenPixels } from "../../support/similar_shapes.ts";
import { sample } from "../../support/arbitraries.ts";
import { along, NEAR_EDGE, nearness, OUTSIDE, withEdges } from "../../support/ideal.ts";
import { nameOf, type Operation } from "../../support/operation.ts";
import { blend, combiner, COPY } from "../../support/raster_ops.ts";
import { unserved } from "../../support/shape.ts";
import { type Action, inkOf, Program, type Step } from "./program.ts";

/** A shape in or about the step's window. With clipping on, it sometimes hangs over the bitmap's edge. */
function shapeFor(
  p: Program,
  op: Operation,
  { window, seed, pick }: Step,
): { shape: unknown; shift: Position } | undefined {
  const { size } = p.canvas;
  if (size.width < op.least.width || size.height < op.least.height) return undefined;
  const box = fitted({
    ...window,
    width: Math.max(window.width, op.least.width),
    height: Math.max(window.height, op.least.height),
  }, size);
  const mayHang = p.block.clipping && (p.inferred || op.kind === "line" || op.key === "closeFillPgon");
  const sign = pick % 8 === 1 ? 1 : -1;
  const shift = mayHang && pick % 4 === 1 ? { x: sign * (box.width >> 1), y: sign * (box.height >> 2) } : ZERO;
  return { shape: sample(op.shapes(box), seed, seed % 2 === 0 ? "small" : "large"), shift };
}

async function drawShape(p: Program, op: Operation, shape: unknown, shift: Position, box: Window): Promise<void> {
  const by = plus(shift, await p.aimAt(box));
  const pen = await op.pen(p.t, p.canvas, shape, 0);
  await pen.prepare?.(by);
  await pen.call(by);
  p.called(op.key as keyof SyncGpr);
}

/** Whether the value -1 leaves a pixel alone under another op than the copy is open. */
async function drawInk(p: Program): Promise<number | undefined> {
  if (p.block.drawValue === TRANSPARENT) await p.setOps(COPY);
  return inkOf(p.block.drawValue);
}

function stroke(op: Operation): Action {
  const isSpline = op.key.startsWith("spline");
  return {
    needs: [op.key, "move"],
    async perform(p, step): Promise<void> {
      const { shape, shift } = shapeFor(p, op, step) ?? {};
      // How far a spline may swing is only inferred.
      if (!shift || (isSpline && !p.inferred)) return;
      const ink = await drawInk(p);
      const outline = op.outline!(shape);
      const paths = outline.paths.map((path) => path.map((point) => plus(point, shift)));
      const box = boxAround(paths.flat());
      await drawShape(p, op, shape, shift, box);
      if (!["drawBox", "circle"].includes(op.key)) p.position = plus((shape as Position[]).at(-1)!, shift);

      const slack = p.block.clipping ? CLIPPING_SLACK : 0;
      const window = p.around(grown(box, Math.ceil(outline.tolerance + slack)));
      if (isEmpty(window)) return;
      const near = nearness(window, paths, outline.tolerance + slack);
      const combine = combiner(p.block.ops);
      const { writable, block: { dashes } } = p;
      const once = (old: number): number => ink === undefined ? old : combine(ink, old, writable);
      // That the gaps between dashes are left alone is only inferred.
      const gapsAreOpen = dashes !== undefined && !p.inferred;
      const { before, actual } = await p.adopt(window, (x, y, old, actual) => {
        if (near.pixels[near.indexOf(x, y)] === 0) return old;
        if (gapsAreOpen) return blend(actual, old, writable);
        return actual === old || (op.overdraws && actual === once(once(old))) ? actual : once(old);
      });

      const hidesRepeats = op.overdraws && (once(once(0)) !== once(0) || once(once(255)) !== once(255));
      if (dashes || hidesRepeats) return;
      const inner = grown(p.bounds, p.block.clipping ? -3 : 0);
      const ideal = (isSpline ? paths[0] : paths.flatMap(along)).filter(({ x, y }) => inside(inner, x, y));
      const [missed] = unserved(
        ideal,
        Math.max(1.5, 1 + slack),
        (x, y) => inside(actual, x, y) && actual.at(x, y) === once(before.at(x, y)),
      );
      p.t.require(!missed, () => `${p.doing} drew nothing near ${named(missed)}, which is on its ideal shape`);
    },
  };
}

/** Goes on from the current position if that is known, and is exact, since the line is level or upright. */
async function straightLine(p: Program, { window, pick, look }: Step): Promise<void> {
  if (!p.inferred) return;
  const box = fitted(window, p.canvas.size);
  const [first, , last] = cornersOf(box);
  const ink = await drawInk(p);
  const by = await p.aimAt(box);
  const from = p.position && inside(p.canvas.area, p.position.x, p.position.y) ? p.position : first;
  if (from !== p.position) await p.t.gpr.move(from.x + by.x, from.y + by.y);
  const to = pick % 2 === 0 ? { x: last.x, y: from.y } : { x: from.x, y: last.y };
  // Where a line that is clipped by moving its ends starts its pattern is open.
  if (p.block.dashes) await p.unclip();
  await p.t.gpr.line(to.x + by.x, to.y + by.y);
  p.position = to;
  const { dashes } = p.block;
  const run = boxAround([from, to]);
  p.write(run, p.block.ops, (x, y) => !dashes || isDash(dashes, Math.abs(x - from.x + y - from.y)) ? ink : undefined);
  if (look) await p.check(p.around(run));
}

/** What a fill stores at each pixel; and what it would with the tile's other bit there, where the tile's anchor is open. */
async function fillSource(
  p: Program,
  op: Operation,
): Promise<{ at(x: number, y: number): number | undefined; either: (number | undefined)[] }> {
  const { block } = p;
  const isAnchored = p.inferred && !["window", "frame"].includes(p.current.place);
  const isOpen = block.tile && (block.tile.planes > 1 ? !isAnchored : op.key === "multitrapezoid" && !p.inferred);
  if (isOpen) {
    await p.t.gpr.setFillPattern(NIL, 1);
    block.tile = undefined;
  }
  const { tile, fillValue } = block;
  if (!tile) return { at: () => fillValue, either: [] };
  await p.setOrigin(ZERO);
  if (tile.planes > 1) return { at: (x, y) => tile.picture.at(x % 32, y % 32), either: [] };
  if (block.fillBackground === undefined) await p.t.gpr.setFillBackgroundValue(block.fillBackground = 0);
  const paper = inkOf(block.fillBackground);
  return {
    at: (x, y) => tile.picture.at(x % 32, y % 32) ? fillValue : paper,
    either: isAnchored ? [] : [fillValue, paper],
  };
}

function fillWith(op: Operation): Action {
  return {
    needs: op.key === "closeFillPgon" ? [op.key, "startPgon", "pgonPolyline"] : [op.key],
    weight: op.key === "rectangle" ? 4 : 1,
    async perform(p, step): Promise<void> {
      const { shape, shift } = shapeFor(p, op, step) ?? {};
      if (!shift) return;
      if (!p.inferred && op.key === "multitrapezoid") await p.setOps(COPY);
      const source = await fillSource(p, op);
      const box = shifted(boxAround(op.outline!(shape).paths.flat()), shift);
      await drawShape(p, op, shape, shift, box);
      const window = p.around(grown(box, p.block.clipping ? CLIPPING_SLACK : 0));
      if (op.key === "rectangle" && source.either.length === 0) {
        p.write(box, COPY, source.at);
        return step.look ? await p.check(window) : undefined;
      }
      if (isEmpty(window)) return;
      const verdicts = op.interior!(shape, shifted(window, minus(ZERO, shift))).movedTo(window);
      if (p.block.clipping && hasOpenPixels(op)) {
        const { paths, tolerance } = op.outline!(shape);
        withEdges(verdicts, paths.map((path) => path.map((point) => plus(point, shift))), tolerance + CLIPPING_SLACK);
      }
      const { writable } = p;
      const stored = (value: number | undefined, old: number): number =>
        value === undefined ? old : blend(value, old, writable);
      await p.adopt(window, (x, y, old, actual) => {
        const verdict = verdicts.pixels[verdicts.indexOf(x, y)];
        if (verdict === OUTSIDE || (verdict === NEAR_EDGE && actual === old)) return old;
        const expected = stored(source.at(x, y), old);
        return actual !== expected && source.either.some((value) => stored(value, old) === actual) ? actual : expected;
      });
    },
  };
}

export const shapeActions: Record<string, Action> = {
  ...Object.fromEntries(fillOperations.map((op) => [nameOf(op), fillWith(op)])),
  ...Object.fromEntries(drawingOperations.map((op) => [nameOf(op), stroke(op)])),
  "a straight line": { needs: ["move", "line"], weight: 3, perform: straightLine },
};
