import { BACKGROUND, NIL, type Position, type Window } from "../conformance/contract/types.ts";
import { intersect, isWithin, ORIGIN, windowAt } from "./geometry.ts";
import {
  bitmapOf,
  blockOf,
  currentAttributes,
  currentBitmap,
  newDescriptor,
  notOnFrame,
  requirePlane,
  sessionOf,
} from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Attributes, Workstation } from "./state.ts";
import { DEFAULT_FONT } from "./text/font.ts";

export function allocateAttributeBlock(station: Workstation): number {
  const { blocks } = sessionOf(station);
  const attributes: Attributes = {
    descriptor: newDescriptor(station),
    clipWindow: undefined,
    clipping: false,
    origin: ORIGIN,
    planeMask: 0xffff,
    rasterOps: [3, 3, 3, 3, 3, 3, 3, 3],
    drawValue: 1,
    linestyle: { style: "solid", scale: 1 },
    linePattern: { repeat: 0, pattern: [0, 0, 0, 0], length: 0 },
    fillValue: 1,
    fillBackgroundValue: BACKGROUND,
    tile: undefined,
    font: DEFAULT_FONT,
    textPath: "right",
    textValue: 1,
    textBackgroundValue: BACKGROUND,
    events: {},
    autoRefresh: false,
    later: undefined,
  };
  blocks.set(attributes.descriptor, attributes);
  return attributes.descriptor;
}

/** A bitmap that still has the block goes on using it. */
export function deallocateAttributeBlock(station: Workstation, attributes: number): void {
  sessionOf(station).blocks.delete(blockOf(station, attributes).descriptor);
}

export function attributeBlock(station: Workstation, bitmap: number): number {
  return bitmapOf(station, bitmap).attributes?.descriptor ?? NIL;
}

export function setAttributeBlock(station: Workstation, attributes: number): void {
  currentBitmap(station).attributes = blockOf(station, attributes);
}

export function setClipWindow(station: Workstation, window: Window): void {
  const { size } = notOnFrame(currentBitmap(station));
  if (!isWithin(size, window)) refuse("window_out_of_bounds", `(${window.x}, ${window.y}) is outside the bitmap`);
  currentAttributes(station).clipWindow = intersect(window, windowAt(ORIGIN, size));
}

export function setClippingActive(station: Workstation, active: boolean): void {
  if (active) notOnFrame(currentBitmap(station));
  currentAttributes(station).clipping = active;
}

export function setPlaneMask(station: Workstation, mask: number): void {
  currentAttributes(station).planeMask = mask & 0xffff;
}

export function inqConstraints(station: Workstation): { window: Window; active: boolean; planeMask: number } {
  const { clipWindow, clipping, planeMask } = currentAttributes(station);
  return { window: { ...clipWindow ?? windowAt(ORIGIN, currentBitmap(station).size) }, active: clipping, planeMask };
}

export function setCoordinateOrigin(station: Workstation, { x, y }: Position): void {
  notOnFrame(currentBitmap(station));
  currentAttributes(station).origin = { x, y };
}

export function inqCoordinateOrigin(station: Workstation): Position {
  return { ...currentAttributes(station).origin };
}

export function setRasterOp(station: Workstation, plane: number, op: number): void {
  requirePlane(currentBitmap(station), plane);
  if (op > 15) refuse("invalid_raster_op", `${op} is not from 0 to 15`);
  currentAttributes(station).rasterOps[plane] = op;
}

export function inqRasterOps(station: Workstation): number[] {
  return [...currentAttributes(station).rasterOps];
}
