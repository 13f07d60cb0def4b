// From a program's coordinates to those of the current bitmap.
import type { Position } from "../conformance/contract/types.ts";
import { add, isWithin } from "./geometry.ts";
import { currentAttributes, currentBitmap } from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Workstation } from "./state.ts";

/** Adds the coordinate origin. */
export function translate(station: Workstation, point: Position): Position {
  return add(point, currentAttributes(station).origin);
}

/**
 * Adds the coordinate origin, and refuses a point outside the bitmap unless clipping is on. Programs of 1985 drew to
 * x = width and y = height, so that far is allowed.
 */
export function locate(station: Workstation, point: Position): Position {
  const located = translate(station, point);
  const { width, height } = currentBitmap(station).size;
  if (!currentAttributes(station).clipping && !isWithin({ width: width + 1, height: height + 1 }, located)) {
    refuse("coord_out_of_bounds", `(${point.x}, ${point.y}) is outside the bitmap, and clipping is off`);
  }
  return located;
}
