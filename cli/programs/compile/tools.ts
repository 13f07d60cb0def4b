// The folder of inserts, library and compiler wrapper.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { shellQuote } from "../../io.ts";
import { headers, HIGH_KEY_MARK } from "../c/headers.ts";
import { LATER_FUNCTIONS } from "../c/names.ts";
import prelude from "../c/prelude.h" with { type: "text" };
import redirect from "../c/redirect.c" with { type: "text" };
import { AS_WRITTEN } from "../c/rewrite.ts";
import { fortranInsertFiles } from "../fortran/inserts.ts";
import { librarySources } from "../library/source.ts";
import { pascalInsertFiles } from "../pascal/inserts.ts";
import { binutil, cachedFolder, GCC, mustRun } from "./subprocesses.ts";

export const REWRITE_FLAG = "--rewrite-calls";
export const EXPLAIN_FLAG = "--explain-errors";

/**
 * gcc starts each of its passes through this. The preprocessed text may be the user's own file, so a copy is rewritten.
 * If that does not compile, the errors to show are those of the calls as they were written, if they have any.
 */
function wrapperScript(): string {
  const main = fileURLToPath(Deno.mainModule);
  const config = main.endsWith(".ts") ? ["--config", join(dirname(main), "../deno.json")] : ["--no-config"];
  const gpr = [Deno.execPath(), "run", "-A", ...config, main].map(shellQuote).join(" ");
  return `#!/bin/sh
export GPR_TOOLS="\${0%/*}"
case "$1 $2" in
  *" -E") LD_PRELOAD="$GPR_TOOLS/redirect.so" exec "$@" ;;
  *" -fpreprocessed" | */collect2\\ *) ;;
  *) exec "$@" ;;
esac
folder=$(mktemp -d) || exit
trap 'rm -rf "$folder"' EXIT
export LC_ALL=C
if [ "$2" = -fpreprocessed ]; then
  copy=$folder/source
  cat "$3" > "$copy" && ${gpr} cc ${REWRITE_FLAG} "$copy" || exit
  if grep -aq '+ ${HIGH_KEY_MARK}' "$copy"; then set -- "$@" -funsigned-char; fi
  compiler=$1
  shift 3
  "$compiler" -fpreprocessed "$copy" "$@" 2> "$folder/errors" && { cat "$folder/errors" >&2; exit; }
  "$compiler" -fpreprocessed "$copy${AS_WRITTEN}" "$@" -fsyntax-only 2> "$folder/own" || mv "$folder/own" "$folder/errors"
else
  "$@" 2> "$folder/errors" && { cat "$folder/errors" >&2; exit; }
fi
${gpr} cc ${EXPLAIN_FLAG} "$folder/errors"
exit 1
`;
}

async function build(folder: string): Promise<void> {
  const steps = [
    "-shared redirect.c -o redirect.so",
    "-c libgpr.c start.c unix_fortran.c",
    "-shared -DGPR_KIT_HOOKS libgpr.c -o libgpr.so",
  ];
  const options = ["-std=gnu11", "-O1", "-fPIC", "-U_FORTIFY_SOURCE"];
  await Promise.all(steps.map((step) => mustRun(GCC, [...options, ...step.split(" ")], folder)));
  await mustRun(binutil("ar"), ["rcs", "libgpr.a", "libgpr.o", "start.o", "unix_fortran.o"], folder);
}

export function toolsFolder(): Promise<string> {
  const files = {
    ...headers(),
    ...fortranInsertFiles(),
    ...pascalInsertFiles(),
    ...librarySources(),
    "prelude.h": prelude,
    "redirect.c": redirect,
    wrapper: wrapperScript(),
  };
  return cachedFolder(files, build);
}

/** A program lies at low addresses, where its pointers fit in 32 bits. */
export function linkFlagsFor(tools: string): string[] {
  return [
    "-no-pie",
    `-Wl,--wrap=main,-u,gpr_kit_forward,${tools}/libgpr.a,--push-state,--no-as-needed,-lm,--pop-state`,
  ];
}

const OLD_C = "-std=gnu11 -fgnu89-inline -fcommon -fpermissive -fno-strict-aliasing -fwrapv -Dapollo -Ulinux";
const QUIET = "-w -fno-diagnostics-show-caret";
/** By these the linker can name the line of a call. */
const LINES = "-g1 -gdwarf-4";
const LONG_32 = "-DGPR_KIT_LONG32 -U__LONG_MAX__ -D__LONG_MAX__=0x7fffffffL";

/** For compiling C and for linking alike, in any place on the command line. */
export function flagsFor(tools: string, long32: boolean): string[] {
  return [
    ...[OLD_C, QUIET, LINES, ...long32 ? [LONG_32] : []].flatMap((flags) => flags.split(" ")),
    ...LATER_FUNCTIONS.map((name) => `-fno-builtin-${name}`),
    ...[`-I${tools}`, "-isystem", `${tools}/old`, "-idirafter", `${tools}/lacking`],
    ...["-include", `${tools}/prelude.h`, "-no-integrated-cpp", "-wrapper", `${tools}/wrapper`],
    ...linkFlagsFor(tools),
  ];
}
