// C that counts on 32 bits, or on names that were still free.
import { assertEquals, assertMatch } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { assertEnded, Folder, needing } from "../testing.ts";
import { builtBy, inSession, printedIn } from "./building.ts";

const it = needing("gcc");

async function printed(source, ...options) {
  using folder = await builtBy("cc", { "prog.c": source }, ...options);
  return await printedIn(folder, "word");
}

describe("old C", () => {
  const habits = {
    "keeps any pointer in an int, and declares no function that returns one": [
      `int fixed = 1;
       fits(p) char *p; { int kept = (int)p; printf("%d", (char *)kept == p); }
       main(argc, argv) char **argv; { int local; char *block = (char *)valloc(8), *large = (char *)own(); *block = *large = 1;
         fits(&fixed); fits(&local); fits(block); fits(large); fits(argv[1]); fits(getenv("PATH")); fits("text"); fits(fopen("prog.c", "r")); }
       own() { return (int)calloc(1 << 24, 1); }`,
      "11111111",
    ],
    "declares static functions inside a block": [
      `main() { static int twice(), n = 2; static char *name(); printf("%d %s", twice(n), name()); }
       static int twice(n) int n; { return n + n; }
       static char *name() { return "x"; }`,
      "4 x",
    ],
    "has names that the C library took later": [
      `#include <stdio.h>
       #include <math.h>
       #include <stdlib.h>
       #include <string.h>
       #include <sys/types.h>
       typedef short uint; int y0 = 1, y1 = 2, index = 3; double gamma = 0.5; struct timeval { int own; };
       round(x) double x; { return x + 10; }
       random(n) { return n; }
       main() { int inline = 4, restrict = 5;
         printf("%d %d %d %.1f %d %d %d", (int)sizeof(uint), y0 + y1, index, gamma, round(1.0), random(6), inline + restrict); }`,
      "2 3 3 0.5 11 6 9",
    ],
    "sizes its heap, and names the later keyboard's keys": [
      `#include <apollo/base.h>
       #include <apollo/kbd.h>
       int main(void) { set_sbrk_size(4096); printf("%d", KBD_$F9 != KBD_$F8 && KBD_$F0 != KBD_$F1 && KBD_$F9 != KBD_$F0); }`,
      "1",
    ],
    "allows 10 columns and 33 rows for a window's frame": [
      inSession(`static pad_$window_desc_t outer = {50, 50, 74, 97}; short pad, top; gpr_$terminate(0, st);
        pad_$create_window("", 0, pad_$transcript, 1, outer, pad, st); size.x_size = size.y_size = 99; gpr_$init(gpr_$direct, pad, size, 0, screen, st);
        gpr_$inq_bitmap_dimensions(screen, size, top, st); printf("%d %d", size.x_size, size.y_size);`),
      "64 64",
    ],
  };
  for (const [habit, [source, expected]] of Object.entries(habits)) {
    it(habit, async () => assertEquals(await printed(source), expected));
  }
});

describe("long", () => {
  const filling = (helper, call) =>
    inSession(
      `static gpr_$window_t all = {0, 0, 4, 1}; ${call}; gpr_$write_pixels(row, all, st); printf("%d%d", pixel(1, 0), pixel(3, 0));`,
      "borrow",
      `gpr_$pixel_value_t row[8];\n${helper}`,
    );
  const fillings = {
    "a K&R parameter": filling("paint(p, n) long *p; { while (n--) *p++ = 1; }", "paint(row, 4)"),
    "a prototype": filling("void paint(unsigned long p[], int n) { while (n--) p[n] = 1; }", "paint(row, 4)"),
    "a cast": filling("", "{ long *p = (long *)row; p[0] = p[1] = p[2] = p[3] = 1; }"),
    "an assignment": filling("", "{ long *p; for (p = row; p < row + 4; p++) *p = 1; }"),
  };
  for (const [way, source] of Object.entries(fillings)) {
    it(`fills pixel values through ${way} under --long32, and is told of the flag without it`, async () => {
      assertEquals(await printed(source, "--long32"), "11");
      using folder = new Folder({ "prog.c": source });
      const { stderr } = await folder.gpr("cc", "prog.c");
      assertMatch(stderr, /^prog\.c:10: warning: .*`gpr cc --long32`/);
    });
  }

  it("has 32 bits under --long32, and the C library still understands it", async () => {
    const source = `#include <stdio.h>
      #include <limits.h>
      #include <time.h>
      #include <sys/types.h>
      struct pair { long a; unsigned long int b; };
      main() { long n = -2L, read[2], now[2], atol(), lseek(); u_long ones = ~0L; long long wide = 1; FILE *f = fopen("prog.c", "r");
        read[1] = now[1] = 7; sscanf("-5", "%ld", read); time(now);
        printf("%d %ld %lx %lu %ld %ld ", (int)sizeof(struct pair), n, n, ones, read[0], read[1]);
        printf("%d %d %d %ld ", (int)sizeof wide, LONG_MAX, localtime(now)->tm_year > 100, now[1]);
        fseek(f, 9L, 0); fseek(f, n, 1); printf("%ld %ld %ld %%ld", ftell(f), atol("-3"), labs(n));
        lseek(fileno(f), 9L, 0); printf(" %ld", lseek(fileno(f), n, 1)); }`;
    assertEquals(await printed(source, "--long32"), "8 -2 fffffffe 4294967295 -5 7 8 2147483647 1 7 7 -3 2 %ld 7");
  });

  it("keeps 64 bits and draws no warning where it does no harm", async () => {
    const source = `sum(p) long *p; { return p[0] + p[1]; }
      main() { static long two[] = {1, 2}; long *block = (long *)malloc(16); printf("%d %ld", sum(two), sizeof *block); }`;
    assertEquals(await printed(source), "3 8");
  });

  it("is served by the printed flags too", async () => {
    using folder = new Folder({ "a.c": 'main() { printf("%d", sizeof(long)); }' });
    const flags = (await folder.gpr("cc", "--long32", "--print-flags")).stdout.trim().split(" ");
    assertEnded(await folder.run(["gcc", ...flags, "a.c"]), 0);
    assertEquals((await folder.run(["./a.out"])).stdout, "4");
  });
});
