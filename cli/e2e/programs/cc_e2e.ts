import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { assertEnded, checkoutFile, Folder, GPR, needing, tinyWith } from "../testing.ts";
import { built, inSession } from "./building.ts";

const it = needing("gcc");

async function printed(source, ...args) {
  using folder = await built(source);
  const { code, stdout, stderr } = await folder.gpr("run", "./prog", ...args);
  assertEquals([code, stderr], [0, ""]);
  return stdout;
}

describe("the habits of SR9 programs", () => {
  const habits = {
    "a cast on an output": [
      `short x = 0, y = 0, *p = &y; gpr_$move(3.7, 4L, st); gpr_$inq_cp((short)x, (short)*p, (status_$t)st); printf("%d %d", x, y);`,
      "3 4",
    ],
    "an output in a larger variable": [
      `int x = -1, y = -1; long s = -1; gpr_$move(3, 4, s); gpr_$inq_cp(x, y, s); printf("%d %d %ld", x, y, s);`,
      "3 4 0",
    ],
    "an array's first element, through any path": [
      `static struct { short xs[2], ys[2]; } s = {{9, 9}, {0, 9}}; register short *q = s.ys; __typeof__(s) *p = &s;
       gpr_$polyline((*p).xs[0], *q, 2, st); gpr_$multiline((short)p->xs[0], (q)[0], 2, st); printf("%d%d%d", pixel(5, 0), pixel(9, 5), pixel(5, 5));`,
      "110",
    ],
    "a value for an array of one": [
      `int g = 2, c[2]; short b = 7; gpr_$set_color_map(1, 1, g << 8 | 1, st); gpr_$set_color_map(2, 1, (gpr_$color_t)b, st); gpr_$inq_color_map(1, 2, c, st); printf("%x %x", c[0], c[1]);`,
      "201 7",
    ],
    "arrays of long": [
      `static long in[] = {1, 2, 3}, out[] = {-1, -1, -1}; static gpr_$window_t w = {0, 0, 3, 1}; gpr_$write_pixels(in, w, st); gpr_$read_pixels(w, out[0], st); printf("%ld %ld %d", out[1], out[2], w.x_size);`,
      "2 3 3",
    ],
    "an array of long behind a cast": [
      `static long m[] = {0x11, 0x22}; int c[4]; gpr_$set_color_map(0, 2, (gpr_$color_t *)m, st); gpr_$set_color_map(2, 2, *(gpr_$color_vector_t *)m, st); gpr_$inq_color_map(0, 4, c, st); printf("%x %x", c[1], c[3]);`,
      "22 22",
    ],
    "a special key in a plain char": [`char key = 0x96; switch (key) { case KBD_$CR: printf("CR"); }`, "CR"],
    "a signed char, where no special key is named": [`char c = -1; printf("%d %c", c, KBD_$M1D);`, "-1 a"],
    "true kept in an int": [
      `int on = true, got = 256; short w[4], m; gpr_$set_clipping_active(256, st); gpr_$inq_constraints(w, got, m, st); printf("%d %d", got == on, gpr_$acquire_display(st));`,
      "1 255",
    ],
    "calls within calls, in order and once each": [
      `int n = 0; short v; gpr_$set_attribute_block(gpr_$attribute_block(screen, st), st); gpr_$move(++n, 1, st); gpr_$inq_cp(v, size.y_size, st); printf("%d %d %x", n, v, st.all);`,
      "1 1 0",
    ],
    "the two views of a clock": [
      `time_$clock_t t = {1, 2}, now; time_$clock(now); printf("%d %u ", t.c2.high16, t.low32); time_$wait(time_$absolute, now, st); t.high = 0; time_$wait(time_$relative, t, st); tone_$time(t); printf("%d", now.c1.high != 0);`,
      "0 65538 1",
    ],
    "names in strings": [`printf("gpr_$move(1, '\\"', st)%c", ')');`, `gpr_$move(1, '"', st))`],
  };
  for (const [habit, [body, expected]] of Object.entries(habits)) {
    it(habit, async () => assertEquals(await printed(inSession(body)), expected));
  }

  it("key sets of any element, or none", async () => {
    const body = `static short words[16]; static long longs[8]; gpr_$keyset_t set; short type, at[2]; unsigned char key;
      words[15 - 'a' / 16] = 1 << 'a' % 16; longs[7 - 'b' / 32] = 1 << 'b' % 32;
      lib_$init_set(set, 256); lib_$add_to_set(set, 256, KBD_$CR); lib_$add_to_set(set, 256, 300); lib_$add_to_set(set, 256, 'x'); lib_$clr_from_set(set, 256, 'x');
      printf("%x %d ", set[3], lib_$member_of_set(set, 256, KBD_$CR));
      gpr_$enable_input(gpr_$locator, 0, st);
#define WAIT(keys) gpr_$enable_input(gpr_$keystroke, keys, st); gpr_$event_wait(type, key, at, st); printf("%x ", key);
      WAIT(words) WAIT(longs) WAIT(set) WAIT(set) printf("%d", at[1]);`;
    assertEquals(await printed(inSession(body), "--keys", "xaxbx<CR><5,6>"), "400000 255 61 62 96 96 6");
  });
});

it("the two styles mix in one file, beside a restated prototype and a routine of the program's own", async () => {
  const source = `#include <stdio.h>
#include <apollo/base.h>
#include <apollo/gpr.h>
#include "/SYS/INS/PAD.INS.C"
extern void gpr_$move(short &x, short &y, status_$t *status);
std_$call void tone_$time();
void gpr_$draw_box(int code) { printf("own %d ", code); }
void main() {
  status_$t st; gpr_$bitmap_desc_t screen; char *pointer = 0; short width;
  pad_$isa(1, st);
  gpr_$draw_box(st.all);
  gpr_$init(gpr_$no_display, 1, (gpr_$offset_t){40, 9}, 0, &screen, &st);
  gpr_$inq_bitmap_pointer(screen, &pointer, &width, &st);
  printf("%d %d %d", pointer != 0, width, st.fail);
}`;
  assertEquals(await printed(source), "own 0 1 4 0");
});

it("the C of the time compiles and runs", async () => {
  const source = `#module old
#nolist
#include <stdio.h>
#include <string.h>
#include <errno.h>
#list
extern int errno, strlen();
extern char *sprintf(), *malloc();
FILE *out = stdout;
main() {
  char *strcpy(), *text = malloc(9);
  errno = getline(2);
  sprintf(text, "%d", later(errno));
  say(text, strlen((char *)getenv("NO_COLOR")));
}
getline(n) { return n + 1; }
static later(n) short n; { return 2 * n; }
static void say(text, n) char *text; { fprintf(out, "%s %d", text, n); }`;
  assertEquals(await printed(source), "6 1");
});

describe("gpr cc", () => {
  it("names the line of a mistake, after calls of several lines", async () => {
    using folder = new Folder({ "bad.c": "main() {\n  int st;\n  gpr_$move(1,\n 2,\n st);\n  gpr_$line(1, st);\n}" });
    assertEnded(await folder.gpr("cc", "bad.c"), 0, "bad.c:6: warning: gpr_$line takes 3 arguments, but is given 2");
  });

  it("prints flags that compile and link, and passes options on", async () => {
    using folder = new Folder({
      "a.c": '#include "a.h"\nmain() { printf("%d", VALUE + gpr_$right); pgm_$exit(); }',
      "inc/a.h": '#include "/sys/ins/gpr.ins.c"',
    });
    const script = `F=$(${
      GPR.join(" ")
    } cc --print-flags) && gcc $F -c -Iinc -DVALUE=4 a.c && gcc $F a.o $F -o a && ./a`;
    assertEnded(await folder.run(["sh", "-c", script]), 0, "7");
    assertEnded(await folder.gpr("cc", "-O2", "-I", "inc", "-DVALUE=5", "a.c", "-o", "b", "-lm"), 0);
    assertEnded(await folder.run([`${folder.path}/b`]), 0, "8");
  });

  it("says so when there is no compiler, which gpr check does not need", async () => {
    using folder = new Folder({ ...tinyWith(), "chart.c": checkoutFile("examples/programs/chart.c"), "bin/none": "" });
    Deno.symlinkSync("/bin/sh", `${folder.path}/bin/sh`);
    folder.env.PATH = `${folder.path}/bin`;
    assertEnded(await folder.gpr("cc", "chart.c"), 2, "cannot start gcc", "Install the package gcc");
    assertEnded(await folder.gpr("check", "mine.ts", "--rules", "fills/rectangle/exact"), 0);
  });
});
