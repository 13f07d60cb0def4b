// The calls, types and statuses that programs need beyond 1984. No rule is about them.
import { keys } from "../../conformance/contract/keys.ts";
import type { ParameterText } from "../../conformance/contract/routine_table.ts";
import { describeRoutine, type Routine } from "../../conformance/contract/routines.ts";
import { enumerations } from "../../conformance/contract/types.ts";

type Table = Record<string, ParameterText[]>;

function described(prefix: string, table: Table): Routine[] {
  return Object.entries(table).map(([key, parameters]) => describeRoutine("gpr", key, { parameters }, prefix));
}

// deno-fmt-ignore
const gprCalls = {
  inqDispCharacteristics: ["in mode: mode", "in unit: stream", "in length: int16", "out fields: words", "out returned: int16"],
  rasterOpPrimSet: ["in classes: bits16"],
  setBitmapFileColorMap: ["in bitmap: bitmap", "in start: int16", "in colors: colors"],
  inqBitmapPosition: ["in bitmap: bitmap", "out position: position"],
  setDrawWidth: ["in width: int16"],
  inqDrawWidth: ["out width: int16"],
  setPlaneMask32: ["in mask: count"],
  setRasterOpMask: ["in planes: count", "in op: uint16"],
  setQuitEvent: ["in type: eventType", "in code: char"],
} satisfies Table;

// A pad's window has the layout of GPR's, but with y first.
// deno-fmt-ignore
const padCalls = {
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
} satisfies Table;

const streamCalls = { delete: ["in stream: stream"], close: ["in stream: stream"] } satisfies Table;

const driverCalls = { setQuitChar: ["in code: char"] } satisfies Table;

/** The keys of the later calls, by the prefix of their names. */
export interface LaterKeys {
  gpr_$: keyof typeof gprCalls;
  pad_$: keyof typeof padCalls;
  stream_$: keyof typeof streamCalls;
  smd_$: keyof typeof driverCalls;
}

export const laterCalls: Routine[] = [
  ...described("gpr_$", gprCalls),
  ...described("pad_$", padCalls),
  ...described("stream_$", streamCalls),
  ...described("smd_$", driverCalls),
];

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

export const laterStatuses = {
  bitmap_not_a_file_bitmap: 0x06010031,
  no_color_map_in_file: 0x06010032,
  incorrect_decomp_tech: 0x06010033,
  no_reset_decomp_in_pgon: 0x06010034,
  specific_nonzero_only: 0x06010035,
  arc_overflow_16bit_bounds: 0x06010036,
  invalid_virt_dev_id: 0x06010037,
  bad_decomp_tech: 0x06010038,
  empty_rop_prim_set: 0x06010039,
  rop_sets_not_equal: 0x0601003a,
  must_have_display: 0x0601003b,
  style_call_not_active: 0x0601003c,
  no_more_fast_buffers: 0x0601003d,
  input_buffer_overflow: 0x0601003e,
};

/** Apollo's insert gives stream_not_pad, no_such_window and how many there are. The rest is a model's recollection. */
// deno-fmt-ignore
const PAD_STATUSES = [
  "stream_not_pad", "not_input", "id_oor", "stream_not_open", "not_transcript", "not_raw", "voor", "too_many_fonts",
  "font_not_loaded", "2mny_input_pads", "ill_param_comb", "not_ascii", "bad_key_name", "edit_quit", "ill_ptype",
  "no_such_window", "no_room", "2mny_clones",
] as const;

export const padStatuses = Object.fromEntries(
  PAD_STATUSES.map((name, index) => [name, 0x02030001 + index]),
) as Record<typeof PAD_STATUSES[number], number>;

/** The display driver's status for a wait that the quit character has ended. */
export const WAIT_QUIT = 0x00130025;

/** With the keys of the keyboard of late 1985. */
// deno-fmt-ignore
export const laterKeys: Readonly<Record<string, string>> = {
  ...keys,
  F0: "\xba", F0S: "\xbe", F0U: "\xbc", F0C: "\xfc",
  F9: "\xbb", F9S: "\xbf", F9U: "\xbd", F9C: "\xfd",
  NUMERIC_KEYPAD: "\x9e",
};
