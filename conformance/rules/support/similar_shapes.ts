// Compares two drawings of a slanted line or a curve. No source fixes their exact pixels, so they need only lie close
// together.
import type { Window } from "../../contract/types.ts";
import { grown, inside, named } from "../../runner/geometry.ts";
import { expectPicture, type Picture } from "../../runner/picture.ts";
import type { Trial } from "../../runner/trial.ts";
import { along, nearness } from "./ideal.ts";
import type { Operation } from "./operation.ts";
import { unserved } from "./shape.ts";

/** A shape may be clipped by moving its ends to the edge, in whole numbers, and each end may move twice. */
export const CLIPPING_SLACK = 2;

export function hasOpenPixels({ key, outline }: Operation): boolean {
  return outline !== undefined && key !== "rectangle";
}

export interface Redrawing {
  op: Operation;
  shape: unknown;
  /** The value that it was drawn in. */
  ink: number;
  /** The part of the bitmap that could change. */
  within: Window;
  /** How much further than usual it may stray. */
  slack: number;
  before: Picture;
  /** What the pixels of the first drawing would have given. */
  expected: Picture;
}

/** Demands the expected picture, but lets a shape with open pixels differ along its outline. */
export function expectAlike(t: Trial, actual: Picture, redrawing: Redrawing, complaint: string): void {
  const { op, shape, ink, within, slack, before, expected } = redrawing;
  if (!hasOpenPixels(op) || actual.equals(expected)) return expectPicture(t, actual, expected, complaint);
  const { paths, tolerance } = op.outline!(shape);
  const near = nearness(actual, paths, tolerance + slack);
  const allowed = expected.paint(within, (x, y, value) => {
    const seen = actual.at(x, y);
    return near.at(x, y) > 0 && (seen === ink || seen === before.at(x, y)) ? seen : value;
  });
  expectPicture(t, actual, allowed, complaint);
  if (op.kind !== "line") return;
  const inner = grown(within, slack > 0 ? -1 - slack : 0);
  const ideal = op.key.startsWith("spline") ? paths[0] : paths.flatMap(along);
  const [missed] = unserved(
    ideal.filter(({ x, y }) => inside(inner, x, y)),
    Math.max(1.5, 1 + slack),
    (x, y) => inside(actual, x, y) && actual.at(x, y) === ink,
  );
  t.require(!missed, () => `${complaint}: nothing was drawn near ${named(missed)}`);
}
