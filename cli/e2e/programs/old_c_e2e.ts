// Where gcc and today's C library differ from an Apollo's. Each program runs rightly, or is told why not.
import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { assertEnded, Folder, needing } from "../testing.ts";
import { builtBy, inSession, printedIn } from "./building.ts";

const it = needing("gcc");

describe("gpr cc builds", () => {
  const programs = {
    "descriptors and pixel values that are kept in pointers": [
      inSession(`struct { char *own; } kept; char *block, *white = (char *)0xffffff; unsigned plain, *to = &plain;
        gpr_$allocate_attribute_block(block, st); gpr_$allocate_bitmap(size, 7, block, kept.own, st);
        gpr_$set_bitmap(kept.own, st); printf("%x ", st.all); gpr_$clear(white, st);
        gpr_$inq_bitmap(to, st); gpr_$set_bitmap(&plain, st); printf("%d %d", pixel(1, 1), plain == (int)kept.own);`),
      "0 255 1",
    ],
    "routines that the program declares with std_$call": [
      `std_$call void add(); extern std_$call int first(); enum { THREE = 3 };
       main() { short sum = 1; static char text[] = "ab"; char *p = text;
         add(sum, 2); add(sum, THREE); add((short)sum, sum * 2); printf("%d %c", sum, first(p, "xy", text)); }
       void add(to, n) short *to, *n; { *to += *n; }
       int first(p, literal, array) char **p, *literal, *array; { return **p + literal[1] - 'y' + array[1] - 'b'; }`,
      "18 a",
    ],
    "<varargs.h>, with reals, many arguments and vsprintf": [
      `#include <stdio.h>
       #include <varargs.h>
       say(format, va_alist) char *format; va_dcl { va_list list; va_start(list); vprintf(format, list); va_end(list); }
       double sum(va_alist) va_dcl { va_list list; double all = 0; int n; va_start(list);
         for (n = va_arg(list, int); n > 0; n--) all += va_arg(list, double); return all; }
       main() { say("%d %s %.1f %d%d%d%d%d%d %c", -1, "a", sum(2, 1.0, 1.5), 1, 2, 3, 4, 5, 6, 'z'); }`,
      "-1 a 2.5 123456 z",
    ],
    "BSD's terminal modes, and sys_errlist": [
      `#include <sys/ioctl.h>
       #include <sgtty.h>
       extern char *sys_errlist[]; extern int sys_nerr;
       main() { struct sgttyb modes; struct tchars keys; modes.sg_flags = CBREAK | RAW;
         printf("%d %d %s", gtty(0, &modes), ioctl(0, TIOCGETC, &keys), sys_errlist[sys_nerr > 2 ? 2 : 0]); }`,
      "-1 -1 No such file or directory",
    ],
    "System V's terminal modes": [
      `#include <sys/termio.h>
       int RAW; main() { struct termio modes; modes.c_lflag = ICANON | ECHO; printf("%d", ioctl(0, TCGETA, &modes)); }`,
      "-1",
    ],
    "an int that is passed for a long, and long float": [
      `main() { long float half = 0.5; show(-2, 1, 2, 3, 4, 5, -3); printf(" %d", sizeof half); }
       show(a, b, c, d, e, f, g) register long a; long g; { printf("%d %d", a < 0, g / 3 == -1); }`,
      "1 1 8",
    ],
    "an int that is given to time or lseek, and an extern that turns out to be static": [
      `extern int t[2]; main() { int file = open("prog.c", 0); time(t); lseek(file, 5, 0); printf("%d %d", t[1], lseek(file, -2, 1)); }
       static int t[2] = {0, 7};`,
      "7 3",
    ],
    "inserts that the kit lacks": [
      `#include "/sys/ins/ms.ins.c"
       #include <apollo/cal.h>
       #include <sys/ins/gpr.ins.c>
       main() { printf("%d", gpr_$frame + status_$ok); }`,
      "1",
    ],
  };
  for (const [name, [source, expected]] of Object.entries(programs)) {
    it(name, async () => {
      using folder = await builtBy("cc", { "prog.c": source });
      assertEquals(await printedIn(folder), expected);
    });
  }

  it("files from a floppy disk: named in upper case, and ending in CTRL/Z", async () => {
    using folder = new Folder({
      "MAIN.C": '#include <time.h>\r\n#include "own.h"\r\nmain() { time_t class; printf("%d", OWN); }\r\n\x1a',
      "OWN.H": "#define OWN 4\r\n\x1a",
      "TIME.H": "#error not this one\n",
    });
    assertEnded(await folder.gpr("cc", "-I.", "MAIN.C", "-o", "prog"), 0);
    assertEquals(await printedIn(folder), "4");
  });
});

describe("gpr cc says only", () => {
  const GPR = '#include "/sys/ins/gpr.ins.c"\n';
  const remarks = {
    "that an SR9 call has too few arguments": [
      `${GPR}main() { gpr_$terminate(); }`,
      0,
      "2: warning: gpr_$terminate takes 2 arguments, but is given 0",
    ],
    "that an SR10 call has too few": ["#include <apollo/gpr.h>\nmain() { gpr_$move(1, 2); }", 1, "takes 3 arguments"],
    "that an argument has a mistake": [`${GPR}main() { int st; gpr_$move(1 +, 2, st); }`, 1, "2: error: expected expr"],
    "that the kit lacks a call": ["main() {\n ms_$unmap(0); }", 1, "2: error: the kit lacks ms_$unmap"],
    "that it lacks a type": [
      `${GPR}cal_$timedate_rec_t now;`,
      1,
      "2: error: the kit's inserts lack cal_$timedate_rec_t",
    ],
    "which insert has a name": [
      "main() {\n return pad_$top; }",
      1,
      "2: error: pad_$top is not declared; include the insert pad",
    ],
    "that references are not supported": ["\nvoid f(int &n) { n++; }\nmain() {}", 1, "2: error: DOMAIN C's reference"],
    "that a member needs a cast": ["struct a { int m; };\nmain(p) int *p; { return p->m; }", 1, "gcc needs a cast"],
    "that a macro counts on the old preprocessor": [
      "\n#define CTRL(c) ('c' & 037)\n#define SHOW(d) printf(\"%d\\n\", d)\nmain() {}",
      0,
      "2: warning: the macro CTRL has its parameter c within quotes",
    ],
    "that an int is printed as a long": [
      'main() {\n printf("%ld", -1); }',
      0,
      "2: warning: an int is printed as a long",
    ],
  };
  for (const [name, [source, status, message]] of Object.entries(remarks)) {
    it(name, async () => {
      using folder = new Folder({ "bad.c": source });
      const ended = await folder.gpr("cc", "bad.c");
      assertEnded(ended, status, message);
      assertEquals(ended.stderr.match(/^bad.c:\d+: (error|warning)/gm).length, 1, ended.stderr);
    });
  }
});
