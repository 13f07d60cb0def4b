// Faults in which a routine does its own work, and also disturbs a setting that is not its own.
import { effects, mayChange, type Part } from "../../contract/effects.ts";
import type { SyncGpr } from "../../contract/gpr.ts";
import { routineOf } from "../../contract/routines.ts";
import { BACKGROUND, type Mode, NIL } from "../../contract/types.ts";
import type { fc } from "../../packages/fast_check.ts";
import { borrowed, inDisplayMemory, onScreen, windowed } from "../../rules/support/settings.ts";
import { range, ZERO } from "../../runner/geometry.ts";
import { around, boundsOf, type Inner, onBitmap, under, unlessRefused, wrapper } from "../wrapper.ts";
import { type GeneratedFault, pick } from "./generated_fault.ts";

type Key = keyof SyncGpr;
type Disturbance = (m: Inner) => unknown;

function flipPixel(m: Inner): void {
  const dot = { x: 0, y: 0, width: 1, height: 1 };
  under(m, { clipping: false, origin: ZERO, mask: 0xffff }, () => m.writePixels([m.readPixels(dot)[0] ^ 1], dot));
}

function onInitial(disturb: Disturbance): Disturbance {
  return (m) => m.inqBitmap() !== m.initial && onBitmap(m, m.initial, () => disturb(m));
}

/** A reset is the harder to see, since it shows only if the setting did not have its default. */
export const disturbances: Partial<Record<Part, Record<string, Disturbance>>> = {
  "coordinate origin": { resets: (m) => m.setCoordinateOrigin(ZERO) },
  "clip window": { resets: (m) => m.setClipWindow(boundsOf(m)) },
  "clipping switch": {
    "switches off": (m) => m.setClippingActive(false),
    "switches on": (m) => m.setClippingActive(true),
  },
  "plane mask": { resets: (m) => m.setPlaneMask(0xffff) },
  "raster ops": {
    "resets": (m) =>
      range(m.inqBitmapDimensions(m.inqBitmap()).hiPlane + 1).forEach((plane) => m.setRasterOp(plane, 3)),
    "resets the last of": (m) => m.setRasterOp(m.inqBitmapDimensions(m.inqBitmap()).hiPlane, 3),
  },
  "draw value": {
    "resets": (m) => m.setDrawValue(1),
    "copies the fill value to": (m) => m.setDrawValue(m.inqFillValue()),
  },
  "dashes": { resets: (m) => m.setLinestyle("solid", 1) },
  "fill value": {
    "resets": (m) => m.setFillValue(1),
    "copies the draw value to": (m) => m.setFillValue(m.inqDrawValue()),
  },
  "fill background value": { resets: (m) => m.setFillBackgroundValue(BACKGROUND) },
  "tile": { resets: (m) => m.setFillPattern(NIL, 1) },
  "font": { replaces: (m) => m.setTextFont(m.replicateFont(m.inqText().font)) },
  "text path": { resets: (m) => m.setTextPath("right") },
  "text value": { resets: (m) => m.setTextValue(1) },
  "text background value": { resets: (m) => m.setTextBackgroundValue(BACKGROUND) },
  "enabled events": { "drops keys from": (m) => m.disableInput("keystroke") },
  "current bitmap": { resets: (m) => m.setBitmap(m.initial) },
  "choice of block": { resets: (m) => m.setAttributeBlock(m.allocateAttributeBlock()) },
  "current position": { resets: (m) => m.move(0, 0) },
  "pixels": { "flips one of": flipPixel },
  "other bitmaps and blocks": {
    "flips a pixel in one of": onInitial(flipPixel),
    "resets a draw value in one of": onInitial((m) => m.setDrawValue(1)),
  },
  "character widths": { changes: (m) => m.setCharacterWidth(m.inqText().font, "H", 7) },
  "horizontal spacing": { resets: (m) => m.setHorizontalSpacing(m.inqText().font, 0) },
  "space size": { changes: (m) => m.setSpaceSize(m.inqText().font, 7) },
  "colour map": {
    "resets the first entry of": (m) => m.setColorMap(0, [0]),
    "resets the last entry of": (m) => m.planes > 1 && m.setColorMap(2 ** m.planes - 1, [0xffffff]),
  },
  "zoom": { resets: (m) => m.colorZoom(1, 1) },
  "cursor switch": { "switches off": (m) => m.setCursorActive(false), "switches on": (m) => m.setCursorActive(true) },
  "cursor position": { resets: (m) => m.setCursorPosition(ZERO) },
  "cursor origin": { resets: (m) => m.setCursorOrigin(ZERO) },
  "cursor pattern": {
    blanks: (m) => m.setCursorPattern(m.allocateBitmap({ width: 16, height: 16 }, 0, m.allocateAttributeBlock())),
  },
  "window id": { resets: (m) => m.setWindowId("A") },
  "obscured option": { resets: (m) => m.setObscuredOpt("error_if_obs") },
};

/** The routines and settings that the sources give to only some modes. */
const modesOf: Partial<Record<Key | Part, Mode[]>> = {
  "setImagingFormat": borrowed,
  "selectColorFrame": borrowed,
  "colorZoom": borrowed,
  "remapColorMemory": inDisplayMemory,
  "remapColorMemory1": inDisplayMemory,
  "allocateHdmBitmap": inDisplayMemory,
  "setWindowId": windowed,
  "inqWindowId": windowed,
  "setAutoRefresh": ["direct"],
  "setObscuredOpt": ["direct"],
  "inqVisList": ["direct"],
  "zoom": borrowed,
  "window id": windowed,
  "obscured option": ["direct"],
};

function canMeet(key: Key, part: Part): boolean {
  return (modesOf[key] ?? onScreen).some((mode) => (modesOf[part] ?? onScreen).includes(mode));
}

/** Each routine with each setting that it must keep. init and terminate begin and end them all. */
export const disturbanceSites: { key: Key; part: Part }[] = (Object.keys(effects) as Key[])
  .filter((key) => !mayChange(key).includes("session"))
  .flatMap((key) => (Object.keys(disturbances) as Part[]).map((part) => ({ key, part })))
  .filter(({ key, part }) => !mayChange(key).includes(part) && canMeet(key, part));

export function disturbing(key: Key, part: Part, how = Object.keys(disturbances[part]!)[0]): GeneratedFault {
  const routine = routineOf(key).name;
  const name = `${routine} ${how} the ${part}`;
  const apply = wrapper(name, (m) =>
    around(m, [key], (call) => {
      const disturb = (result: unknown): unknown => {
        unlessRefused(() => disturbances[part]![how](m));
        return result;
      };
      const result = call();
      return result instanceof Promise ? result.then(disturb) : disturb(result);
    }));
  return { name, routine, apply };
}

export function disturbanceFault(random: fc.Random): GeneratedFault {
  const { key, part } = pick(random, disturbanceSites);
  return disturbing(key, part, pick(random, Object.keys(disturbances[part]!)));
}
