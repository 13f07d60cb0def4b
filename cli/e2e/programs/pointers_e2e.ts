import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { assertEnded, needing } from "../testing.ts";
import { built, inSession, printedIn, runWithPicture } from "./building.ts";

const it = needing("gcc");

const WORDS = "unsigned short *p; short width; gpr_$bitmap_desc_t other; gpr_$position_t corner;";

describe("through its pointer, a program reads and writes", () => {
  const cases = {
    "each plane of a bitmap in memory, in step with the calls": [
      `gpr_$allocate_bitmap(size, 1, gpr_$attribute_block(screen, st), other, st); gpr_$set_bitmap(other, st);
       gpr_$set_fill_value(2, st); box(0, 0, 4, 1); gpr_$inq_bitmap_pointer(other, p, width, st); printf("%x %x ", p[0], p[64 * width]);
       p[width + 1] = 0x8001; printf("%d%d%d ", pixel(16, 1), pixel(17, 1), pixel(31, 1));
       p[0] = 0xFF00; box(6, 0, 4, 1); printf("%x %x", p[0], p[64 * width]);`,
      "0 f000 101 fc00 f3c0",
    ],
    "the source of a blt, a tile, and past the clip window and the plane mask": [
      `static gpr_$window_t all = {0, 0, 32, 32}; gpr_$allocate_bitmap(all.window_size, 0, gpr_$attribute_block(screen, st), other, st);
       gpr_$inq_bitmap_pointer(other, p, width, st); p[0] = 0x4000; gpr_$bit_blt(other, all, 0, corner, 1, st); printf("%d ", pixel(1, 0));
       p[0] = 0x2000; gpr_$set_fill_pattern(other, 1, st); box(0, 0, 9, 1); printf("%d%d ", pixel(1, 0), pixel(2, 0));
       gpr_$set_plane_mask(0, st); gpr_$inq_bitmap_pointer(screen, p, width, st); p[5 * width] = 0x8000; printf("%d", pixel(0, 5));`,
      "2 01 1",
    ],
    "the plane of the screen that is mapped": [
      `gpr_$set_fill_value(4, st); box(0, 0, 8, 1); gpr_$inq_bitmap_pointer(screen, p, width, st); gpr_$enable_direct_access(st);
       printf("%x ", p[0]); p[0] = 0x8000; gpr_$remap_color_memory(2, st); printf("%x ", p[0]); p[0] = 0xC000; printf("%d %d %d", pixel(0, 0), pixel(1, 0), pixel(2, 0));`,
      "0 ff00 5 4 0",
    ],
    "a window, from its bit offset": [
      `short offset; gpr_$inq_bitmap_pointer(screen, p, width, st); gpr_$inq_bm_bit_offset(screen, offset, st);
       p[2 * width] |= 0x8000 >> offset; printf("%d%d", pixel(0, 2) & 1, pixel(1, 2) & 1);`,
      "10",
      "direct",
    ],
    "a bitmap that takes the place of a freed one": [
      `int i; for (i = 0; i < 3; i++) { gpr_$allocate_bitmap(size, 0, gpr_$attribute_block(screen, st), other, st);
       gpr_$inq_bitmap_pointer(other, p, width, st); printf("%d", p[0]); p[0] = 1; gpr_$deallocate_bitmap(other, st); }`,
      "000",
    ],
    "a plane that goes to a map file and back": [
      `short file, dots; gpr_$inq_bitmap_pointer(screen, p, width, st); p[1] = 0x1234;
       gmf_$open("map", 3, gmf_$overwrite, file, st); gmf_$copy_plane(file, true, 0, p, 64, 64, width, st); gmf_$close(file, st); p[1] = 0;
       gmf_$open("map", 3, gmf_$read, file, st); gmf_$restore_plane(file, 64, 64, width, p, dots, st); printf("%x", p[1]);`,
      "1234",
      "no_display",
    ],
  };
  for (const [name, [body, expected, mode = "borrow"]] of Object.entries(cases)) {
    it(name, async () => {
      using folder = await built(inSession(body, mode, `#include "/sys/ins/gmf.ins.c"\n${WORDS}`));
      assertEquals(await printedIn(folder, "--trace", "trace.json"), expected);
      assertEnded(await folder.gpr("replay", "trace.json"), 0, "1 passed");
    });
  }

  it("the screen, with no call after it", async () => {
    const body =
      "gpr_$set_color_map(1, 1, gpr_$blue, st); gpr_$inq_bitmap_pointer(screen, p, width, st); p[width] = 1;";
    using folder = await built(inSession(body, "borrow", WORDS));
    const { at, code } = await runWithPicture(folder);
    assertEquals([code, at(15, 1), at(14, 1)], [0, 0x0000ff, 0]);
  });

  it("a bitmap file, which keeps what was written", async () => {
    const body = `static gpr_$bmf_group_header_t g = {2, 1}; gpr_$version_t v; short n = 1; boolean made;
      gpr_$open_bitmap_file(access("pic", 0) ? gpr_$create : gpr_$readonly, "pic", 3, v, size, n, g, gpr_$attribute_block(screen, st), other, made, st);
      p = (unsigned short *)(g.storage_offset + g.bytes_per_sect + g.bytes_per_line);
      if (made) *p = 0x4000; else { gpr_$set_bitmap(other, st); printf("%x %d", *p, pixel(1, 1)); }`;
    using folder = await built(inSession(body, "borrow", WORDS));
    assertEquals([await printedIn(folder), await printedIn(folder)], ["", "4000 2"]);
  });

  it("nothing, and shares no memory, if it only hands a bitmap file's pointer to the GMF calls", async () => {
    const body =
      `static gpr_$bmf_group_header_t g = {1, 1}; gpr_$version_t v; short n = 1, file; boolean made; char memory[200];
      g.storage_offset = 0; gpr_$open_bitmap_file(gpr_$create, "pic", 3, v, size, n, g, gpr_$attribute_block(screen, st), other, made, st);
      gmf_$open("map", 3, gmf_$overwrite, file, st); gmf_$copy_plane(file, true, 0, ((char **)&g)[2], 64, 64, 4, st);
      sprintf(memory, "%s.memory", getenv("GPR_SOCKET")); printf("%d %d", st.all, access(memory, 0));`;
    using folder = await built(inSession(body, "borrow", `#include "/sys/ins/gmf.ins.c"\n${WORDS}`));
    assertEquals(await printedIn(folder), "0 -1");
  });

  it("the count of input events", async () => {
    const body = `int *count, before; short type; char key; gpr_$get_ec(gpr_$input_ec, count, st); before = *count;
      gpr_$enable_input(gpr_$locator, 0, st); gpr_$event_wait(type, key, size, st); printf("%d", *count > before);`;
    using folder = await built(inSession(body));
    assertEquals(await printedIn(folder, "--keys", "<5,5>"), "1");
  });
});
