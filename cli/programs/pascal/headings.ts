// Each routine as Pascal has it.
import type { CArgument, ListType } from "../../../conformance/adapters/c/layout.ts";
import type { Routine } from "../../../conformance/contract/routines.ts";
import { passedTo, resultOf } from "../calls.ts";

export interface PascalParameter {
  name: string;
  type: string;
  argument: CArgument;
}

/** Where the type that C has does not say enough, by routine and parameter. */
const ownTypes: Record<string, string> = {
  "set_plane_mask mask": "gpr_$mask_t",
  "inq_constraints planeMask": "gpr_$mask_t",
  "set_plane_mask_32 mask": "gpr_$mask_32_t",
  "set_raster_op_mask planes": "gpr_$mask_32_t",
  "raster_op_prim_set classes": "gpr_$rop_prim_set_t",
  "inq_disp_characteristics fields": "gpr_$disp_char_t",
  "pad_$create_window type": "pad_$type_t",
  "pad_$create type": "pad_$type_t",
  "pad_$create side": "pad_$side_t",
  "pad_$create options": "pad_$cre_opt_t",
};

const arrayTypes: Record<ListType, string> = {
  words: "gpr_$coordinate_array_t",
  bytes: "gpr_$string_t",
  string: "gpr_$string_t",
  positions: "gpr_$coordinate_array_t",
  trapezoids: "gpr_$trap_list_t",
  windows: "gpr_$window_list_t",
  colors: "gpr_$color_vector_t",
  groups: "gpr_$bmf_group_header_array_t",
  pixels: "gpr_$pixel_array_t",
  linePattern: "gpr_$line_pattern_t",
  rasterOps: "gpr_$raster_op_array_t",
};

const scalarTypes: Record<string, string> = {
  "short": "integer",
  "unsigned short": "integer",
  "unsigned int": "linteger",
  "void *": "univ_ptr",
};

function typeOf(routine: Routine, { name, extent, element: { cType }, parameter: { type } }: CArgument): string {
  const own = ownTypes[`${routine.name} ${name}`];
  if (own) return own;
  if (type === "keySet") return "gpr_$keyset_t";
  const plain = extent ? arrayTypes[type as ListType] : scalarTypes[cType] ?? cType;
  // A pad's window has its own order.
  if (!routine.symbol.startsWith("pad_$")) return plain;
  return plain.replace("gpr_$window_t", "pad_$window_desc_t").replace(/^gpr_\$(?=window_list_t|string_t)/, "pad_$");
}

function nameOf({ name }: CArgument): string {
  const isReserved = /^(end|file|type|repeat)$/.test(name);
  return isReserved ? `the_${name}` : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** Without the final status. */
export function parametersOf(routine: Routine): PascalParameter[] {
  return passedTo(routine).map((argument) => ({
    name: nameOf(argument),
    type: typeOf(routine, argument),
    argument,
  }));
}

export function resultTypeOf(routine: Routine): string | undefined {
  const result = resultOf(routine);
  return result && typeOf(routine, result);
}

/** In Domain Pascal. */
export function pascalHeading(routine: Routine): string {
  const modes = { in: "IN", out: "OUT", inout: "IN OUT", result: "" };
  const parameters = parametersOf(routine).map(({ name, type, argument: { flow, extent } }) =>
    `${modes[flow]} ${name}: ${extent ? "UNIV " : ""}${type}`
  );
  const list = [...parameters, "OUT status: status_$t"].join("; ");
  const result = resultTypeOf(routine);
  return result ? `FUNCTION ${routine.symbol}(${list}): ${result};` : `PROCEDURE ${routine.symbol}(${list});`;
}
