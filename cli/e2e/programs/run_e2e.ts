import { assert, assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { decode } from "../../../conformance/packages/fast_png.ts";
import { assertEnded, checkoutFile, Folder, GPR, HANG_LIMIT, needing, tinyWith } from "../testing.ts";
import { built, inSession, runWithPicture } from "./building.ts";

const it = needing("gcc");

const RED = 0xff0000;
const BLUE = 0x0000ff;
const WHITE = 0xffffff;

describe("the example", () => {
  it("chart.c draws its bars, axes and title, and its trace draws them again", async () => {
    using folder = await built(checkoutFile("examples/programs/chart.c"));
    const { at, ...ended } = await runWithPicture(folder, "--trace", "trace.json");
    assertEquals(ended, { code: 0, stdout: "", stderr: "" });
    assertEquals([at(60, 80), at(59, 80), at(579, 220), at(579, 219), at(40, 200), at(610, 400)], [
      0xe0a020,
      0x102030,
      0x40a0e0,
      0x102030,
      WHITE,
      WHITE,
    ]);
    assert(Array.from({ length: 200 }, (_, x) => at(40 + x, 36)).includes(WHITE));
    assertEnded(await folder.gpr("replay", "trace.json", "--png", "again.png"), 0, "1 passed");
    assertEquals(folder.bytes("again.png"), folder.bytes("out.png"));
  });

  it("sketch.c keeps the line and takes away the band, on colour and on monochrome", async () => {
    using folder = await built(checkoutFile("examples/programs/sketch.c"));
    for (const [display, ink, paper] of [["color_1024x1024x4", BLUE, WHITE], ["bw_1024x800", WHITE, 0]]) {
      const { at, ...ended } = await runWithPicture(
        folder,
        "--display",
        display,
        "--trace",
        "trace.json",
        "--keys",
        "x<20,20><M1D><20,300><220,20><M1U>q",
      );
      assertEquals(ended, { code: 0, stdout: "", stderr: "" });
      assertEquals([at(70, 69), at(270, 69), at(271, 69), at(70, 200)], [ink, ink, paper, paper]);
      assertEnded(await folder.gpr("replay", "trace.json"), 0, "1 passed");
    }
  });
});

describe("the last picture is saved, and the exit status passed on, when the program", () => {
  const draw =
    "int first[2]; gpr_$inq_color_map(0, 2, first, st); gpr_$set_color_map(1, 1, gpr_$blue, st); box(0, 0, 9, 9);";
  const endings = {
    exits: ["exit(7);", 7, ""],
    crashes: ["*(volatile int *)0 = 0;", 139, "killed by SIGSEGV"],
    "puts the colours back and terminates": [
      "gpr_$set_color_map(0, 2, first, st); gpr_$deallocate_bitmap(screen, st); gpr_$terminate(true, st); return st.all;",
      0,
      "",
    ],
    "clears away what the user has answered": [
      "gpr_$enable_input(gpr_$locator, 0, st); gpr_$event_wait(first[0], first[1], size, st); gpr_$clear(0, st);",
      0,
      "",
      "--keys",
      "<5,5>",
    ],
    "polls for a key that never comes": [
      "for (;;) gpr_$cond_event_wait(first[0], first[1], size, st);",
      124,
      "waits for input",
    ],
    "follows the pointer by inq_cursor": [
      "{ short ops[8], at[2]; do gpr_$inq_cursor(first[0], ops, first[1], at, size, st); while (at[0] != 9); }",
      0,
      "",
      "--keys",
      "<3,3><9,9>",
    ],
    "waits for a key that never comes": [
      "gpr_$enable_input(gpr_$locator, 0, st); gpr_$event_wait(first[0], first[1], size, st);",
      124,
      "waits for input",
    ],
    "runs for too long": ["for (;;) pause();", 124, `stopped after ${HANG_LIMIT} s`, "--timeout", HANG_LIMIT],
    "is quit with CTRL/Q": [
      "gpr_$enable_input(gpr_$locator, 0, st); for (;;) gpr_$event_wait(first[0], first[1], size, st);",
      131,
      "quit with CTRL/Q",
      "--keys",
      "<5,5><CTRL/Q>",
    ],
  };
  for (const [how, [ending, status, message, ...args]] of Object.entries(endings)) {
    it(how, async () => {
      using folder = await built(inSession(draw + ending));
      const { at, ...ended } = await runWithPicture(folder, ...args);
      assertEnded(ended, status, message);
      assertEquals([at(8, 8), at(9, 9)], [BLUE, 0]);
    });
  }
});

describe("gpr run", () => {
  it("leaves the program its streams and arguments, and sums up errors", async () => {
    using folder = await built(`#include <stdio.h>
      main(argc, argv) char **argv; { int st, i; printf("%c %s", getchar(), argv[1]); for (i = 0; i < 3; i++) gpr_$move(1, 1, st); error_$print_name(st, "mine", 4); }`);
    assertEquals(await folder.run([...GPR, "run", "./prog", "--", "-x"], "y"), {
      code: 0,
      stdout: "y -x",
      stderr:
        "mine: status 06010001 (gpr_$not_initialized)\ngpr run: 3 calls returned an error status:\n      3 x gpr_$move: not_initialized\n",
    });
    assertEnded(await folder.run([`${folder.path}/prog`, "a"], "y"), 70, "start it with `gpr run PROGRAM`");
    assertEnded(await folder.gpr("run", "./none"), 2, "cannot start ./none");
    assertEnded(await folder.gpr("run", "./prog", "--keys", "<Return>"), 2, "<Return> is neither a key");
  });

  it("types for a program that polls, once it has drained the queue", async () => {
    const poll = "gpr_$cond_event_wait(type, key, size, st)";
    using folder = await built(inSession(
      `static int all[] = {-1, -1, -1, -1, -1, -1, -1, -1}; short type; char key;
      gpr_$enable_input(gpr_$keystroke, all, st); do ${poll}; while (type != gpr_$no_event); do ${poll}; while (type == gpr_$no_event); return key;`,
      "direct",
    ));
    assertEnded(await folder.gpr("run", "./prog", "--keys", "A"), 65);
  });

  it("gives CTRL/Q to a program's own handler, even if it is an enabled key", async () => {
    using folder = await built(inSession(
      `static int all[] = {-1, -1, -1, -1, -1, -1, -1, -1}; short type; char key; signal(3, quit);
gpr_$enable_input(gpr_$keystroke, all, st); gpr_$event_wait(type, key, size, st); return key;`,
      "borrow",
      "quit() { exit(9); }",
    ));
    assertEnded(await folder.gpr("run", "./prog", "--keys", "<CTRL/Q>"), 9);
  });

  it("swaps black and white, and cuts the picture to the window", async () => {
    using folder = await built(inSession("box(1, 2, 3, 3);", "direct"));
    const options = ["--display", "bw_1024x800", "--crop"];
    const plain = await runWithPicture(folder, ...options);
    const { width, height } = decode(folder.bytes("out.png"));
    const inverted = await runWithPicture(folder, ...options, "--invert");
    assertEquals([width, height, plain.at(1, 2), plain.at(0, 2), plain.at(1, 1)], [1000, 768, WHITE, 0, 0]);
    assertEquals([inverted.at(1, 2), inverted.at(0, 2)], [0, WHITE]);
    assertEnded(await folder.gpr("run", "./prog", "--invert"), 2, "--invert needs a monochrome display");
    assertEnded(await folder.gpr("run", "./prog", "--crop"), 2, "--crop needs --png");
  });

  it("calls a refresh procedure, which can draw", async () => {
    const procedure =
      `void repaint(open, moved) boolean *open, *moved; { gpr_$acquire_display(st); box(0, 0, 4, 4); gpr_$release_display(st); printf("%d %d", *open, *moved); }`;
    using folder = await built(inSession(
      `static pad_$window_desc_t w = {71, 195, 110, 134};
      gpr_$set_refresh_entry(repaint, 0, st); gpr_$release_display(st); pad_$set_full_window(1, 1, w, st); gpr_$acquire_display(st);`,
      "direct",
      procedure,
    ));
    const { at, ...ended } = await runWithPicture(folder, "--trace", "trace.json");
    assertEnded(ended, 0, "255 255");
    assertEquals(at(200, 100), RED);
    assertEnded(await folder.gpr("replay", "trace.json"), 0, "1 passed");
  });

  it("makes a trace that fails a wrong implementation, and passes one with other slanted lines", async () => {
    const borrowing = (routines) => ({
      ...tinyWith(routines),
      "borrow.ts": 'import mine from "./mine.ts"; export default { ...mine, modes: ["borrow"] };',
    });
    using folder = await built(
      inSession("box(3, 3, 9, 9); gpr_$move(60, 31, st); gpr_$line(20, 21, st);"),
      borrowing(""),
    );
    assertEnded(await folder.gpr("run", "./prog", "--display", "color_1024x1024x4", "--trace", "trace.json"), 0);
    assertEnded(await folder.gpr("replay", "trace.json", "borrow.ts"), 0, "1 passed");
    folder.write("mine.ts", borrowing("line() {}")["mine.ts"]);
    assertEnded(
      await folder.gpr("replay", "trace.json", "borrow.ts"),
      1,
      "the last picture differs from the reference's",
    );
  });
});

describe("beyond 1984", () => {
  const cases = {
    "the display is described in no more bytes than were asked for": [
      `gpr_$disp_char_t d; short n; d.n_buffers = 99; gpr_$inq_disp_characteristics(gpr_$borrow, 1, 31, d, n, st); printf("%d %d %d %d", d.n_planes, d.x_visible_size, n, d.n_buffers);`,
      "8 1024 30 99",
    ],
    "fills obey the raster ops only once they have been added": [
      `gpr_$position_t c = {9, 9}; gpr_$set_raster_op(0, 6, st); box(0, 0, 9, 9); box(0, 0, 9, 9); printf("%d", pixel(1, 1));
       gpr_$raster_op_prim_set(4, st); gpr_$set_raster_op(0, 10, st); box(0, 0, 2, 2); gpr_$circle_filled(c, 30, st); printf("%d%d%d", pixel(1, 1), pixel(2, 2), pixel(20, 20));
       gpr_$set_draw_value(0, st); gpr_$line(5, 5, st); printf("%d%d", pixel(1, 1), pixel(2, 2));`,
      "110110",
    ],
    "planes are masked and given ops in one call": [
      `gpr_$set_raster_op_mask(6, 15, st); gpr_$set_plane_mask_32(0xFFFFFFFB, st); gpr_$line(5, 0, st); printf("%d", pixel(2, 0));`,
      "3",
    ],
    "lines have a width": [
      `short w, x, y; gpr_$set_draw_width(3, st); gpr_$inq_draw_width(w, st); gpr_$move(0, 5, st); gpr_$line(9, 5, st); gpr_$inq_cp(x, y, st); printf("%d %d %d%d%d%d", w, y, pixel(4, 3), pixel(4, 4), pixel(4, 6), pixel(4, 7));`,
      "3 5 0110",
    ],
    "a missing font has a stand-in": [
      `short id; gpr_$load_font_file("nonie.r.16", 10, id, st); printf("%d", st.all);`,
      "0",
      'warning: there is no font "nonie.r.16"',
    ],
    "a later mode is refused as hardware that is not there": [
      `gpr_$terminate(0, st); gpr_$init(gpr_$borrow_rgb, 1, size, 23, screen, st); printf("%d", st.all == gpr_$wrong_display_hardware);`,
      "1",
      "borrow_rgb",
    ],
    "pads are made, measured and used": [
      `static pad_$window_desc_t asked = {21, 45, 190, 224}; pad_$window_list_t got; gpr_$position_t at; short pad, n, w, h, id; char name[99];
       gpr_$terminate(0, st); pad_$create_window((char *)0, 0, pad_$transcript, 1, asked, pad, st); pad_$set_auto_close(pad, 1, true, st);
       pad_$inq_windows(pad, got, 10, n, st); printf("%dx%d ", got[0].width, got[0].height);
       pad_$set_scale(pad, 1, 1, st); pad_$set_border(pad, 1, false, st); pad_$inq_windows(pad, got[0], 1, n, st); printf("%dx%d ", got[0].width, got[0].height);
       pad_$inq_full_window(pad, 1, got[1], st); pad_$inq_font(pad, w, h, name, 99, n, st);
       gpr_$init(gpr_$direct, pad, size, 0, screen, st); gpr_$load_font_file(name, n, id, st); gpr_$inq_bitmap_position(screen, at, st); printf("%d %d,%d ", got[1].top, at.x_coord, at.y_coord);
       pad_$create("", 0, pad_$input, pad, pad_$bottom, 0, 25, id, st); pad_$select_window(pad, 1, st); pad_$inq_full_window(id, 1, got[1], st); printf("%d ", got[1].height);
       stream_$delete(id, st); pad_$isa(id, st); printf("%d", st.all != 0);`,
      "20x10 190x224 21 45,21 224 1",
      "1 call returned",
    ],
  };
  for (const [name, [body, expected, warning]] of Object.entries(cases)) {
    it(name, async () => {
      using folder = await built(inSession(body));
      const { stdout, stderr } = await folder.gpr("run", "./prog");
      assertEquals(stdout, expected);
      assert(warning ? stderr.includes(warning) : stderr === "", stderr);
    });
  }

  it("a bitmap file is saved at exit, with its colour map beside it", async () => {
    const open = (access) =>
      `static gpr_$bmf_group_header_t g = {8, 1}; gpr_$version_t v; short n = 1; boolean made; int file;
      gpr_$open_bitmap_file(gpr_$${access}, "pic", 3, v, size, n, g, gpr_$attribute_block(screen, st), file, made, st); gpr_$set_bitmap(file, st);`;
    using folder = await built(
      inSession(
        `if (access("pic", 0)) { ${
          open("create")
        } gpr_$clear(42, st); gpr_$set_bitmap_file_color_map(file, 1, 1, gpr_$red, st); }
      else { ${open("readonly")} return pixel(1, 1); }`,
      ),
    );
    assertEnded(await folder.gpr("run", "./prog"), 0);
    assertEnded(await folder.gpr("run", "./prog", "--trace", "trace.json"), 42);
    assertEquals(JSON.parse(folder.text("pic.colors.json")), {
      format: "gpr-color-map",
      version: 1,
      colors: [null, RED],
    });
    assertEnded(await folder.gpr("replay", "trace.json"), 0, "1 passed");
  });
});

it("all rules pass through the library, but not those that development.md lists", async () => {
  using folder = new Folder();
  const section = checkoutFile("docs/development.md").split("## The programs' library")[1].split("\n## ")[0];
  const listed = [...section.matchAll(/`(\w+\/[\w/-]+)`/g)].map(([, rule]) => rule);

  const library = (await folder.gpr("cc", "--print-library")).stdout.trim();
  const resultsOf = async (...target) => {
    const options = ["--runs=1", "--display=bw_1024x800,color_1024x1024x4,color_1024x1024x8", "--reporter=json"];
    const { stdout } = await folder.gpr("run", "--", ...GPR, "check", ...target, ...options);
    return JSON.parse(stdout).results.map(({ rule, outcome, cases }) => ({ rule, outcome, cases }));
  };
  const results = await resultsOf("--library", library);
  const others = results.filter(({ outcome }) => outcome !== "pass");
  assertEquals(others.map(({ rule }) => rule), listed);
  assertEquals(others.filter(({ outcome }) => outcome !== "unsupported").length, 1);

  // The agent gives the same results, and leaves no file behind.
  assertEnded(await folder.gpr("agent", "-o", "agent.c"), 0);
  assertEnded(
    await folder.run(["gcc", "-std=gnu89", "-O", "agent.c", "-Wl,--no-as-needed", library, "-o", "agent"]),
    0,
  );
  assertEquals(await resultsOf("--exec", "./agent"), results.filter(({ rule }) => !rule.startsWith("library/")));
  assertEquals([...Deno.readDirSync(folder.path)].map(({ name }) => name).sort(), ["agent", "agent.c"]);
});
