// Sessions and displays, as later programs expect them.
import { enumerations, type Mode, type Position, type Size } from "../../conformance/contract/types.ts";
import { ORIGIN, windowAt } from "../geometry.ts";
import { bitmapOf } from "../lookup.ts";
import { refuse } from "../refusal.ts";
import { unless } from "./refusals.ts";
import type { LaterWorkstation } from "./state.ts";
import { padOf } from "./streams.ts";
import { characteristics } from "./table.ts";

const controllers = { bw_800x1024: 1, bw_1024x800: 2, color_1024x1024x4: 3, color_1024x1024x8: 3 };
const PIXELS_PER_CM = 35;

export function init(station: LaterWorkstation, mode: Mode, unit: number, size: Size, hiPlane: number): number {
  if (!enumerations.mode.includes(mode)) refuse("wrong_display_hardware", `no display of 1984 has the mode ${mode}`);
  // A frame's values go to the screen whole. With fewer planes, its text of value 0 would be lost in the background.
  return station.plain.gpr.init(mode, unit, size, mode === "frame" ? 7 : hiPlane);
}

/** Later releases let init's bitmap be freed. Here it lasts until terminate. */
export function deallocateBitmap(station: LaterWorkstation, bitmap: number): void {
  unless("cant_deallocate", () => station.plain.gpr.deallocateBitmap(bitmap), () => {});
}

export function inqBitmapPosition(station: LaterWorkstation, bitmap: number): Position {
  const { x, y } = bitmapOf(station, bitmap).pad?.bounds ?? ORIGIN;
  return { x, y };
}

function describeDisplay(station: LaterWorkstation, mode: string, unit: number): Record<string, number> {
  // Programs count the displays by asking about one unit after another, until one has no controller.
  if (mode.startsWith("borrow") && unit > 1) return {};
  const { visible, memory, planes } = station.hardware;
  const window = /direct|frame/.test(mode) ? padOf(station, unit).bounds : windowAt(ORIGIN, visible);
  const isColor = planes > 1;
  const zoom = isColor ? 16 : 1;
  return {
    controller_type: controllers[station.display],
    x_window_origin: window.x,
    y_window_origin: window.y,
    x_window_size: window.width,
    y_window_size: window.height,
    x_visible_size: visible.width,
    y_visible_size: visible.height,
    x_extension_size: memory.width,
    y_extension_size: memory.height,
    x_total_size: memory.width,
    y_total_size: memory.height,
    x_pixels_per_cm: PIXELS_PER_CM,
    y_pixels_per_cm: PIXELS_PER_CM,
    n_planes: planes,
    n_buffers: 1,
    x_zoom_max: zoom,
    y_zoom_max: zoom,
    video_refresh_rate: 60,
    n_primaries: isColor ? 3 : 1,
    lut_width_per_primary: isColor ? 8 : 0,
    invert: isColor ? 0 : 2,
    num_lookup_tables: Number(isColor),
  };
}

/** `length` and `returned` are in bytes. */
export function inqDispCharacteristics(
  station: LaterWorkstation,
  mode: string,
  unit: number,
  length: number,
): { fields: number[]; returned: number } {
  const described = describeDisplay(station, mode, unit);
  const fields = characteristics.map((name) => described[name] ?? 0).slice(0, Math.max(0, length) >> 1);
  return { fields, returned: 2 * fields.length };
}
