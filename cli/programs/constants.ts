// The constants of Apollo's insert files, from which those of all three languages are made.
import { statusCodes } from "../../conformance/contract/statuses.ts";
import { laterKeys, laterMembers, laterStatuses, padStatuses, WAIT_QUIT } from "../../reference/later/table.ts";
import { argumentsOf, programCalls } from "./calls.ts";

export interface Insert {
  /** The members of each type, which are numbered from 0. */
  enumerations: Record<string, string[]>;
  /** Enumerations of which Pascal makes sets. In C and FORTRAN their members are the masks 1, 2, 4 and so on. */
  flags: Record<string, string[]>;
  /** Constants of 16 bits, and of 32. */
  shorts: Record<string, number>;
  longs: Record<string, number>;
  characters: Record<string, number>;
}

/** vfmt_$encode2 takes two values, and so on. */
export const FORMAT_COUNTS = [2, 5, 10];

function prefixed(prefix: string, values: Record<string, number>): Record<string, number> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + name, value]));
}

function numbered(prefix: string, names: string): Record<string, number> {
  return Object.fromEntries(names.split(" ").map((name, index) => [prefix + name, index]));
}

function enumerations(prefix: string, types: Record<string, string>): Insert["enumerations"] {
  return Object.fromEntries(
    Object.entries(types).map(([type, members]) => [prefix + type, members.split(" ").map((name) => prefix + name)]),
  );
}

function enumerationsInCalls(prefix: string): Insert["enumerations"] {
  const found: Insert["enumerations"] = {};
  for (const { parameter: { type }, element: { cType } } of programCalls.flatMap(argumentsOf)) {
    const members = laterMembers[type as keyof typeof laterMembers];
    if (members && cType.startsWith(prefix)) found[cType] = members.map((name) => prefix + name);
  }
  return found;
}

function statusesOf(module: "gpr" | "gmf"): [string, number][] {
  const own = Object.entries(statusCodes).filter(([, code]) => code >> 16 === (module === "gpr" ? 0x0601 : 0x0604));
  return own.map(([name, code]) => [`${module}_$${name}`, code]);
}

/** The statuses that error_$print can name. */
export function namedStatuses(): [string, number][] {
  const all = Object.values(inserts).flatMap(({ longs }) => Object.entries(longs));
  return all.filter(([name, code]) => code > (name.startsWith("gpr_$") ? 0xffffff : 0));
}

function insert(parts: Partial<Insert>): Insert {
  return { enumerations: {}, flags: {}, shorts: {}, longs: {}, characters: {}, ...parts };
}

const STREAMS = "stdin stdout errin errout";
const RASTER_OPS = "zeros src_and_dst src_and_not_dst src not_src_and_dst dst src_xor_dst src_or_dst " +
  "not_src_and_not_dst src_equiv_dst not_dst src_or_not_dst not_src not_src_or_dst not_src_or_not_dst ones";
const SEVERITIES = "ok false warning error output_invalid internal_fatal program_faulted";

/** Any other of Apollo's inserts has no constant that `base` lacks. */
export const inserts = {
  base: insert({
    enumerations: {
      ...enumerations("time_$", { rel_abs_t: "relative absolute" }),
      ...enumerations("pfm_$", { fh_func_val_t: "continue_fault_handling return_to_faulting_code" }),
    },
    flags: enumerations("pfm_$", { fh_opt_t: "fh_backstop fh_multi_level" }),
    shorts: {
      ...numbered("stream_$", STREAMS),
      ...numbered("ios_$", STREAMS),
      ios_$stderr: 2,
      name_$pnamlen_max: 256,
      name_$long_pnamlen_max: 1023,
    },
    longs: {
      status_$ok: 0,
      smd_$wait_quit: WAIT_QUIT,
      smd_$window_obscured: 0x0013002a,
      smd_$disp_acqd: 0x0013002d,
      smd_$acquire_timeout: 0x0013002f,
      // A clean-up handler is never entered, so any status that is not a fault's will do.
      pfm_$cleanup_set: 0x03040003,
      pfm_$all_faults: 0,
      // These numbers are a model's recollection.
      ...prefixed("fault_$", {
        address_error: 0x00120001,
        illegal_inst: 0x00120002,
        zero_divide: 0x00120003,
        quit: 0x00120010,
        access_violation: 0x00120011,
        stop: 0x00120018,
      }),
    },
  }),
  gpr: insert({
    enumerations: {
      ...enumerationsInCalls("gpr_$"),
      ...enumerations("gpr_$", {
        decomp_technique_t: "fast_traps precise_traps non_overlapping_tris render_exact",
        winding_set_t: "parity nonzero specific",
        controller_type_t: "ctl_none ctl_mono_1 ctl_mono_2 ctl_color_1 ctl_color_2 ctl_color_3 ctl_color_4 ctl_mono_4",
        accelerator_type_t: "accel_none accel_1",
        display_invert_t: "no_invert invert_simulate invert_hardware",
        rop_prim_set_elems_t: "rop_blt rop_line rop_fill",
      }),
    },
    shorts: {
      ...numbered("gpr_$rop_", RASTER_OPS),
      ...prefixed("gpr_$", {
        string_size: 256,
        max_x_size: 8192,
        max_y_size: 8192,
        highest_plane: 7,
        max_bmf_group: 0,
        bmf_major_version: 1,
        bmf_minor_version: 1,
        default_list_size: 10,
      }),
    },
    longs: {
      ...prefixed("gpr_$", {
        black: 0x000000,
        white: 0xffffff,
        red: 0xff0000,
        green: 0x00ff00,
        blue: 0x0000ff,
        cyan: 0x00ffff,
        magenta: 0xff00ff,
        yellow: 0xffff00,
        transparent: -1,
        background: -2,
        nil_attribute_desc: 0,
        nil_bitmap_desc: 0,
        operation_ok: 0,
        ...laterStatuses,
      }),
      ...Object.fromEntries(statusesOf("gpr")),
    },
  }),
  gmf: insert({ enumerations: enumerationsInCalls("gmf_$"), longs: Object.fromEntries(statusesOf("gmf")) }),
  kbd: insert({
    characters: Object.fromEntries(
      Object.entries(laterKeys).map(([name, key]) => [`kbd_$${name.toLowerCase()}`, key.charCodeAt(0)]),
    ),
  }),
  pad: insert({
    enumerations: enumerations("pad_$", {
      type_t: "transcript input edit read_edit",
      side_t: "left right top bottom",
    }),
    flags: enumerations("pad_$", { cre_opt_elems_t: "abs_size init_raw" }),
    longs: prefixed("pad_$", padStatuses),
  }),
  pgm: insert({
    shorts: { ...numbered("pgm_$", SEVERITIES), pgm_$true: 0, pgm_$max_severity: 15 },
    longs: { pgm_$no_arg: 0x03050001, pgm_$arg_too_big: 0x03050002 },
  }),
};

/** Other spellings of members. */
export const aliases: Record<string, string> = { gpr_$err_if_obs: "gpr_$error_if_obs" };

/** The inserts that have only what `base` has. */
export const OTHER_INSERTS = [
  "error",
  "time",
  "tone",
  "pfm",
  "ec2",
  "fault",
  "streams",
  "stream",
  "ios",
  "name",
  "smdu",
  "vfmt",
];

/** An insert's constants of 16 bits, with the members of its enumerations. */
export function shortsOf({ enumerations, flags, shorts }: Insert): Record<string, number> {
  const members = Object.values(enumerations).flatMap((names) => names.map((name, index) => [name, index]));
  const masks = Object.values(flags).flatMap((names) => names.map((name, index) => [name, 1 << index]));
  const all = { ...Object.fromEntries([...members, ...masks]), ...shorts };
  for (const [alias, name] of Object.entries(aliases)) {
    if (name in all) all[alias] = all[name];
  }
  return all;
}
