// The coordinate origin, applied to every routine that takes coordinates.
import type { Position } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { minus, sizeFor, ZERO } from "../../runner/geometry.ts";
import type { Citation, RunnableRule } from "../../runner/rule.ts";
import type { Trial } from "../../runner/trial.ts";
import { operations } from "../operations.ts";
import { pointsIn, positions } from "../support/arbitraries.ts";
import { start } from "../support/canvas.ts";
import {
  across,
  drawInverted,
  footprint,
  nameOf,
  type Operation,
  pairing,
  PAIRING_SHARE,
  type PenFor,
} from "../support/operation.ts";
import { notFrame } from "../support/settings.ts";

/** A shape covers the same pixels if the origin is moved one way, and the shape's coordinates the other. */
async function expectOriginAdded(t: Trial, penFor: PenFor, origin: Position): Promise<void> {
  const canvas = await start(t);
  await canvas.stopClipping();
  const pen = await penFor(canvas);
  const { touched, drawn } = await footprint(t, canvas, pen);

  const oppositeWay = minus(ZERO, origin);
  await canvas.withAttributes({ origin }, () => drawInverted(pen, oppositeWay));

  t.mustReach("an origin off both axes", origin.x !== 0 && origin.y !== 0);
  await canvas.expect(
    drawn.flipped(touched),
    "with the origin taken off its coordinates, the last drawing should have covered the same pixels",
  );
}

function addsOrigin(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/origin",
    statement: `The coordinate origin is added to the coordinates of ${nameOf(op)}.`,
    ...citationFor(op),
    about: ["setCoordinateOrigin"],
    modes: notFrame,
    share: PAIRING_SHARE,
    given: { share: fractions },
    async body(t, penFor, { shape, share }) {
      // An origin beyond the shape's top left would need negative coordinates, which have a rule of their own.
      const origin = partWayTo(op.corner!(shape), share);
      await expectOriginAdded(t, penFor, origin);
    },
  });
}

function citationFor({ kind }: Operation): Citation {
  if (kind === "line") return { level: "guide", source: "Guide §3.7.1" };
  const pages = kind === "blt"
    ? "pixel_blt and additive_blt pages (SR10.4.1)"
    : "set_coordinate_origin page (SR10.3.5)";
  return { level: "manual", source: `Guide §3.7.1; ${pages}` };
}

const DENOMINATOR = 4096;

/** A fraction from 0 to 1 for each axis, given by its numerator. */
export const fractions: fc.Arbitrary<Position> = positions(0, DENOMINATOR);

/** The point that is a fraction of the way from (0, 0) to a corner. */
export function partWayTo(corner: Position, fraction: Position): Position {
  return { x: Math.ceil(corner.x * fraction.x / DENOMINATOR), y: Math.ceil(corner.y * fraction.y / DENOMINATOR) };
}

const withCoordinates = operations.filter(({ corner }) => corner !== undefined);

export const originRules: RunnableRule[] = [
  ...withCoordinates.map(addsOrigin),
  across(withCoordinates, {
    id: "attributes/origin/negative",
    statement: "With clipping off, a coordinate may be negative if the origin brings it onto the bitmap.",
    level: "inferred",
    source: "Guide §3.7.1 adds the origin first, but the move page (SR10.3) binds the coordinates as they are given",
    about: ["setCoordinateOrigin"],
    modes: notFrame,
    share: 3,
    given: (stage) => ({ origin: pointsIn(sizeFor(stage)) }),
    body: (t, { penFor }, { origin }) => expectOriginAdded(t, penFor, origin),
  }),
];
