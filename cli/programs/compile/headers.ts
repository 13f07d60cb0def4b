// Apollo's include files, in both styles. Like the SR9 inserts, they declare routines without parameters.
import { keys } from "../../../conformance/contract/keys.ts";
import { statusCodes } from "../../../conformance/contract/statuses.ts";
import { characteristics, laterMembers, laterStatuses } from "../../../reference/later/table.ts";
import base from "../c/base.h" with { type: "text" };
import gprTypes from "../c/gpr.h" with { type: "text" };
import padTypes from "../c/pad.h" with { type: "text" };
import { argumentsOf, forwardedCalls } from "../calls.ts";

/** Its presence in a source file says that GPR's calls are written with `&`. */
export const SR10_MARK = "gpr_kit_sr10_style";

/** Is 0, and is added to the key codes above 127. A file that uses one gets unsigned `char`, or no `char` would equal it. */
export const HIGH_KEY_MARK = "gpr_kit_high_key";

function defines(prefix: string, values: [string, number][]): string {
  return values.map(([name, value]) => `#define ${prefix}${name} 0x${value.toString(16).toUpperCase()}`).join("\n");
}

function enumeration(type: string, members: readonly string[]): string {
  return `typedef short ${type};\n${defines(type.replace(/\$.*/, "$"), members.map((name, index) => [name, index]))}`;
}

function declarations(prefix: string): string {
  return forwardedCalls.filter(({ symbol }) => symbol.startsWith(prefix)).map((routine) =>
    `${argumentsOf(routine).find(({ flow }) => flow === "result")?.element.cType ?? "void"} ${routine.symbol}();`
  ).join("\n");
}

export function statusesOf(module: "gpr" | "gmf"): [string, number][] {
  return Object.entries(statusCodes).filter(([, code]) => code >> 16 === (module === "gpr" ? 0x0601 : 0x0604));
}

// deno-fmt-ignore
const rasterOps = [
  "zeros", "src_and_dst", "src_and_not_dst", "src", "not_src_and_dst", "dst", "src_xor_dst", "src_or_dst",
  "not_src_and_not_dst", "src_equiv_dst", "not_dst", "src_or_not_dst", "not_src", "not_src_or_dst",
  "not_src_or_not_dst", "ones",
];

function gprHeader(): string[] {
  const typesInCalls = new Map(
    forwardedCalls.flatMap(argumentsOf).filter(({ parameter, element }) =>
      parameter.type in laterMembers && element.cType.startsWith("gpr")
    )
      .map(({ parameter, element }) => [element.cType, laterMembers[parameter.type as "mode"]]),
  );
  const controllers = ["none", "mono_1", "mono_2", "color_1", "color_2", "color_3", "color_4", "mono_4"];
  return [
    gprTypes,
    ...[...typesInCalls].map(([type, members]) => enumeration(type, members)),
    "#define gpr_$err_if_obs gpr_$error_if_obs",
    enumeration("gpr_$controller_type_t", controllers.map((name) => `ctl_${name}`)),
    enumeration("gpr_$accelerator_type_t", ["accel_none", "accel_1"]),
    enumeration("gpr_$display_invert_t", ["no_invert", "invert_simulate", "invert_hardware"]),
    enumeration("gpr_$rop_prim_set_elems_t", ["rop_blt", "rop_line", "rop_fill"]),
    defines("gpr_$rop_", rasterOps.map((name, op) => [name, op])),
    defines("gpr_$", [...statusesOf("gpr"), ...Object.entries(laterStatuses)]),
    `typedef struct { short ${characteristics.join(", ")}; } gpr_$disp_char_t;`,
    declarations("gpr_$"),
  ];
}

function keyCodes(): string {
  const lines = Object.entries({ ...keys, NUMERIC_KEYPAD: "\x9e" }).flatMap(([name, key]) =>
    [`KBD_$${name}`, `kbd_$${name.toLowerCase()}`].map((spelt) =>
      `#define ${spelt} (${key.charCodeAt(0)}${key > "\x7f" ? ` + ${HIGH_KEY_MARK}` : ""})`
    )
  );
  return [`enum { ${HIGH_KEY_MARK} };`, ...lines].join("\n");
}

/** By path within the include folder. The last few have nothing that `base` lacks. */
export function headers(): Record<string, string> {
  const contents: Record<string, string[]> = {
    base: [base, declarations("stream_$")],
    gpr: gprHeader(),
    gmf: [
      "typedef unsigned short gmf_$memory_t[65535], *gmf_$memory_ptr_t;",
      enumeration("gmf_$opos_t", laterMembers.gmfAccess),
      defines("gmf_$", statusesOf("gmf")),
      declarations("gmf_$"),
    ],
    kbd: [keyCodes()],
    pad: [
      padTypes,
      enumeration("pad_$type_t", ["transcript", "input", "edit", "read_edit"]),
      enumeration("pad_$side_t", ["left", "right", "top", "bottom"]),
      declarations("pad_$"),
    ],
    ...Object.fromEntries(
      ["error", "time", "tone", "pgm", "pfm", "ec2", "streams", "stream", "ios", "name", "smdu"].map((
        name,
      ) => [name, []]),
    ),
  };
  return Object.fromEntries(
    Object.entries(contents).flatMap(([name, parts]) => {
      const guard = `GPR_KIT_${name.toUpperCase()}_INCLUDED`;
      const common = `#include <gpr-kit/${name}.h>\n`;
      return [
        [
          `gpr-kit/${name}.h`,
          [`#ifndef ${guard}`, `#define ${guard}`, '#include "base.h"', ...parts, "#endif\n"].join("\n"),
        ],
        [`ins/${name}.ins.c`, common],
        [`apollo/${name}.h`, name === "gpr" ? `${common}extern int ${SR10_MARK};\n` : common],
      ];
    }),
  );
}
