// The coordinate origin, applied to every operation that takes coordinates.
import type { Position } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { minus, sizeFor, ZERO } from "../../runner/geometry.ts";
import type { Grounds, RunnableRule } from "../../runner/rule.ts";
import { Trial } from "../../runner/trial.ts";
import { operations } from "../operations.ts";
import { pointsIn, positions } from "../support/arbitraries.ts";
import { Canvas, start } from "../support/canvas.ts";
import { across, draw, footprint, HALF, nameOf, type Operation, pairing, type Pen } from "../support/operation.ts";
import { notFrame } from "../support/settings.ts";

const placeable = operations.filter(({ corner }) => corner !== undefined);
const SHARES = 4096;

async function expectShifted(
  t: Trial,
  penFor: (canvas: Canvas) => Pen | Promise<Pen>,
  origin: Position,
): Promise<void> {
  const canvas = await start(t);
  await canvas.stopClipping();
  const pen = await penFor(canvas);
  const { touched, drawn } = await footprint(t, canvas, pen);
  await canvas.under({ origin }, () => draw(pen, true, minus(ZERO, origin)));
  t.situation("an origin off both axes", origin.x !== 0 && origin.y !== 0);
  await canvas.expect(
    drawn.flipped(touched),
    "with the origin taken off its coordinates, the last drawing should have covered the same pixels",
  );
}

/** How far each way the origin is towards some corner, so that no coordinate need be negative. */
export const originShares: fc.Arbitrary<Position> = positions(0, SHARES);

export function originTowards(corner: Position, share: Position): Position {
  return { x: Math.ceil(corner.x * share.x / SHARES), y: Math.ceil(corner.y * share.y / SHARES) };
}

function evidenceFor({ kind }: Operation): Grounds {
  if (kind === "line") return { level: "guide", source: "Guide §3.7.1" };
  const pages = kind === "blt"
    ? "pixel_blt and additive_blt pages (SR10.4.1)"
    : "set_coordinate_origin page (SR10.3.5)";
  return { level: "manual", source: `Guide §3.7.1; ${pages}` };
}

function added(op: Operation): RunnableRule {
  return pairing(op, {
    id: "attributes/origin",
    share: HALF,
    statement: `The coordinate origin is added to the coordinates of ${nameOf(op)}.`,
    ...evidenceFor(op),
    about: ["setCoordinateOrigin"],
    modes: notFrame,
    given: { share: originShares },
    body: (t, penFor, { shape, share }) => expectShifted(t, penFor, originTowards(op.corner!(shape), share)),
  });
}

export const originRules: RunnableRule[] = [
  ...placeable.map(added),
  across(placeable, {
    id: "attributes/origin/negative",
    statement: "With clipping off, a coordinate may be negative if the origin brings it onto the bitmap.",
    level: "inferred",
    source: "Guide §3.7.1 adds the origin first, but the move page (SR10.3) binds the coordinates as they are given",
    about: ["setCoordinateOrigin"],
    modes: notFrame,
    share: 3,
    given: (stage) => ({ origin: pointsIn(sizeFor(stage)) }),
    body: (t, { penFor }, { origin }) => expectShifted(t, penFor, origin),
  }),
];
