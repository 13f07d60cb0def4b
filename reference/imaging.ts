import type { ImagingFormat, Window } from "../conformance/contract/types.ts";
import { pixelsOf } from "./bitmaps/storage.ts";
import { smaller } from "./geometry.ts";
import { colorSession, requireBorrowed, sessionOf } from "./lookup.ts";
import { refuse } from "./refusal.ts";
import type { Bitmap, Dimensions, Workstation } from "./state.ts";

export function setImagingFormat(station: Workstation, format: ImagingFormat): void {
  requireBorrowed(station);
  const session = colorSession(station);
  if (format !== "interactive" && format !== station.hardware.imagingFormat) {
    refuse("wrong_display_hardware", `${station.display} has no format ${format}`);
  }
  session.format = format;
  session.colorFrame = 0;
}

export function inqImagingFormat(station: Workstation): ImagingFormat {
  return sessionOf(station).format;
}

export function selectColorFrame(station: Workstation, frame: number): void {
  requireBorrowed(station);
  const session = colorSession(station);
  if (session.format === "imaging_1024x1024x8") refuse("illegal_when_imaging", "this format has no hidden half");
  if (frame !== 0 && frame !== 1) refuse("coord_out_of_bounds", `colour frame ${frame} is not 0 or 1`);
  session.colorFrame = frame;
}

/** An imaging format spreads each pixel over several places in display memory. Apollo's own layout is not known. */
const layouts = {
  imaging_1024x1024x8: [{ x: 0, y: 0, shift: 0 }, { x: 0, y: 1024, shift: 4 }],
  imaging_512x512x24: [{ x: 0, y: 0, shift: 16 }, { x: 512, y: 0, shift: 8 }, { x: 0, y: 1024, shift: 0 }],
};

/** The borrowed bitmap while imaging, as interactive bitmaps that each hold some bits of every pixel. */
export function imageSlices(station: Workstation, bitmap: Bitmap): { slice: Bitmap; shift: number }[] {
  const format = sessionOf(station).format as keyof typeof layouts;
  const side = format === "imaging_512x512x24" ? 512 : 1024;
  const reachesHiddenHalf = bitmap.size.height > 1024;
  const size = smaller(bitmap.size, { width: side, height: reachesHiddenHalf ? 1024 : side });
  const { planes } = station.hardware;
  return layouts[format].map(({ shift, ...corner }) => ({ slice: { ...bitmap, size, planes, corner }, shift }));
}

function isImage(station: Workstation, bitmap: Bitmap): boolean {
  return bitmap.place === "borrowed" && (station.session?.format ?? "interactive") !== "interactive";
}

/** The size and depth of any bitmap, in the format in force. */
export function dimensionsOf(station: Workstation, bitmap: Bitmap): Dimensions {
  if (!isImage(station, bitmap)) return bitmap;
  const slices = imageSlices(station, bitmap);
  const [{ slice }] = slices;
  return { size: slice.size, planes: slices.length * slice.planes };
}

/** A rectangle of any bitmap, as the format in force reads it. */
export function valuesOf(station: Workstation, bitmap: Bitmap, window: Window): Uint32Array {
  if (!isImage(station, bitmap)) return pixelsOf(bitmap, window);
  return imageSlices(station, bitmap)
    .map(({ slice, shift }) => pixelsOf(slice, window).map((bits) => bits << shift))
    .reduce((values, bits) => values.map((value, index) => value | bits[index]));
}
