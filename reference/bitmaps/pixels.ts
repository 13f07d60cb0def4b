import type { Window } from "../../conformance/contract/types.ts";
import { type Brush, brushFor, copies, createBrush, inkFor, output } from "../brush.ts";
import { fillWindow, writeRows } from "../fast_paths.ts";
import { isEmpty, isWithin } from "../geometry.ts";
import { imageSlices } from "../imaging.ts";
import { currentAttributes, currentBitmap, notOnFrame, requireInteractive, sessionOf } from "../lookup.ts";
import { allOnes } from "../raster.ts";
import { refuse } from "../refusal.ts";
import type { Workstation } from "../state.ts";
import { pixelsOf } from "./storage.ts";

export function readPixels(station: Workstation, window: Window): Uint32Array {
  requireInteractive(station);
  const bitmap = notOnFrame(currentBitmap(station));
  if (!isWithin(bitmap.size, window)) {
    refuse("source_out_of_bounds", `(${window.x}, ${window.y}) is outside the bitmap`);
  }
  return pixelsOf(bitmap, window);
}

/** Writes the bits of each value that start at `shift`. */
function writeBits(brush: Brush, pixels: ArrayLike<number>, window: Window, shift: number, planes: number): void {
  // Making bytes of them is a quick way to take the lowest eight.
  const inks = new Uint8Array(pixels);
  const ones = allOnes(planes);
  if (shift > 0 || planes < 8) { for (let at = 0; at < inks.length; at++) inks[at] = pixels[at] >> shift & ones; }
  writeRows(
    brush,
    window,
    (x, y, width) => new Uint8Array(inks.buffer, (y - window.y) * window.width + x - window.x, width),
  );
}

export function writePixels(station: Workstation, pixels: ArrayLike<number>, window: Window): void {
  const bitmap = notOnFrame(currentBitmap(station));
  const attributes = currentAttributes(station);
  const count = isEmpty(window) ? 0 : window.width * window.height;
  if (pixels.length < count) {
    throw new RangeError(`write_pixels: pixels must have ${count} values, but has ${pixels.length}`);
  }
  if (!attributes.clipping && !isWithin(bitmap.size, window)) {
    refuse("dest_out_of_bounds", `(${window.x}, ${window.y}) is outside the bitmap, and clipping is off`);
  }
  if (sessionOf(station).format === "interactive" || bitmap.place !== "borrowed") {
    return writeBits(brushFor(station), pixels, window, 0, bitmap.planes);
  }
  for (const { slice, shift } of imageSlices(station, bitmap)) {
    // The 16-bit mask has no bits for the top eight planes, which are never protected.
    const planeMask = (attributes.planeMask | 0xff0000) >> shift;
    writeBits(createBrush(slice, { ...attributes, planeMask }, {}), pixels, window, shift, slice.planes);
  }
}

export function clear(station: Workstation, value: number): void {
  const brush = brushFor(station);
  const ink = inkFor(station, value);
  if (ink === undefined) return;
  if (brush.frame) brush.frame.hasBlt = false;
  if (brush.frame && copies(brush)) brush.frame.calls = [];
  output(brush, () => fillWindow(brush, brush.bounds, ink));
}
