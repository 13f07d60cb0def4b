// How each attribute of a bitmap is asked for and set, for the experiments that set one again.
import type { Part } from "../../contract/effects.ts";
import type { SyncGpr } from "../../contract/gpr.ts";
import { type Routine, routineOf } from "../../contract/routines.ts";

export interface Attribute {
  part: Part;
  inquiry: Routine;
  setter: Routine;
  /** The arguments of each call of the setter that it takes to set what the inquiry said. */
  settings(answer: unknown): unknown[][];
}

function attribute<Inquiry extends keyof SyncGpr>(
  part: Part,
  inquiry: Inquiry,
  setter: keyof SyncGpr,
  settings: (answer: ReturnType<SyncGpr[Inquiry]>) => unknown[][] = (answer) => [[answer]],
): Attribute {
  return { part, inquiry: routineOf(inquiry), setter: routineOf(setter), settings: settings as Attribute["settings"] };
}

export const attributes: Attribute[] = [
  attribute("current bitmap", "inqBitmap", "setBitmap"),
  attribute("coordinate origin", "inqCoordinateOrigin", "setCoordinateOrigin"),
  attribute("current position", "inqCp", "move", ({ x, y }) => [[x, y]]),
  attribute("clip window", "inqConstraints", "setClipWindow", ({ window }) => [[window]]),
  attribute("clipping switch", "inqConstraints", "setClippingActive", ({ active }) => [[active]]),
  attribute("plane mask", "inqConstraints", "setPlaneMask", ({ planeMask }) => [[planeMask]]),
  attribute("raster ops", "inqRasterOps", "setRasterOp", (ops) => [...ops.entries()]),
  attribute("draw value", "inqDrawValue", "setDrawValue"),
  attribute("fill value", "inqFillValue", "setFillValue"),
  attribute("fill background value", "inqFillBackgroundValue", "setFillBackgroundValue"),
  attribute("text value", "inqTextValues", "setTextValue", ({ text }) => [[text]]),
  attribute("text background value", "inqTextValues", "setTextBackgroundValue", ({ background }) => [[background]]),
  attribute("text path", "inqTextPath", "setTextPath"),
];
