// The calls that programs need beyond 1984 and that go to the workstation. No rule is about them.
import { type CArgument, layoutOf } from "../../conformance/adapters/c_layout.ts";
import type { ParameterText } from "../../conformance/contract/routine_table.ts";
import { allCalls, describeRoutine, type Routine } from "../../conformance/contract/routines.ts";
import { enumerations } from "../../conformance/contract/types.ts";

function described(prefix: string, table: Record<string, ParameterText[]>): Routine[] {
  return Object.entries(table).map(([key, parameters]) => describeRoutine("gpr", key, { parameters }, prefix));
}

// A pad's window has the layout of GPR's, but with y first.
// deno-fmt-ignore
const laterCalls: Routine[] = [
  ...described("gpr_$", {
    inqDispCharacteristics: ["in mode: mode", "in unit: stream", "in length: int16", "out fields: words", "out returned: int16"],
    rasterOpPrimSet: ["in classes: bits16"],
    setBitmapFileColorMap: ["in bitmap: bitmap", "in start: int16", "in colors: colors"],
    inqBitmapPosition: ["in bitmap: bitmap", "out position: position"],
    setDrawWidth: ["in width: int16"],
    inqDrawWidth: ["out width: int16"],
    setPlaneMask32: ["in mask: count"],
    setRasterOpMask: ["in planes: count", "in op: uint16"],
  }),
  ...described("pad_$", {
    createWindow: ["in name: string", "in type: int16", "in unit: int16", "in window: window", "out stream: stream"],
    create: ["in name: string", "in type: int16", "in parent: stream", "in side: int16", "in options: int16", "in size: int16", "out stream: stream"],
    setAutoClose: ["in stream: stream", "in number: int16", "in closes: boolean"],
    setScale: ["in stream: stream", "in x: int16", "in y: int16"],
    inqWindows: ["in stream: stream", "out windows: windows", "in capacity: int16", "out total: int16"],
    inqFont: ["in stream: stream", "out width: int16", "out height: int16", "out name: string", "in capacity: int16"],
    setFullWindow: ["in stream: stream", "in number: int16", "in window: window"],
    inqFullWindow: ["in stream: stream", "in number: int16", "out window: window"],
    setBorder: ["in stream: stream", "in number: int16", "in hasBorder: boolean"],
    makeInvisible: ["in stream: stream", "in number: int16"],
    selectWindow: ["in stream: stream", "in number: int16"],
    dmCmd: ["in stream: stream", "in command: string"],
    isa: ["in stream: stream"],
  }),
  ...described("stream_$", { delete: ["in stream: stream"] }),
];

/** The hook with which `gpr check --library` gets a fresh workstation. */
export const bootHook: Routine = describeRoutine("host", "boot", { parameters: ["in display: display"] }, "gpr_kit_");

export const forwardedCalls: Routine[] = [...allCalls, ...laterCalls, bootHook];

export function argumentsOf(routine: Routine): CArgument[] {
  const layout = layoutOf(routine);
  // Here alone, something stands between a string and its length.
  return routine.symbol === "pad_$inq_font" ? [...layout.slice(0, -2), layout.at(-1)!, layout.at(-2)!] : layout;
}

/** The enumerations as the header of 1987 has them. */
// deno-fmt-ignore
export const laterMembers: Record<keyof typeof enumerations, readonly string[]> = {
  ...enumerations,
  mode: [...enumerations.mode, "direct_rgb", "borrow_rgb", "borrow_rgb_nc"],
  eventType: [...enumerations.eventType, "locator_update", "dial"],
  obscuredOption: [...enumerations.obscuredOption, "input_ok_if_obs"],
  display: [
    ...enumerations.display, "color_1024x800x4", "color_1024x800x8", "color_1280x1024x8", "color1_1024x800x8",
    "color2_1024x800x4", "bw_1280x1024", "color2_1024x800x8", "bw5_1024x800", "color2_1280x1024x8",
  ],
};

/** The fields of `gpr_$disp_char_t`, 16 bits each. */
// deno-fmt-ignore
export const characteristics = [
  "controller_type", "accelerator_type", "x_window_origin", "y_window_origin", "x_window_size", "y_window_size",
  "x_visible_size", "y_visible_size", "x_extension_size", "y_extension_size", "x_total_size", "y_total_size",
  "x_pixels_per_cm", "y_pixels_per_cm", "n_planes", "n_buffers", "delta_x_per_buffer", "delta_y_per_buffer",
  "delta_planes_per_buffer", "mem_overlaps", "x_zoom_max", "y_zoom_max", "video_refresh_rate", "n_primaries",
  "lut_width_per_primary", "avail_formats", "avail_access", "access_address_space", "invert", "num_lookup_tables",
  "rgb_color",
] as const;

/** Bitmap pointers are given as addresses from here on, where nothing is mapped, so that using one can be explained. */
export const POINTER_BASE = 0x600000000000n;
export const POINTER_STEP = 1n << 24n;
export const WIRE_VERSION = 1;
