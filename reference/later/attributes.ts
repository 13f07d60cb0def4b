// Wide lines, and raster ops for each kind of primitive. The brush and the pen obey what is set here.
import { GprError } from "../../conformance/contract/statuses.ts";
import { clamp } from "../geometry.ts";
import { currentAttributes, currentBitmap } from "../lookup.ts";
import type { LaterAttributes, Primitive } from "../state.ts";
import type { LaterWorkstation } from "./state.ts";
import { laterStatuses } from "./table.ts";

/** In the order of their bits in a set. */
const PRIMITIVES: Primitive[] = ["blt", "line", "fill"];
const COPY = 3;
const WIDEST = 255;

function laterAttributes(station: LaterWorkstation): LaterAttributes {
  const attributes = currentAttributes(station);
  const { rasterOps } = attributes;
  return attributes.later ??= {
    drawWidth: 1,
    rasterOps: { blt: [...rasterOps], line: [...rasterOps], fill: rasterOps.map(() => COPY) },
    primitives: ["blt", "line"],
  };
}

export function rasterOpPrimSet(station: LaterWorkstation, set: number): void {
  const primitives = PRIMITIVES.filter((_, bit) => set >> bit & 1);
  if (primitives.length === 0) throw new GprError(laterStatuses.empty_rop_prim_set, "the set of primitives is empty");
  laterAttributes(station).primitives = primitives;
}

export function setRasterOp(station: LaterWorkstation, plane: number, op: number): void {
  station.plain.gpr.setRasterOp(plane, op);
  const { later } = currentAttributes(station);
  if (!later) return;
  for (const primitive of later.primitives) later.rasterOps[primitive][plane] = op;
}

export function setRasterOpMask(station: LaterWorkstation, planes: number, op: number): void {
  for (let plane = 0; plane < currentBitmap(station).planes; plane++) {
    if (planes >> plane & 1) setRasterOp(station, plane, op);
  }
}

export function inqRasterOps(station: LaterWorkstation): number[] {
  const { rasterOps, later } = currentAttributes(station);
  return [...later ? later.rasterOps[later.primitives[0]] : rasterOps];
}

export function setDrawWidth(station: LaterWorkstation, width: number): void {
  laterAttributes(station).drawWidth = clamp(width, 1, WIDEST);
}

export function inqDrawWidth(station: LaterWorkstation): number {
  return currentAttributes(station).later?.drawWidth ?? 1;
}

export function setPlaneMask32(station: LaterWorkstation, mask: number): void {
  station.plain.gpr.setPlaneMask(mask & 0xffff);
}

/** Whether the call would draw the same in 1984. */
export function drawsAsIn1984(station: LaterWorkstation, primitive: Primitive): boolean {
  const attributes = station.session?.current.attributes;
  if (!attributes?.later) return true;
  const { drawWidth, rasterOps } = attributes.later;
  if (primitive === "line" && drawWidth > 1) return false;
  return rasterOps[primitive].every((op, plane) => op === (primitive === "fill" ? COPY : attributes.rasterOps[plane]));
}
