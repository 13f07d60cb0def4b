// Areas of every size that fits on a stage, each as the list of its corners.
import type { Position, Size, Trapezoid, Window } from "../../contract/types.ts";
import { fc } from "../../packages/fast_check.ts";
import { composed } from "../../runner/choices.ts";
import { boxAround, cornersOf, range, transposed, transposedWindow } from "../../runner/geometry.ts";
import { turns } from "../drawing/figures.ts";
import { backdrops, between, counts, extents, listOf, pointsIn, windowsIn } from "../support/arbitraries.ts";
import { cellsIn, TRAPEZOID_CELL, trapezoidIn } from "../support/grid.ts";
import { scramble } from "../support/pattern.ts";

/** From the corners, clockwise from the top left. */
export function trapezoidOf([topLeft, topRight, bottomRight, bottomLeft]: Position[]): Trapezoid {
  return {
    top: { left: topLeft.x, right: topRight.x, y: topLeft.y },
    bottom: { left: bottomLeft.x, right: bottomRight.x, y: bottomLeft.y },
  };
}

/** With an inside, however its sides lean. */
export function trapezoidsIn(stage: Window): fc.Arbitrary<Position[]> {
  return composed((chooser) => {
    const box = chooser.draw(windowsIn(stage, TRAPEZOID_CELL));
    const end = box.x + box.width - 1;
    const edgeAt = (y: number): Position[] => {
      const width = chooser.draw(extents(TRAPEZOID_CELL.width - 1, box.width - 1));
      const left = chooser.draw(between(box.x, end - width));
      return [{ x: left, y }, { x: left + width, y }];
    };
    const top = edgeAt(box.y);
    const bottom = edgeAt(box.y + box.height - 1);
    return [...top, ...bottom.reverse()];
  });
}

export function trapezoidListsIn(stage: Window): fc.Arbitrary<Position[][]> {
  return cellsIn(stage, TRAPEZOID_CELL, 1, 4).map((cells) => cells.map(trapezoidIn));
}

export const LEAST_POLYGON: Size = { width: 8, height: 8 };

/** Two corners of a box and a point of the opposite side, so that it has an inside. */
export function trianglesIn(stage: Window): fc.Arbitrary<Position[]> {
  return composed((chooser) => {
    const box = chooser.draw(windowsIn(stage, LEAST_POLYGON));
    const side = chooser.draw(between(0, 3));
    const [a, b, c, d] = range(4).map((step) => cornersOf(box)[(side + step) % 4]);
    const apex = chooser.draw(pointsIn(boxAround([c, d])));
    return chooser.draw(fc.boolean()) ? [b, apex, a] : [a, b, apex];
  });
}

/** The least distance from one tooth's corner to the next. */
const TOOTH = 4;
/** Deeper teeth would only multiply the trapezoids that a polygon makes. */
const DEEPEST_TOOTH = 8;

/** A box with teeth along its top and its bottom, each of which shows. */
export function toothedLoop(box: Window, corners: number, seed: number): Position[] {
  const depth = Math.floor(corners > 6 ? Math.min(box.height / 3, DEEPEST_TOOTH) : box.height / 3);
  const edge = (y: number, inward: number, count: number): Position[] =>
    range(count).map((index) => ({
      x: box.x + Math.round(index * (box.width - 1) / (count - 1)),
      y: y + inward * (index % 2 === 1 ? depth : scramble(seed, index, y) % (1 + (depth >> 2))),
    }));
  return [...edge(box.y, 1, corners >> 1), ...edge(box.y + box.height - 1, -1, corners + 1 >> 1).reverse()];
}

/** Loops that do not cross themselves, with as many corners as the stage's longer side has room for. */
export function toothedLoopsIn(stage: Window): fc.Arbitrary<Position[]> {
  if (stage.height > stage.width) return toothedLoopsIn(transposedWindow(stage)).map((loop) => loop.map(transposed));
  return composed((chooser) => {
    const box = chooser.draw(windowsIn(stage, LEAST_POLYGON));
    const corners = chooser.draw(counts(4, 2 * Math.floor(box.width / TOOTH), 7));
    return toothedLoop(box, corners, chooser.draw(backdrops));
  });
}

/** Loops that may be concave but do not cross themselves: each vertex has a ray of its own from the centre. */
export function starLoopsIn(area: Window): fc.Arbitrary<Position[]> {
  // Crowded vertices could go wrong on an Apollo.
  return fc.tuple(windowsIn(area, { width: 16, height: 16 }), listOf(between(4, 8), 3, 7), between(0, 359), turns)
    .map(([box, eighths, first, turn]) =>
      eighths.map((share, index) => onEllipse(box, share / 8, first + turn * 360 * index / eighths.length))
    );
}

/** A share of the way from a box's middle to the ellipse in it. */
export function onEllipse({ x, y, width, height }: Window, share: number, degrees: number): Position {
  const angle = degrees * Math.PI / 180;
  return {
    x: x + Math.round((width - 1) * (1 + share * Math.cos(angle)) / 2),
    y: y + Math.round((height - 1) * (1 + share * Math.sin(angle)) / 2),
  };
}
