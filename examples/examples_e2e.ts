import { assert, assertEquals } from "@std/assert";
import { assertEnded, checkoutFile, Folder, needing } from "../cli/testing.ts";

const it = needing("python3");

it("the Python example passes all that it supports", async () => {
  using folder = new Folder({ "gpr.py": checkoutFile("examples/gpr.py") });
  const { stdout } = await folder.gpr(
    "check",
    "--exec",
    "python3 gpr.py",
    "--strict",
    "--runs",
    "30",
    "--reporter",
    "json",
  );
  const { verdict, counts } = JSON.parse(stdout);
  assertEquals(verdict, "conforms in part");
  assert(counts.pass >= 120, JSON.stringify(counts));
});

const mistakes = {
  'its result must be { "pixels": ... }, but is { values:': [/"pixels":/g, '"values":', 1],
  'did you mean "gpr_$line"?': [/"calls": /, '"calls": ["gpr_$lien"] + ', 2],
};
for (const [message, [right, wrong, status]] of Object.entries(mistakes)) {
  it(`a slip in it is explained: ${message}`, async () => {
    using folder = new Folder({ "gpr.py": checkoutFile("examples/gpr.py").replace(right, () => wrong) });
    assertEnded(
      await folder.gpr("check", "--exec", "python3 gpr.py", "--rules", "fills/rectangle/exact"),
      status,
      message,
    );
  });
}
