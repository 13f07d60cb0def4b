// Formats, colours and the other settings of the display hardware.

import { FORMATS, SIDE } from "../display.ts";
import { clamp, rectangleAt, ZERO } from "../geometry.ts";
import { refuse } from "../refuse.ts";
import { isBorrowing, type Session } from "../session.ts";
import type { Workstation } from "../workstation.ts";
import type { Gpr } from "./routines.ts";

type Routines = Pick<
  Gpr,
  | "setImagingFormat"
  | "inqImagingFormat"
  | "selectColorFrame"
  | "colorZoom"
  | "setColorMap"
  | "inqColorMap"
  | "remapColorMemory"
  | "remapColorMemory1"
  | "enableDirectAccess"
  | "waitFrame"
>;

const LARGEST_ZOOM = 16;

export function displayRoutines(station: Workstation): Routines {
  function needColor(): Session {
    const session = station.needSession();
    return station.hardware.depth > 1 ? session : refuse("wrong_display_hardware");
  }

  function needBorrowed({ mode }: Session): void {
    if (!isBorrowing(mode)) refuse("must_borrow_display");
  }

  function remap(plane: number, half: number): void {
    const session = needColor();
    const { depth, planeSize, lineWidth } = station.screen.memory;
    if (plane >= depth) refuse("invalid_plane");
    session.mappedStart = plane * planeSize + half * SIDE * lineWidth;
  }

  return {
    setImagingFormat(format) {
      const session = station.needSession();
      const isImaging = format !== "interactive";
      if (isImaging && format !== station.hardware.imaging) refuse("wrong_display_hardware");
      needBorrowed(session);
      const { screen } = station;
      screen.format = format;
      screen.half = 0;
      const { side, layers } = FORMATS[format];
      const { home, canvas } = session;
      home.layers = layers;
      home.place(rectangleAt(ZERO, isImaging ? { width: side, height: side } : screen.memory));
      canvas.compiled.clip = undefined;
    },
    inqImagingFormat() {
      station.needSession();
      return station.format;
    },
    selectColorFrame(frame) {
      needBorrowed(needColor());
      if (station.format === "imaging_1024x1024x8") refuse("illegal_when_imaging");
      station.screen.half = frame & 1;
    },
    colorZoom(xFactor, yFactor) {
      needBorrowed(needColor());
      station.screen.zoom = { x: clamp(xFactor, 1, LARGEST_ZOOM), y: clamp(yFactor, 1, LARGEST_ZOOM) };
    },
    setColorMap: (start, colors) => station.needSession().colors.set(start, colors),
    inqColorMap: (start, count) => Array.from(station.needSession().colors.palette.subarray(start, start + count)),
    remapColorMemory: (plane) => remap(plane, 0),
    remapColorMemory1: (plane) => remap(plane, 1),
    // There is nothing to wait for: whoever looks at the memory or the screen flushes the batch.
    enableDirectAccess() {
      station.needSession();
    },
    waitFrame() {
      station.needSession();
    },
  };
}
