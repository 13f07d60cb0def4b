import { assert, assertEquals } from "@std/assert";
import { assertEnded, checkoutFile, Folder, needing } from "../cli/e2e/testing.ts";

const it = needing("python3");

it("the Python example passes all that it supports", async () => {
  using folder = new Folder({ "gpr.py": checkoutFile("examples/gpr.py") });
  const { stdout } = await folder.gpr(
    "check",
    "--exec",
    "python3 gpr.py",
    "--strict",
    "--runs",
    "10",
    "--reporter",
    "json",
  );
  const { verdict, counts } = JSON.parse(stdout);
  assertEquals(verdict, "conforms in part");
  assert(counts.pass >= 120, JSON.stringify(counts));
});

it("a refused terminate fails the rule that needs it, though the call was sent ahead", async () => {
  const source = checkoutFile("examples/gpr.py").replace(
    /(def terminate\(.*\n)/,
    '$1        require(False, "not_initialized")\n',
  );
  using folder = new Folder({ "gpr.py": source });
  const ended = await folder.gpr("check", "--exec", "python3 gpr.py", "--rules", "modes/borrow/starts-cleared");
  assertEnded(ended, 1, "terminate was refused");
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
