// Lines and curves of every size that fits on a stage, each as its list of points.
import type { Position, Size, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { composed } from "../../runner/choices.ts";
import { cornersOf, distance, grown, onCircle, pairs, transposed, transposedWindow } from "../../runner/geometry.ts";
import { backdrops, between, counts, extents, pointsIn, windowsIn } from "../support/arbitraries.ts";
import { cellsIn, cellsOf, STROKE_CELL, strokeAcross, ZIGZAG_CELL, zigzagThrough } from "../support/grid.ts";

/** Level and upright lines have fast paths, so half of those on a long stage run along it. */
function directionsOn({ width, height }: Size): fc.Arbitrary<string> {
  const directions = ["slanted", "slanted", "slanted", "level", "upright"];
  if (width > 64 + height) directions.push("level", "level", "level");
  if (height > 64 + width) directions.push("upright", "upright", "upright");
  return fc.constantFrom(...directions);
}

export const LEAST_LINE: Size = { width: 3, height: 3 };

/** Long enough to have pixels besides its ends, since it is only inferred that those are drawn. */
export function segmentsIn(stage: Window): fc.Arbitrary<Position[]> {
  return composed((chooser) => {
    const direction = chooser.draw(directionsOn(stage));
    const isLongAcross = direction === "level" || (direction === "slanted" && stage.width >= stage.height);
    const box = chooser.draw(windowsIn(stage, isLongAcross ? { width: 3, height: 1 } : { width: 1, height: 3 }));
    if (direction === "level") box.height = 1;
    if (direction === "upright") box.width = 1;
    const corners = cornersOf(box);
    const first = chooser.draw(between(0, 3));
    return [corners[first], corners[(first + 2) % 4]];
  });
}

export function zigzagsIn(stage: Window): fc.Arbitrary<Position[]> {
  return cellsIn(stage, ZIGZAG_CELL, 2, 6).map((cells) => zigzagThrough(cells));
}

export function strokesIn(stage: Window): fc.Arbitrary<Position[]> {
  return cellsIn(stage, STROKE_CELL, 1, 3).map((cells) => cells.flatMap(strokeAcross));
}

export interface Disc {
  center: Position;
  radius: number;
}

/** Each has a free pixel all round it. */
export function discsIn(stage: Window, leastRadius: number): fc.Arbitrary<Disc> {
  return composed((chooser) => {
    const radius = chooser.draw(extents(leastRadius, Math.min(stage.width, stage.height) - 3 >> 1));
    return { center: chooser.draw(pointsIn(grown(stage, -radius - 1))), radius };
  });
}

export const LEAST_CIRCLE: Size = { width: 9, height: 9 };

/** A centre, and the point that is one radius to its right. */
export function circlesIn(stage: Window): fc.Arbitrary<Position[]> {
  return discsIn(stage, 3).map(({ center, radius }) => [center, { x: center.x + radius, y: center.y }]);
}

export const turns: fc.Arbitrary<number> = fc.constantFrom(1, -1);

/** Three points of a circle, so many degrees apart. Rounding them moves the circle, so it keeps clear of the edges. */
export function arcsIn(stage: Window, leastRadius: number, sweeps: fc.Arbitrary<number>): fc.Arbitrary<Position[]> {
  return composed((chooser) => {
    const { center, radius } = chooser.draw(discsIn(grown(stage, -2), leastRadius));
    const first = chooser.draw(between(0, 359));
    const turn = chooser.draw(turns);
    const second = first + turn * chooser.draw(sweeps);
    const third = second + turn * chooser.draw(sweeps);
    return [first, second, third].map((angle) => onCircle(center, radius, angle));
  });
}

/** The least step from one knot of a wave to the next. */
const WAVE_STEP = 4;
export const LEAST_WAVE: Size = { width: 4 * WAVE_STEP, height: 4 * WAVE_STEP };

/** Knots at even steps to the right, which rise and fall so little that no kind of spline swings off the stage. */
export function wavesIn(stage: Window): fc.Arbitrary<Position[]> {
  return composed((chooser) => {
    const box = chooser.draw(windowsIn(stage, { width: LEAST_WAVE.width, height: 12 }));
    const count = chooser.draw(counts(3, Math.floor(box.width / WAVE_STEP), 5));
    const step = Math.floor(box.width / count);
    const height = Math.min(box.height, 3 * step);
    const y = box.y + chooser.draw(between(0, box.height - height));
    const cells = cellsOf({ ...box, y, height }, count, { width: step, height }, chooser.draw(backdrops));
    return zigzagThrough(cells, 1 / 4).map((knot, index) => ({ x: cells[index].x + (step >> 1), y: knot.y }));
  });
}

/** The same, running down the stage. */
export function fallingWavesIn(stage: Window): fc.Arbitrary<Position[]> {
  return wavesIn(transposedWindow(stage)).map((knots) => knots.map(transposed));
}

/** Whichever of the two has more room, and either way round. */
export function freeWavesIn(stage: Window): fc.Arbitrary<Position[]> {
  const waves = stage.width >= stage.height ? wavesIn(stage) : fallingWavesIn(stage);
  return fc.tuple(waves, fc.boolean()).map(([knots, isBackward]) => isBackward ? knots.toReversed() : knots);
}

/** How far a spline may swing from the straight way between its knots: 7 pixels, or a third of its longest step. */
export function swingOf(knots: Position[]): number {
  return pairs(knots).reduce((most, [from, to]) => Math.max(most, Math.ceil(distance(from, to) / 3)), 7);
}
