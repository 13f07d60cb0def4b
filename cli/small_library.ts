// Builds small_library.c, for tests.
import { assertEnded, checkoutFile, Folder, ROOT } from "./testing.ts";

export const CC: string[] = ["cc", `-I${ROOT}/conformance/adapters`];

export async function buildLibrary(folder: Folder, defines: string[], name = "libgpr.so"): Promise<void> {
  folder.write("gpr.c", checkoutFile("cli/small_library.c"));
  assertEnded(await folder.run([...CC, "-shared", "-fPIC", ...defines, "gpr.c", "-o", name]), 0);
}
