// The folder of headers, library and compiler wrapper. It is built once for each release, in the user's cache.
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CannotCheck } from "../../../conformance/runner/endings.ts";
import { causeOf, exists, shellQuote } from "../../io.ts";
import prelude from "../c/prelude.h" with { type: "text" };
import redirect from "../c/redirect.c" with { type: "text" };
import { headers, HIGH_KEY_MARK } from "./headers.ts";
import { librarySource } from "./library_source.ts";

export const REWRITE_FLAG = "--rewrite-calls";

/** Runs gcc, or the compiler that GPR_CC names. It is not CC, which a Makefile may have set to this command. */
export async function compiler(args: string[], cwd?: string): Promise<number> {
  const name = Deno.env.get("GPR_CC") ?? "gcc";
  try {
    return (await new Deno.Command(name, { args, cwd }).spawn().status).code;
  } catch (error) {
    throw new CannotCheck(
      `cannot start ${name}: ${causeOf(error)}. \`gpr cc\` needs gcc; GPR_CC can name another version of it.`,
    );
  }
}

/** gcc starts each of its passes through this. */
function wrapperScript(): string {
  const main = fileURLToPath(Deno.mainModule);
  const config = main.endsWith(".ts") ? ["--config", join(dirname(main), "../deno.json")] : ["--no-config"];
  const gpr = [Deno.execPath(), "run", "-A", ...config, main].map(shellQuote).join(" ");
  return `#!/bin/sh
export GPR_TOOLS="\${0%/*}"
case "$2" in
  -E) export LD_PRELOAD="$GPR_TOOLS/redirect.so" ;;
  -fpreprocessed)
    ${gpr} cc ${REWRITE_FLAG} "$3" || exit
    if grep -aq '+ ${HIGH_KEY_MARK}' "$3"; then set -- "$@" -funsigned-char; fi ;;
esac
exec "$@"
`;
}

async function build(folder: string, files: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.writeTextFileSync(join(folder, name), text, { mode: name === "wrapper" ? 0o755 : 0o644 });
  }
  const steps = ["-shared redirect.c -o redirect.so", "-c libgpr.c", "-shared -DGPR_KIT_HOOKS libgpr.c -o libgpr.so"];
  for (const step of steps) {
    if (await compiler(["-std=gnu11", "-O1", "-fPIC", "-U_FORTIFY_SOURCE", ...step.split(" ")], folder) !== 0) {
      throw new CannotCheck("the compiler could not build the library; its message is above");
    }
  }
  await new Deno.Command("ar", { args: ["rcs", "libgpr.a", "libgpr.o"], cwd: folder }).spawn().status;
}

export async function toolsFolder(): Promise<string> {
  if (Deno.build.os !== "linux") throw new CannotCheck(`Apollo programs need Linux, and this is ${Deno.build.os}`);
  const files = {
    ...headers(),
    "prelude.h": prelude,
    "redirect.c": redirect,
    "libgpr.c": librarySource(),
    wrapper: wrapperScript(),
  };
  const cache = join(Deno.env.get("XDG_CACHE_HOME") || join(Deno.env.get("HOME") ?? Deno.cwd(), ".cache"), "gpr-kit");
  const folder = join(cache, createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 16));
  if (exists(folder)) return folder;
  let draft: string | undefined;
  try {
    if (/[\s,:]/.test(cache)) throw new Error("gcc cannot use a path with a space, comma or colon");
    Deno.mkdirSync(cache, { recursive: true });
    await build(draft = Deno.makeTempDirSync({ dir: cache }), files);
    Deno.renameSync(draft, folder);
  } catch (error) {
    if (draft) Deno.removeSync(draft, { recursive: true });
    // Another job of the same make may have finished first.
    if (exists(folder)) return folder;
    throw error instanceof CannotCheck
      ? error
      : new CannotCheck(`cannot build in ${cache}: ${causeOf(error)}. XDG_CACHE_HOME can name another folder.`);
  }
  return folder;
}

/** For compiling and for linking alike, in any place on the command line. */
export function flagsFor(tools: string): string[] {
  const oldC =
    "-std=gnu11 -fgnu89-inline -fcommon -fpermissive -fno-strict-aliasing -fwrapv -w -fno-diagnostics-show-caret -Dapollo";
  return [
    ...oldC.split(" "),
    ...[`-I${tools}`, "-include", `${tools}/prelude.h`, "-no-integrated-cpp", "-wrapper", `${tools}/wrapper`],
    `-Wl,-u,gpr_kit_forward,${tools}/libgpr.a,--push-state,--no-as-needed,-lm,--pop-state`,
  ];
}
