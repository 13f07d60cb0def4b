// The other later routines, and the habits of later releases that programs count on.
import { hardware } from "../../../conformance/contract/displays.ts";
import type { CompleteMachine } from "../../../conformance/contract/implementation.ts";
import { GprError } from "../../../conformance/contract/statuses.ts";
import {
  enumerations,
  type EventType,
  type InputEvent,
  type Mode,
  type Size,
} from "../../../conformance/contract/types.ts";
import { ORIGIN } from "../../../reference/geometry.ts";
import { characteristics } from "../calls.ts";
import { type Layer, type Warn, windowOf } from "./pads.ts";

function unless<T>(status: string, action: () => T, instead: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof GprError && error.status === status) return instead();
    throw error;
  }
}

/** By the last number in the name, which is usually the font's height. */
function standInFor(path: string): string {
  const height = Number(path.match(/(\d+)\D*$/)?.[1] ?? 13);
  return height <= 7
    ? "f5x7"
    : height <= 11
    ? "f5x9"
    : /\.b\b/i.test(path)
    ? "f7x13.b"
    : height <= 16
    ? "f7x13"
    : "f9x15";
}

function describeDisplay({ gpr, host }: CompleteMachine, mode: string, unit: number): number[] {
  const display = gpr.inqConfig();
  const { visible, memory, planes } = hardware[display];
  const window = /direct|frame/.test(mode) ? host.windowBounds(windowOf(unit)) : { ...ORIGIN, ...visible };
  const isColor = planes > 1;
  const axis = (name: "x" | "y", extent: "width" | "height"): object => ({
    [`${name}_window_origin`]: window[name],
    [`${name}_window_size`]: window[extent],
    [`${name}_visible_size`]: visible[extent],
    [`${name}_extension_size`]: memory[extent],
    [`${name}_total_size`]: memory[extent],
    [`${name}_pixels_per_cm`]: 35,
    [`${name}_zoom_max`]: isColor ? 16 : 1,
  });
  const fields: Record<string, number> = {
    ...axis("x", "width"),
    ...axis("y", "height"),
    controller_type: isColor ? 3 : display === "bw_800x1024" ? 1 : 2,
    n_planes: planes,
    n_buffers: 1,
    video_refresh_rate: 60,
    n_primaries: isColor ? 3 : 1,
    lut_width_per_primary: isColor ? 8 : 0,
    invert: isColor ? 0 : 2,
    num_lookup_tables: Number(isColor),
  };
  return characteristics.map((name) => fields[name] ?? 0);
}

/** locator_update is a locator event by another name, and no dial is ever turned. */
function laterInput({ gpr }: CompleteMachine): Layer {
  let locatorName = "locator";
  const named = (event: InputEvent): object => event.type === "locator" ? { ...event, type: locatorName } : event;
  const plain = (type: string): EventType => type.replace("_update", "") as EventType;
  return {
    enableInput(type: string, keys: string): void {
      if (plain(`${type}`) === "locator") locatorName = type;
      if (type !== "dial") gpr.enableInput(plain(`${type}`), keys);
    },
    disableInput: (type: string) => type !== "dial" && gpr.disableInput(plain(`${type}`)),
    eventWait: () => gpr.eventWait().then(named),
    condEventWait: () => named(gpr.condEventWait()),
    setObscuredOpt: (option: string) =>
      gpr.setObscuredOpt(option === "input_ok_if_obs" ? "block_if_obs" : option as "ok_if_obs"),
  };
}

/** `unseen` is the same workstation, for calls that stay out of the trace. */
export function laterRoutines(machine: CompleteMachine, unseen: CompleteMachine, warn: Warn): Layer {
  const { gpr } = machine;
  const windows = new Map<number, number>();
  const files = new Map<number, { path: string; colors: (number | null)[] }>();
  return {
    ...laterInput(machine),
    init(mode: Mode, unit: number, size: Size, hiPlane: number): number {
      if (!enumerations.mode.includes(mode)) {
        throw new GprError("wrong_display_hardware", `no display of 1984 has the mode ${mode}`);
      }
      // A frame's values go to the screen whole. With fewer planes, its text of value 0 would be lost in the background.
      const bitmap = gpr.init(mode, unit, size, mode === "frame" ? 7 : hiPlane);
      if (mode === "direct" || mode === "frame") windows.set(bitmap, windowOf(unit));
      return bitmap;
    },
    // Later releases let init's bitmap be freed. Here it lasts until terminate.
    deallocateBitmap: (bitmap: number) => unless("cant_deallocate", () => gpr.deallocateBitmap(bitmap), () => {}),
    loadFontFile: (path: string) =>
      unless("file_not_found", () => gpr.loadFontFile(path.replace(/[ \0]+$/, "")), () => {
        const font = gpr.loadFontFile(standInFor(path));
        warn(`there is no font "${path}"; the stand-in for ${standInFor(path)} takes its place`);
        return font;
      }),
    inqDispCharacteristics(mode: string, unit: number, length: number): object {
      const fields = describeDisplay(unseen, mode, unit).slice(0, Math.max(0, length) >> 1);
      return { fields, returned: 2 * fields.length };
    },
    setPlaneMask32: (mask: number) => gpr.setPlaneMask(mask & 0xffff),
    inqBitmapPosition(bitmap: number): object {
      unseen.gpr.inqBitmapDimensions(bitmap);
      return windows.has(bitmap) ? unseen.host.windowBounds(windows.get(bitmap)!) : ORIGIN;
    },
    openBitmapFile(...args: Parameters<typeof gpr.openBitmapFile>): object {
      const opened = gpr.openBitmapFile(...args);
      files.set(opened.bitmap, { path: args[1], colors: [] });
      return opened;
    },
    // A bitmap file of 1984 has no place for a map, so it goes beside the file.
    setBitmapFileColorMap(bitmap: number, start: number, colors: number[]): void {
      const file = files.get(bitmap);
      if (!file) throw new GprError(0x06010031, `bitmap ${bitmap} is not a file's`);
      if (start < 0 || start + colors.length > 256) {
        throw new GprError("illegal_pixel_values", `${colors.length} entries from ${start}`);
      }
      colors.forEach((color, index) => file.colors[start + index] = color & 0xffffff);
      const text = JSON.stringify({ format: "gpr-color-map", version: 1, colors: file.colors });
      if (file.path !== "") unseen.host.writeFile(`${file.path}.colors.json`, new TextEncoder().encode(`${text}\n`));
    },
  };
}
