import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { linkName } from "../../../conformance/adapters/c/codec.ts";
import { allCalls } from "../../../conformance/contract/routines.ts";
import { buildFortranLibrary, buildLibrary } from "./small_library.ts";
import { assertEnded, checkoutFile, Folder, needing, ROOT, startXvfb } from "../testing.ts";

const it = needing("cc");

const PASSING = "modes/init/repeated/refused,attributes/clip-window/rectangle,fills/rectangle/exact";

async function resultsWith(defines, rules = PASSING, ...args) {
  using folder = new Folder();
  await buildLibrary(folder, defines);
  const { stdout, stderr } = await folder.gpr(
    "check",
    "--library",
    "libgpr.so",
    "--rules",
    rules,
    "--runs",
    "10",
    "--reporter",
    "json",
    ...args,
  );
  assertEquals(stderr, "");
  return JSON.parse(stdout).results;
}

describe("gpr check --library", () => {
  const habits = {
    "finds the display and mode of a library that prints, and has statuses of its own": [],
    "takes the declaration and the pixels from hooks": ["-DHOOKS"],
    "starts a new process when terminate crashes": ["-DENDING=*(volatile int *)0 = 0"],
  };
  for (const [habit, defines] of Object.entries(habits)) {
    it(habit, async () => {
      const passed = { outcome: "pass", settings: [{ display: "bw_1024x800", mode: "borrow" }] };
      assertEquals((await resultsWith(defines)).map(({ outcome, settings }) => ({ outcome, settings })), [
        passed,
        passed,
        passed,
      ]);
    });
  }

  needing("gfortran")("calls a library of gfortran's by its names, with logicals of 4 bytes", async () => {
    using folder = new Folder();
    await buildFortranLibrary(folder, []);
    const rules = `${PASSING},attributes/stored/clipping-switch,library/`;
    assertEnded(await folder.gpr("check", "--library", "libgpr.so", "--rules", rules, "--runs", "10"), 0, "0 failed");
  });

  it("reports an unwritten status once", async () => {
    const results = await resultsWith(["-DSILENT"]);
    assertEquals(results.map(({ outcome }) => outcome), ["fail", "pass", "pass", "pass"]);
    assertMatch(results[0].failure.message, /^set_clipping_active returned without writing the status/);
  });

  it("loses one rule to a crash", async () => {
    const [box, rectangle, triangle] = await resultsWith(
      ["-DMISHAP=*(volatile int *)0 = 0"],
      "drawing/box/outline,fills/triangle/area,fills/rectangle/exact",
    );
    assertMatch(box.failure.message, /during draw_box, the process was killed by SIGSEGV/);
    assertEquals([triangle.reason, rectangle.outcome], ["needs triangle", "pass"]);
  });

  it("says what is wrong with a file that is no GPR library", async () => {
    using folder = new Folder({ "text.so": "text", "empty.c": "int nothing;" });
    await folder.run(["cc", "-shared", "empty.c", "-o", "empty.so"]);
    assertEnded(await folder.gpr("check", "--library", "text.so"), 2, "cannot start text.so");
    assertEnded(await folder.gpr("check", "--library", "empty.so"), 2, "exports neither gpr_$init nor gpr_$init_");
  });
});

needing()("gpr_kit.h declares each host call that needs a hook", () => {
  const needsNone = ["readWords", "writeWords", "eventCount", "writeFile", "deleteFile"];
  for (const call of allCalls.filter(({ group, key }) => group === "host" && !needsNone.includes(key))) {
    assertStringIncludes(checkoutFile("conformance/adapters/gpr_kit.h"), `void ${linkName(call)}(`);
  }
});

needing("cc", "Xvfb", "/usr/include/X11/Xlib.h")(
  "the Xlib example passes on a real X server, but for its known failures",
  async () => {
    await using server = await startXvfb();
    using folder = new Folder();
    folder.env.DISPLAY = server.display;
    const example = `${ROOT}/examples/xlib`;
    assertEnded(
      await folder.run(["cc", "-Wall", "-Werror", "-shared", "-fPIC", `${example}/gpr_x11.c`, "-o", "x.so", "-lX11"]),
      0,
    );
    const required = "attributes/raster-op/truth-table,blt/overlap/,drawing/line/,drawing/circle/,fills/triangle/";
    assertEnded(
      await folder.gpr(
        "check",
        "--library",
        "x.so",
        "--strict",
        "--runs",
        "10",
        "--require",
        required,
        "--known-failures",
        `${example}/known-failures.txt`,
      ),
      0,
      "0 failed, 3 known to fail",
    );
  },
);
