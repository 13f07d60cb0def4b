// What a BLT is tried on, and the model of what it should leave.
import type { Position, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { composed } from "../../runner/choices.ts";
import { intersection, minus, plus, shifted, ZERO } from "../../runner/geometry.ts";
import { Picture } from "../../runner/picture.ts";
import { type Arbitraries, record } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { between, patterns, planeNumbers, pointsIn, windowsIn } from "../support/arbitraries.ts";
import { allocateCurrent, type Canvas, start } from "../support/canvas.ts";
import { combineInto, COPY } from "../support/raster_ops.ts";
import type { Blt, Planes } from "./operations.ts";

export interface Scene {
  window: Window;
  corner: Position;
  seeds: Position;
  from: number;
  to: number;
}

export function scenesOn(stage: Window): Arbitraries<Scene> {
  return {
    window: windowsIn(stage),
    corner: pointsIn(stage),
    seeds: record({ x: patterns, y: patterns }),
    from: planeNumbers,
    to: planeNumbers,
  };
}

/** A place for the window at which all of it is on the stage. */
export function fitting(stage: Window, { window, corner }: Scene): Position {
  return {
    x: stage.x + (corner.x - stage.x) % (stage.width - window.width + 1),
    y: stage.y + (corner.y - stage.y) % (stage.height - window.height + 1),
  };
}

export interface Side {
  canvas: Canvas;
  picture: Picture;
}

export async function painted(canvas: Canvas, seed: number): Promise<Side> {
  return { canvas, picture: await canvas.backdrop(seed) };
}

/** Paints the initial bitmap and a memory bitmap, and leaves the initial one current. */
export async function twoSides(
  t: Trial,
  { seeds }: Scene,
  memoryPlanes: number = t.hardware.planes,
): Promise<{ initial: Side; memory: Side }> {
  const initial = await painted(await start(t), seeds.x);
  const memory = await painted(await allocateCurrent(t, t.stage, memoryPlanes), seeds.y);
  await t.gpr.setBitmap(initial.canvas.bitmap);
  return { initial, memory };
}

/** The page of additive_blt allows no higher source plane than init was given. */
export function sourcePlanes(t: Trial, { key }: Blt, { planes }: Canvas): number {
  return key === "additiveBlt" ? Math.min(planes, t.hardware.planes) : planes;
}

export function planesOf(t: Trial, blt: Blt, scene: Scene, source: Side, target: Side): Planes {
  return { from: scene.from % sourcePlanes(t, blt, source.canvas), to: scene.to % target.canvas.planes };
}

/** The kit's model: the whole source is read before anything is written. */
export function modelled(
  blt: Blt,
  source: Side,
  target: Side,
  window: Window,
  at: Position,
  planes: Planes,
  ops?: number[],
): Picture {
  const { ones } = target.canvas;
  const copied = source.picture.part(intersection(window, source.picture));
  const arrived = copied.movedTo(plus(copied, minus(at, window)));
  const written = blt.key === "bitBlt" ? 1 << planes.to : ones;
  return combineInto(target.picture.copy(), blt.offered(arrived, planes), arrived, ops ?? COPY, written);
}

/** Corners from which a window overlaps itself: often by all but a pixel or a row, as in scrolling. */
export function overlapsIn(stage: Window): fc.Arbitrary<{ window: Window; at: Position }> {
  return composed((chooser) => {
    const both = chooser.draw(windowsIn(stage));
    const shifts = (side: number): fc.Arbitrary<number> => {
      const most = side - 1 >> 1;
      return fc.oneof(fc.constant(0), between(-Math.min(3, most), Math.min(3, most)), between(-most, most));
    };
    const by = { x: chooser.draw(shifts(both.width)), y: chooser.draw(shifts(both.height)) };
    const window = intersection(both, shifted(both, minus(ZERO, by)));
    return { window, at: plus(window, by) };
  });
}
