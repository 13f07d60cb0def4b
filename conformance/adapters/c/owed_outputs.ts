// How much of an output a call may write, and how much of it a call that succeeds must write.
import type { Routine } from "../../contract/routines.ts";
import type { Window } from "../../contract/types.ts";
import { carriesData, countOf, type Values } from "./codec.ts";
import type { CArgument } from "./layout.ts";
import type { KnownBitmaps } from "../library/known_bitmaps.ts";

/** The header of 1987 has this many, where the manual has 8. */
const LATER_RASTER_OPS = 32;
const LINE_PATTERN_WORDS = 4;

/** The number of elements for which an argument has room. `values` holds the inputs. */
export function roomFor({ parameter, extent }: CArgument, values: Values): number {
  if (parameter.type === "rasterOps") return LATER_RASTER_OPS;
  if (parameter.type === "linePattern") return LINE_PATTERN_WORDS;
  return countOf(extent, values);
}

function isOnCurrentBitmap({ x, y, width, height }: Window, { current: { size } }: KnownBitmaps): boolean {
  return x >= 0 && y >= 0 && x + width <= size.width && y + height <= size.height;
}

/** The number of elements, from the first, that must be written. `values` holds the inputs and the outputs. */
export function owedCount(routine: Routine, argument: CArgument, values: Values, bitmaps: KnownBitmaps): number {
  const { name, extent, parameter, part } = argument;
  const all = countOf(extent, values);
  if (part === "length") return all;
  if (routine.key === "inqLinestyle" && name === "scale" && values.style === "solid") return 0;
  switch (parameter.type) {
    case "eventData":
      return carriesData(values.type) ? all : 0;
    case "position":
      return values.type === "no_event" ? 0 : all;
    case "string":
      return Math.min(all, values[`${name}Length`] as number);
    case "linePattern":
      return countOf({ bitsIn: "length" }, values);
    case "rasterOps":
      return Math.min(all, bitmaps.current.planes, routine.key === "inqCursor" ? bitmaps.displayPlanes : all);
    case "colors":
      // What lies past the end of the map is open.
      return Math.min(all, 2 ** bitmaps.displayPlanes - ((values.start as number) >>> 0));
    case "pixels":
      // So is a window that is not wholly on the bitmap.
      return routine.group === "host" || isOnCurrentBitmap(values.window as Window, bitmaps) ? all : 0;
    default:
      return all;
  }
}
