// Keeps traces replayable with the calls of 1984. A wide line, a fill under a raster op, or a store through a pointer
// is recorded as write_pixels of the pixels that it changed.
import type { SyncGpr } from "../../conformance/contract/gpr.ts";
import { pixelsOf } from "../bitmaps/storage.ts";
import { isHeld } from "../display_manager.ts";
import { inqCp } from "../drawing/routines.ts";
import { sessionOf } from "../lookup.ts";
import type { Bitmap, Primitive } from "../state.ts";
import { drawsAsIn1984 } from "./attributes.ts";
import type { LaterWorkstation } from "./state.ts";
import type { LaterKeys } from "./table.ts";

const ALL_PLANES = 0xffff;

/** The routines of 1984 that later attributes bear on. A test holds this to the table of effects. */
export const routinesOf: Record<Primitive, (keyof SyncGpr)[]> = {
  blt: ["pixelBlt", "bitBlt", "additiveBlt"],
  line: ["line", "polyline", "multiline", "drawBox", "circle", "arc3p", "splineCubicP", "splineCubicX", "splineCubicY"],
  fill: ["rectangle", "triangle", "trapezoid", "multitrapezoid", "circleFilled", "closeFillPgon"],
};

const primitives = new Map<string, Primitive>(
  Object.entries(routinesOf).flatMap(([primitive, keys]) => keys.map((key) => [key, primitive as Primitive])),
);

/** Whether each later routine draws. No call of 1984 stands for one that does, so a trace always gets its pixels. */
const laterDraws: Record<LaterKeys["gpr_$"], boolean> = {
  inqDispCharacteristics: false,
  rasterOpPrimSet: false,
  setBitmapFileColorMap: false,
  inqBitmapPosition: false,
  setDrawWidth: false,
  inqDrawWidth: false,
  setPlaneMask32: false,
  setRasterOpMask: false,
  setQuitEvent: false,
};

/** A frame takes no pixels, so there the call of 1984 has to do. */
export function needsPixels(station: LaterWorkstation, key: string): boolean {
  const primitive = primitives.get(key);
  const isUnlike1984 = primitive ? !drawsAsIn1984(station, primitive) : laterDraws[key as LaterKeys["gpr_$"]];
  return isUnlike1984 && sessionOf(station).current.place !== "frame";
}

/** Of each row of the current bitmap, the part from the first change to the last. */
function writeChanges(station: LaterWorkstation, before: Uint32Array): void {
  const bitmap = sessionOf(station).current;
  const { width, height } = bitmap.size;
  const after = pixelsOf(bitmap);
  for (let y = 0; y < height; y++) {
    let start = y * width;
    let end = start + width;
    while (start < end && after[start] === before[start]) start++;
    while (start < end && after[end - 1] === before[end - 1]) end--;
    if (start < end) {
      station.plain.gpr.writePixels(after.slice(start, end), { x: start % width, y, width: end - start, height: 1 });
    }
  }
}

function takesPixels(station: LaterWorkstation, { place, file }: Bitmap): boolean {
  if (place === "memory" || place === "file") return !file?.readOnly;
  return isHeld(station);
}

/** Does again by plain calls what a program has written through a pointer, if they could have done it. */
export function retellWrites(station: LaterWorkstation, bitmap: Bitmap, before: Uint32Array): void {
  const { current, format } = sessionOf(station);
  if (!bitmap.attributes || format !== "interactive" || !takesPixels(station, bitmap)) return;
  const { gpr } = station.plain;
  const { clipping, planeMask } = bitmap.attributes;
  if (current !== bitmap) gpr.setBitmap(bitmap.descriptor);
  if (clipping) gpr.setClippingActive(false);
  if (planeMask !== ALL_PLANES) gpr.setPlaneMask(ALL_PLANES);
  writeChanges(station, before);
  if (planeMask !== ALL_PLANES) gpr.setPlaneMask(planeMask);
  if (clipping) gpr.setClippingActive(true);
  if (current !== bitmap) gpr.setBitmap(current.descriptor);
}

/** `draw` is not watched. All that it does is then done again by plain calls. */
export function drawAsPixels(station: LaterWorkstation, draw: () => void): void {
  const session = sessionOf(station);
  const { current: bitmap, polygon } = session;
  const { position } = bitmap;
  const before = pixelsOf(bitmap);
  draw();
  writeChanges(station, before);
  if (bitmap.position !== position) {
    const { x, y } = inqCp(station);
    station.plain.gpr.move(x, y);
  }
  if (session.polygon !== polygon) {
    session.polygon = polygon;
    station.plain.gpr.closeReturnPgon(0);
  }
}
