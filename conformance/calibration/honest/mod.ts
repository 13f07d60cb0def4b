import { onePosition, originMovesReading, originMovesWriting, refusesLargeClip } from "../open/attributes.ts";
import { littersUncleared, widerLines } from "../open/bitmaps.ts";
import { keepsUpperPlanes } from "../open/blt.ts";
import { startsActive } from "../open/cursor.ts";
import { otherDescriptors } from "../open/descriptors.ts";
import { clipsWithNoDisplay, littersWithNoDisplay } from "../open/modes.ts";
import { type Change, type Wrapper, wrapper } from "../wrapper.ts";
import { incremental, rounding } from "./algorithms.ts";
import { clippingFirst } from "./clipping_first.ts";
import { rasterising } from "./rasteriser.ts";
import { plainFrames, rasterisingInMemory } from "./literal_readings.ts";

function together(name: string, changes: Change[]): Wrapper {
  return (inner) => ({
    ...changes.reduce((implementation, change) => wrapper(name, change)(implementation), inner),
    name,
  });
}

/** Implementations that differ from the reference only where the sources leave room. They pass under `--strict`. */
export const honestVariants: Record<string, Wrapper> = {
  "other choices": together("other choices", [
    startsActive,
    clipsWithNoDisplay,
    littersWithNoDisplay,
    widerLines,
    littersUncleared,
    onePosition,
    originMovesReading,
    originMovesWriting,
    refusesLargeClip,
    keepsUpperPlanes,
    otherDescriptors,
  ]),
  "an incremental rasteriser": wrapper("incremental rasteriser", rasterising(incremental)),
  "a rounding rasteriser": wrapper("rounding rasteriser", rasterising(rounding)),
};

/** Implementations that break nothing in the guide or the pages, but do break inferred rules. They are only warned. */
export const lawfulVariants: Record<string, Wrapper> = {
  "clips before it rasterises": wrapper("clipping first", clippingFirst),
  "rasterises otherwise in memory than on the screen": wrapper("two rasterisers", rasterisingInMemory(rounding)),
};

/** It keeps to the guide's word on frames, which later pages soften. It passes the guide rules. */
export const guideOnlyVariant: Wrapper = wrapper("plain frames", plainFrames);
