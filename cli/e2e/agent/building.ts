// Builds the agent with a library, for tests.
import { assertEnded, checkoutFile, Folder, ROOT } from "../testing.ts";

export interface Toolchain {
  compile: string[];
  run: string[];
}

export const toolchains = {
  native: { compile: ["gcc"], run: ["./agent"] },
  sanitized: { compile: ["gcc", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover"], run: ["./agent"] },
  // Big-endian, with pointers and longs of 4 bytes that are aligned to 2.
  m68k: { compile: ["m68k-linux-gnu-gcc", "-static"], run: ["qemu-m68k", "./agent"] },
} satisfies Record<string, Toolchain>;

export const SMALL_LIBRARY = "cli/e2e/library/small_library.c";
export const ECHO_LIBRARY = "cli/e2e/agent/echo_library.c";

/** A folder with `agent.o`. `defines` are for the agent, and `options` for `gpr agent`. */
export async function withAgent(
  { compile }: Toolchain,
  defines: string[] = [],
  options: string[] = [],
): Promise<Folder> {
  const folder = new Folder();
  // The leak checker cannot run in every container.
  folder.env.ASAN_OPTIONS = "detect_leaks=0";
  assertEnded(await folder.gpr("agent", "-o", "agent.c", ...options), 0);
  assertEnded(await folder.run([...compile, "-std=gnu89", "-Wall", "-Werror", ...defines, "-c", "agent.c"]), 0);
  return folder;
}

export async function link(
  folder: Folder,
  { compile }: Toolchain,
  library: string,
  ...defines: string[]
): Promise<void> {
  const name = `library.${library.split(".").at(-1)}`;
  folder.write(name, checkoutFile(library));
  const args = [`-I${ROOT}/conformance/adapters`, ...defines, "agent.o", name, "-o", "agent"];
  assertEnded(await folder.run([...compile, ...args]), 0);
}
