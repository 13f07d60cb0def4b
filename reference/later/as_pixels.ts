// No implementation of 1984 could replay a wide line or a fill under a raster op, so a trace gets their pixels.
import type { SyncGpr } from "../../conformance/contract/gpr.ts";
import { pixelsOf } from "../bitmaps/storage.ts";
import { inqCp } from "../drawing/routines.ts";
import { sessionOf } from "../lookup.ts";
import type { Primitive } from "../state.ts";
import { drawsAsIn1984 } from "./attributes.ts";
import type { LaterWorkstation } from "./state.ts";

const routinesOf: Record<Primitive, (keyof SyncGpr)[]> = {
  blt: ["pixelBlt", "bitBlt", "additiveBlt"],
  line: ["line", "polyline", "multiline", "drawBox", "circle", "arc3p", "splineCubicP", "splineCubicX", "splineCubicY"],
  fill: ["rectangle", "triangle", "trapezoid", "multitrapezoid", "circleFilled", "closeFillPgon"],
};

const primitives = new Map<string, Primitive>(
  Object.entries(routinesOf).flatMap(([primitive, keys]) => keys.map((key) => [key, primitive as Primitive])),
);

/** A frame takes no pixels, so there the call of 1984 has to do. */
export function needsPixels(station: LaterWorkstation, key: string): boolean {
  const primitive = primitives.get(key);
  return primitive !== undefined && !drawsAsIn1984(station, primitive) && sessionOf(station).current.place !== "frame";
}

function writeChanges({ plain }: LaterWorkstation, before: Uint32Array, after: Uint32Array, width: number): void {
  for (let start = 0; start < after.length; start++) {
    if (after[start] === before[start]) continue;
    const x = start % width;
    let end = start + 1;
    while (end % width !== 0 && after[end] !== before[end]) end++;
    plain.gpr.writePixels(after.slice(start, end), { x, y: (start - x) / width, width: end - start, height: 1 });
    start = end - 1;
  }
}

/** `draw` is not watched. All that it does is then done again by plain calls. */
export function drawAsPixels(station: LaterWorkstation, draw: () => void): void {
  const session = sessionOf(station);
  const { current: bitmap, polygon } = session;
  const { position } = bitmap;
  const before = pixelsOf(bitmap);
  draw();
  writeChanges(station, before, pixelsOf(bitmap), bitmap.size.width);
  if (bitmap.position !== position) {
    const { x, y } = inqCp(station);
    station.plain.gpr.move(x, y);
  }
  if (session.polygon !== polygon) {
    session.polygon = polygon;
    station.plain.gpr.closeReturnPgon(0);
  }
}
