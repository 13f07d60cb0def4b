// Builds small_library.c or its FORTRAN twin, for tests.
import { assertEnded, checkoutFile, Folder, ROOT } from "../testing.ts";

export const CC: string[] = ["cc", `-I${ROOT}/conformance/adapters`];

export async function buildLibrary(folder: Folder, defines: string[], name = "libgpr.so"): Promise<void> {
  folder.write("gpr.c", checkoutFile("cli/e2e/library/small_library.c"));
  assertEnded(await folder.run([...CC, "-shared", "-fPIC", ...defines, "gpr.c", "-o", name]), 0);
}

export async function buildFortranLibrary(folder: Folder, defines: string[], name = "libgpr.so"): Promise<void> {
  folder.write("gpr.F", checkoutFile("cli/e2e/library/small_library.F"));
  assertEnded(await folder.run(["gfortran", "-fdollar-ok", "-shared", "-fPIC", ...defines, "gpr.F", "-o", name]), 0);
}
