import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { describe } from "@std/testing/bdd";
import type { Report, RuleResult } from "../../../conformance/runner/report.ts";
import { assertEnded, type Ended, Folder, needing, ROOT } from "../testing.ts";

const it = needing("cc");

const STATUS = "library/status-written";
const WRITTEN = "library/outputs-written";
const BOUNDS = "library/outputs-in-bounds";
const INPUTS = "library/inputs-unaltered";
const EXACT = "fills/rectangle/exact";
const COUNT = "fills/polygon/returned-count";

/** For each routine: its parameters less the status, and a right body. A test replaces the bodies that it is about. */
const ROUTINES: Record<string, [parameters: string, body: string]> = {
  init: [
    "short *mode, short *unit, short *size, short *plane, unsigned *bitmap,",
    "REQUIRE(!is_open && *mode == 0); start(); *bitmap = 1;",
  ],
  terminate: ["logical *delete,", "is_open = 0;"],
  force_release: ["short *count,", "*count = 0;"],
  inq_config: ["short *config,", "*config = 1;"],
  set_fill_value: ["unsigned *given,", "value = *given;"],
  inq_fill_value: ["unsigned *out,", "*out = value;"],
  rectangle: ["window *w,", "REQUIRE(fits(w)); fill(w);"],
  read_pixels: ["window *w, unsigned *pixels,", "REQUIRE(fits(w)); copy_rows(w, pixels, w->height);"],
  inq_constraints: ["window *w, logical *on, short *mask,", "*w = (window){0, 0, 64, 64}; *on = 0; *mask = 1;"],
  // No rule can call these, for lack of the routines that go with them.
  inq_text_extent: ["char *text, short *length, short *size,", "size[0] = size[1] = 8;"],
  inq_space_size: ["short *font, short *size,", "*size = 4;"],
  set_text_font: ["short *font,", "REQUIRE(0);"],
  draw_box: ["short *x1, short *y1, short *x2, short *y2,", ""],
  trapezoid: ["short *sides,", ""],
  // These leave unwritten all that they may.
  inq_raster_ops: ["short *ops,", "ops[0] = 3;"],
  inq_line_pattern: ["short *repeat, short *words, short *length,", "*repeat = 1; words[0] = -1; *length = 16;"],
  cond_event_wait: ["short *type, char *data, short *position,", "*type = 6;"],
  start_pgon: ["short *x, short *y,", ""],
  pgon_polyline: ["short *x, short *y, short *count,", ""],
  close_return_pgon: ["short *room, short *list, short *total,", "*total = 3; memset(list, 0, 12 * MIN(*room, 3));"],
};

const PRELUDE = String.raw`
#include <string.h>
#include <sys/param.h>
#include "gpr_kit.h"
#define REQUIRE(condition) if (!(condition)) { *status = REFUSAL; return; }
typedef gpr_kit_window window;
static unsigned char bits[1024][1024];
static unsigned value;
static int is_open;
static void start(void) {
  memset(bits, 0, sizeof bits);
  is_open = value = 1;
}
static int fits(window *w) {
  return is_open && w->x >= 0 && w->y >= 0 && w->x + w->width <= 1024 && w->y + w->height <= 1024;
}
static void fill(window *w) {
  for (int y = 0; y < w->height; y++) memset(&bits[w->y + y][w->x], value & 1, MAX(w->width, 0));
}
static void copy_rows(window *w, unsigned *pixels, int rows) {
  for (int i = 0; i < w->width * rows; i++) pixels[i] = bits[w->y + i / w->width % w->height][w->x + i % w->width];
}`;

interface Habits {
  isFortran?: boolean;
  refusal?: number;
}

/** A body that returns early leaves the status alone. */
async function build(folder: Folder, bodies: Record<string, string> = {}, habits: Habits = {}): Promise<void> {
  const { isFortran = false, refusal = 4711 } = habits;
  const definitions = Object.entries(ROUTINES).map(([name, [parameters, body]]) =>
    `void gpr_$${name}${isFortran ? "_" : ""}(${parameters} int *status) { ${bodies[name] ?? body} *status = 0; }`
  );
  folder.write("gpr.c", [PRELUDE, `typedef ${isFortran ? "int" : "char"} logical;`, ...definitions].join("\n"));
  const flags = ["-shared", "-fPIC", `-DREFUSAL=${refusal}`, `-I${ROOT}/conformance/adapters`];
  assertEnded(await folder.run(["cc", ...flags, "gpr.c", "-o", "libgpr.so"]), 0);
}

function check(folder: Folder, rules: string, ...args: string[]): Promise<Ended> {
  return folder.gpr("check", "--library", "libgpr.so", "--runs", "10", "--rules", rules, ...args);
}

async function reportOf(folder: Folder, rules: string, ...args: string[]): Promise<Report> {
  const { stdout, stderr } = await check(folder, rules, "--reporter", "json", ...args);
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

async function resultsWith(bodies: Record<string, string>, rules: string, habits?: Habits): Promise<RuleResult[]> {
  using folder = new Folder();
  await build(folder, bodies, habits);
  return (await reportOf(folder, rules)).results;
}

function outcomes(results: RuleResult[]): Record<string, string> {
  return Object.fromEntries(results.map(({ rule, outcome }) => [rule, outcome]));
}

function assertSays(results: RuleResult[], id: string, ...texts: string[]): void {
  const message = results.find(({ rule }) => rule === id)?.failure?.message ?? "";
  for (const text of texts) assertStringIncludes(message, text);
}

const ALL_PASS = { [STATUS]: "pass", [WRITTEN]: "pass", [BOUNDS]: "pass", [INPUTS]: "pass" };

describe("the rules under library/ pass", () => {
  it("a library that leaves unwritten all that it may", async () => {
    assertEquals(outcomes(await resultsWith({}, "library/")), ALL_PASS);
  });

  it("FORTRAN's logicals, 32 raster ops, and a list that is cleared to the end of its room", async () => {
    const bodies = {
      inq_raster_ops: "for (int i = 0; i < 32; i++) ops[i] = 3;",
      close_return_pgon: "*total = 1; memset(list, 0, 12 * MAX(*room, 0));",
    };
    assertEquals(outcomes(await resultsWith(bodies, "library/", { isFortran: true })), ALL_PASS);
  });

  it("a descriptor, a value and a status that equal the fill", async () => {
    const bodies = {
      init: "REQUIRE(!is_open && *mode == 0); start(); *bitmap = 0xa5a5a5a5;",
      inq_space_size: "*size = 0xa5a5;",
    };
    const refused = "modes/init/repeated/refused";
    const results = await resultsWith(bodies, `library/,${refused},${EXACT}`, { refusal: 0xa5a5a5a5 });
    assertEquals(outcomes(results), { ...ALL_PASS, [refused]: "pass", [EXACT]: "pass" });
  });

  it("whatever is done to the kit's own calls", async () => {
    const bodies = {
      terminate: "is_open = 0; *delete = 7; return;",
      force_release: "",
      inq_config: "*(int *)config = 1;",
    };
    assertEquals(outcomes(await resultsWith(bodies, EXACT)), { [EXACT]: "pass" });
  });
});

describe("the rules under library/ name routine and parameter", () => {
  it("of outputs that are not wholly written", async () => {
    const results = await resultsWith({
      inq_fill_value: "*(short *)out = value;",
      inq_constraints: "w->x = w->y = w->width = 0; *on = 0; *mask = 1;",
      inq_space_size: "",
      inq_raster_ops: "",
      inq_line_pattern: "*repeat = 1; words[0] = -1; *length = 17;",
      cond_event_wait: "*type = 0; position[0] = position[1] = 0;",
      close_return_pgon: "*total = 1;",
    }, "library/");
    assertEquals(outcomes(results), { ...ALL_PASS, [WRITTEN]: "fail" });
    assertSays(
      results,
      WRITTEN,
      "inq_fill_value wrote only 2 of the 4 bytes of value",
      "inq_constraints returned without writing window.height",
      "inq_space_size returned without writing size",
      "inq_raster_ops returned without writing ops[0]",
      "inq_line_pattern returned without writing pattern[1]",
      "cond_event_wait returned without writing data",
      "close_return_pgon returned without writing trapezoids[0].top.left",
    );
  });

  it("of writes outside an output", async () => {
    const results = await resultsWith({
      inq_space_size: "*(int *)size = 4;",
      inq_text_extent: "size[-1] = size[0] = size[1] = 8;",
      set_text_font: "status[1] = 0; REQUIRE(0);",
      inq_raster_ops: "memset(ops, 0, 1 << 20);",
    }, "library/");
    assertEquals(outcomes(results), { ...ALL_PASS, [BOUNDS]: "fail" });
    assertSays(
      results,
      BOUNDS,
      "inq_space_size wrote up to 2 bytes past the end of size",
      "inq_text_extent wrote up to 2 bytes before the start of size",
      "set_text_font wrote up to 4 bytes past the end of status",
      "inq_raster_ops wrote at least 4160 bytes past the end of ops",
    );
  });

  it("of altered inputs, and of a status that is half written", async () => {
    const results = await resultsWith({
      set_text_font: "*font = -1; REQUIRE(0);",
      inq_text_extent: "text[*length] = 0; size[0] = size[1] = 8;",
      pgon_polyline: "y[1]++;",
      start_pgon: "*(short *)status = 0; return;",
    }, "library/");
    assertEquals(outcomes(results), { ...ALL_PASS, [STATUS]: "fail", [INPUTS]: "fail" });
    assertSays(results, STATUS, "start_pgon wrote only 2 of the 4 bytes of the status");
    assertSays(
      results,
      INPUTS,
      "set_text_font altered its input font",
      "inq_text_extent wrote up to 1 byte past the end of text",
      "pgon_polyline altered its input points (y), first at [1]",
    );
  });

  it("of inputs that are altered only when they come in the wrong order", async () => {
    const results = await resultsWith({
      draw_box: "if (*x1 > *x2) { short x = *x1; *x1 = *x2; *x2 = x; }",
      trapezoid: "if (sides[2] > sides[5]) sides[2] = sides[5];",
    }, "library/");
    assertSays(results, INPUTS, "draw_box altered its input x1", "trapezoid altered its input trapezoid");
  });
});

describe("while other rules run", () => {
  const EXTRA_ROW = { read_pixels: "REQUIRE(fits(w)); copy_rows(w, pixels, w->height + 1);" };

  it("an unwritten row of pixels is one failure", async () => {
    const bodies = { read_pixels: "REQUIRE(fits(w)); copy_rows(w, pixels, w->height - 1);" };
    const results = await resultsWith(bodies, EXACT);
    assertEquals(outcomes(results), { [WRITTEN]: "fail", [EXACT]: "unsupported" });
    assertMatch(results[1].reason!, /needs read_pixels to write pixels/);
  });

  it("a list that outgrows its room also fails the rule about its count", async () => {
    const results = await resultsWith({ close_return_pgon: "*total = 3; memset(list, 0, 36);" }, COUNT);
    assertEquals(outcomes(results), { [BOUNDS]: "fail", [COUNT]: "fail" });
    assertSays(results, COUNT, "the number of trapezoids stored");
  });

  it("a miss shows its calls, and can be repeated, saved and replayed", async () => {
    using folder = new Folder();
    await build(folder, EXTRA_ROW);
    const { results } = await reportOf(folder, EXACT, "--save-cases", "cases");
    assertEquals(outcomes(results), { [BOUNDS]: "fail", [EXACT]: "pass" });
    const { calls, repeat, message } = results[0].failure!;
    assertEquals(calls.at(-1)!.call, "gpr_$read_pixels");
    assertEnded(await folder.gpr(...repeat.split(" ").slice(3)), 1, message);

    const replay = ["replay", "cases/library.outputs-in-bounds.json"];
    assertEnded(await folder.gpr(...replay, "--library", "libgpr.so"), 1, message);
    assertEnded(await folder.gpr(...replay), 2, "only to a C or FORTRAN library");
    await build(folder);
    assertEnded(await folder.gpr(...replay, "--library", "libgpr.so"), 0, "1 passed");
  });

  it("--bail stops at a miss", async () => {
    using folder = new Folder();
    await build(folder, EXTRA_ROW);
    const { results, counts } = await reportOf(folder, "fills/rectangle/", "--bail");
    assertEquals(results[0].rule, BOUNDS);
    assert(counts.notRun > 0);
  });
});

it("a known failure under library/ is stale only after a run that could have seen it", async () => {
  using folder = new Folder({ "known.txt": `${WRITTEN}\n` });
  const known = ["--known-failures", "known.txt"];
  await build(folder, { inq_space_size: "" });
  assertEnded(await check(folder, `${WRITTEN},${EXACT}`, ...known), 0, "1 known to fail");
  assertEnded(await check(folder, EXACT, ...known), 0);
  await build(folder);
  assertEnded(await check(folder, "library/", "--shard", "2/4", ...known), 0);
  assertEnded(await check(folder, WRITTEN, ...known), 1, `${WRITTEN} now passes`);
});

it("the rules under library/ are listed, and run on nothing but a library", async () => {
  using folder = new Folder();
  assertEnded(await folder.gpr("list", "library/"), 0, STATUS, WRITTEN, BOUNDS, INPUTS, "4 rules");
  assertEnded(await folder.gpr("explain", INPUTS), 0, `--library FILE --rules ${INPUTS}`);
  assertEnded(await folder.gpr("check", "--rules", "library/"), 2, "only to a C or FORTRAN library");
  const { stdout } = await folder.gpr("check", "--rules", `library/,${EXACT}`, "--reporter", "json");
  const { verdict, results } = JSON.parse(stdout);
  assertEquals([verdict, outcomes(results)], ["conforms", { [EXACT]: "pass" }]);
});
