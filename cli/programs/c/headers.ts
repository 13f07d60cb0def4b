// Apollo's include files, in both styles. Like the SR9 inserts, they declare routines without parameters.
import { characteristics } from "../../../reference/later/table.ts";
import { insertOf, programCalls, resultOf } from "../calls.ts";
import { FORMAT_COUNTS, type Insert, inserts, OTHER_INSERTS, shortsOf } from "../constants.ts";
import base from "./base.h" with { type: "text" };
import gprTypes from "./gpr.h" with { type: "text" };
import padTypes from "./pad.h" with { type: "text" };
import sgtty from "./sgtty.h" with { type: "text" };
import varargs from "./varargs.h" with { type: "text" };

/** Its presence in a source file says that GPR's calls are written with `&`. */
export const SR10_MARK = "gpr_kit_sr10_style";

/** Is 0, and is added to the key codes above 127. A file that uses one gets unsigned `char`, or no `char` would equal it. */
export const HIGH_KEY_MARK = "gpr_kit_high_key";

function constantsOf(insert: Insert): string[] {
  const numbers = Object.entries({ ...shortsOf(insert), ...insert.longs });
  const keyLines = Object.entries(insert.characters).flatMap(([name, code]) =>
    [name.toUpperCase(), name].map((spelt) => `#define ${spelt} (${code}${code > 127 ? ` + ${HIGH_KEY_MARK}` : ""})`)
  );
  return [
    ...Object.keys({ ...insert.enumerations, ...insert.flags }).map((type) => `typedef short ${type};`),
    ...numbers.map(([name, value]) =>
      `#define ${name} ${value < 0 ? `(${value})` : `0x${value.toString(16).toUpperCase()}`}`
    ),
    ...keyLines,
  ];
}

function declarations(insert: string): string {
  return programCalls.filter((routine) => insertOf(routine) === insert).map((routine) =>
    `${resultOf(routine)?.element.cType ?? "void"} ${routine.symbol}();`
  ).join("\n");
}

function contents(): Record<string, string[]> {
  const formatCalls = FORMAT_COUNTS.map((count) => `void vfmt_$encode${count}(), vfmt_$write${count}();`);
  return {
    base: [base, ...constantsOf(inserts.base), declarations("base"), ...formatCalls],
    gpr: [
      gprTypes,
      ...constantsOf(inserts.gpr),
      `typedef struct { short ${characteristics.join(", ")}; } gpr_$disp_char_t;`,
      declarations("gpr"),
    ],
    gmf: [
      "typedef unsigned short gmf_$memory_t[65535], *gmf_$memory_ptr_t;",
      ...constantsOf(inserts.gmf),
      declarations("gmf"),
    ],
    kbd: [`enum { ${HIGH_KEY_MARK} };`, ...constantsOf(inserts.kbd)],
    pad: [padTypes, ...constantsOf(inserts.pad), declarations("pad")],
    pgm: constantsOf(inserts.pgm),
    ...Object.fromEntries(OTHER_INSERTS.map((name) => [name, []])),
  };
}

/** Headers of the C library of the time. Today's <sys/ioctl.h> lacks BSD's terminal modes, which System V's must not bring. */
const OLD_HEADERS = {
  "old/varargs.h": varargs,
  "old/sgtty.h": sgtty,
  "old/sys/sgtty.h": "#include <sgtty.h>\n",
  "old/sys/ttychars.h": "#include <sgtty.h>\n",
  "old/sys/ttydev.h": "#include <sgtty.h>\n",
  "old/sys/ioctl.h": "#include_next <sys/ioctl.h>\n#ifndef GPR_KIT_SYSTEM_V\n#include <sgtty.h>\n#endif\n",
  "old/termio.h": "#define GPR_KIT_SYSTEM_V\n#include <termios.h>\n#include <sys/ioctl.h>\n",
  "old/sys/termio.h": "#include <termio.h>\n",
  // The preprocessor looks here last. redirect.c then gives it `base` for any insert.
  "lacking/README": "",
};

/** By path within the include folder. */
export function headers(): Record<string, string> {
  const files: Record<string, string> = { ...OLD_HEADERS };
  for (const [name, parts] of Object.entries(contents())) {
    const guard = `GPR_KIT_${name.toUpperCase()}_INCLUDED`;
    const common = `#include <gpr-kit/${name}.h>\n`;
    files[`gpr-kit/${name}.h`] = [`#ifndef ${guard}`, `#define ${guard}`, '#include "base.h"', ...parts, "#endif\n"]
      .join("\n");
    files[`ins/${name}.ins.c`] = common;
    files[`apollo/${name}.h`] = name === "gpr" ? `${common}extern int ${SR10_MARK};\n` : common;
  }
  return files;
}

/** The insert that has one of Apollo's names, if any does. */
export function insertWith(name: string): string | undefined {
  return Object.entries(contents()).find(([, parts]) => parts.join(" ").split(/[^\w$]+/).includes(name))?.[0];
}
