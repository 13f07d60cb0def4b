import { assert, assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { assertEnded, checkoutFile, Folder, needing } from "../testing.ts";
import { builtBy, cards, printedIn, runWithPicture } from "./building.ts";

const it = needing("gcc", "gfortran");

async function printed(text, ...args) {
  using folder = await builtBy("ftn", { "prog.ftn": cards(text), "own.inc": cards("PARAMETER (LIMIT = 7)") });
  return await printedIn(folder, ...args);
}

it("spiral.ftn draws its boxes and its title", async () => {
  using folder = await builtBy("ftn", { "spiral.ftn": checkoutFile("examples/programs/spiral.ftn") });
  const { at, ...ended } = await runWithPicture(folder);
  assertEquals(ended, { code: 0, stdout: "", stderr: "" });
  assertEquals([at(0, 0), at(385, 232), at(377, 282), at(161, 357)], [0x102030, 0xe0a020, 0x40a0e0, 0xe0a020]);
  assert(Array.from({ length: 160 }, (_, x) => at(20 + x, 32)).includes(0xffffff));
});

describe("Domain FORTRAN", () => {
  const rows = {
    "inserts in any order and case, by either way of including": [
      `|%nolist
       |%INCLUDE '/SYS/INS/KBD.INS.FTN'
       INCLUDE '/sys/ins/gpr.ins.ftn'
       |%include '/sys/ins/sio.ins.ftn'
       |%include 'own.inc'
       |%list
       PRINT *, GPR_$DIRECT, STATUS_$OK, ICHAR(KBD_$CR), LIMIT
       CALL OTHER
       END
       SUBROUTINE OTHER
       IMPLICIT NONE
       |%include '/sys/ins/gpr.ins.ftn'
       |%include '/sys/ins/base.ins.ftn'
       PRINT *, GPR_$WHITE, STREAM_$STDOUT
       END`,
      "3 0 150 7 16777215 1",
    ],
    "based constants, and Apollo's intrinsic functions": [
      `INTEGER*2 INT2, SHORT, ONES(2)
       INTEGER*4 MY_$LONG
       DATA ONES /2*16#FFFF/, MY_$LONG /16#FFFFFFFE/
       SHORT = 8#17
       PRINT *, ONES(2), MY_$LONG, INT4(SHORT) * 4096, INT2(70000)
       PRINT *, LSHFT(SHORT, 4), RSHFT(16#F0, 4), AND(SHORT, 6)
       IF (6.EQ.AND(SHORT, 6)) PRINT *, OR(SHORT, 16#100), '16#1F INT4('
       END`,
      "-1 -2 61440 4464 240 15 6 271 16#1F INT4(",
    ],
    "comments in braces, tabs, loops and debugging lines": [
      `|{ A whole line
       INTEGER*2 I { it's never closed
       |\tI = 0
       |\tDO WHILE (I .LT. 2) { but this is }
       |\t  I = I + 1
       |\tEND DO
       |D     I = 99
       PRINT *, '{kept}', I, { and goes on
       |     &  I + 1
       END`,
      "{kept} 2 3",
    ],
    "blanks within a based constant, and text by its length": [
      `INTRINSIC INT4
       I = 16#1
       |     +0
       WRITE (*, 10) I, 16# 10 00
       |   10 FORMAT (5HA{B'C, 2I5)
       END`,
      "A{B'C 16 4096",
    ],
    "one routine given several types, and variables that keep their values": [
      `INTEGER*2 SHORT
       SHORT = 2
       CALL ADD(SHORT)
       CALL ADD(3)
       END
       SUBROUTINE ADD(N)
       INTEGER*2 N, SUM
       SUM = SUM + N
       PRINT *, SUM
       END`,
      "2 5",
    ],
    "routines of the program's own, whose names gfortran has taken": [
      `INTEGER*2 SHORT
       SHORT = -3
       CALL SLEEP(2)
       PRINT *, INT(RAND(1)), ISIGN(5, SHORT), IABS(SHORT)
       PRINT *, MAX0(SHORT, 1), MOD(SHORT, 2), INT(FLOAT(SHORT))
       END
       SUBROUTINE SLEEP(N)
       DIMENSION RAND(1)
       RAND(1) = N
       PRINT *, INT(RAND(1))
       END
       REAL FUNCTION RAND(N)
       RAND = 7 * N
       END`,
      "2 7 -5 3 1 -1 -3",
    ],
    "based constants with the top bit set": [
      `PARAMETER (MASK = 16#FFFFFF00)
       PRINT *, 16#80000000 .LT. 0, MASK / 2, INT(REAL(16#FFFFFFFF))
       END`,
      "T -128 -1",
    ],
    "one subscript for a matrix in EQUIVALENCE": [
      `DIMENSION M(2, 0:2), LAST(3)
       EQUIVALENCE (M(4), LAST)
       LAST(2) = 9
       PRINT *, M(1, 2)
       END`,
      "9",
    ],
    "UNIX's routines, where no file has them; and variables with the names of gfortran's": [
      `COMMON /A/ TRIM
       CHARACTER*4 TRIM, NAME
       INTEGER*2 ONE /1/
       TRIM(1:2) = 'ab'
       SIZE = 2
       CALL GETARG(ONE, NAME)
       PRINT *, TRIM(:2), INT(SIZE), IARGC(), LNBLNK('a '), LNBLNK(NAME)
       IF (RAND() .LT. 1) CALL EXIT
       PRINT *, 'late'
       END`,
      "ab 2 0 1 0",
    ],
    "names with a $ that are the program's own, or have blanks in them": [
      `|%include '/sys/ins/base.ins.ftn'
       COMMON /MY_$BLOCK/ MY_$N
       MY_$I = GPR_$ DIR ECT
       CALL MY_$SHOW(MY_$I + MY_$N, PAD_$NO_SUCH_WINDOW - 16#2030000)
       END
       SUBROUTINE MY_$SHOW(MY_$K, L)
       PRINT *, MY_$K, L
       END`,
      "3 16",
    ],
    "Apollo's ways to open a file": [
      `OPEN (1, FILE='data', STATUS='WRITE')
       WRITE (1, *) 4
       CLOSE (1)
       OPEN (1, FILE='data', STATUS='append')
       WRITE (1, *) 5
       CLOSE (1)
       OPEN (1, FILE='data', STATUS='READONLY')
       READ (1, *) I, J
       PRINT *, I, J
       END`,
      "4 5",
    ],
    "addresses and pointers": [
      `INTEGER*4 P, TABLE(2), VIEW(2)
       POINTER /P/ VIEW
       DATA TABLE /5, 6/
       P = IADDR(TABLE)
       PRINT *, VIEW(2)
       END`,
      "6",
    ],
    "the clock, and vfmt_$encode": [
      `|%include '/sys/ins/time.ins.ftn'
       INTEGER*2 BEFORE(3), AFTER(3), PAUSE(3), LENGTH
       CHARACTER*20 TEXT
       DATA PAUSE /0, 1, 0/
       CALL TIME_$CLOCK(BEFORE)
       CALL TIME_$WAIT(TIME_$RELATIVE, PAUSE, IST)
       CALL TIME_$CLOCK(AFTER)
       CALL TONE_$TIME(PAUSE)
       CALL VFMT_$ENCODE2('n=%3sd %4.1f%$', TEXT, 20, LENGTH, -4, 2.5)
       PRINT *, AFTER(2) .NE. BEFORE(2), TEXT(1:LENGTH)
       END`,
      "T n= -4 2.5",
    ],
  };
  for (const [row, [text, expected]] of Object.entries(rows)) {
    it(row, async () => assertEquals(await printed(text), expected));
  }

  it("routines in another file, whose names gfortran has taken", async () => {
    using folder = await builtBy("ftn", {
      "main.ftn": cards("CALL EXIT(3)\nPRINT *, INT(SCALE(1, 2, 3)), INT(RAND(0))\nEND"),
      "own.ftn": cards(
        `SUBROUTINE EXIT(N)\nEND\nFUNCTION SCALE(I, J, K)\nSCALE = K\nEND\nFUNCTION RAND(N)\nRAND = 8\nEND`,
      ),
    });
    assertEquals(await printedIn(folder), "3 8");
  });

  it("-i*2 gives 16 bits to an INTEGER, whether declared or implicit", async () => {
    const text = `|%include '/sys/ins/gpr.ins.ftn'
      IMPLICIT INTEGER (X), REAL (M)
      INTEGER SIZE(2)
      INTEGER*4 B, ST
      DIMENSION IX(2), XY(2)
      DATA SIZE /9, 9/, IX /1, 2/, XY /3, 4/
      CALL GPR_$INIT(GPR_$NO_DISPLAY, 1, SIZE, 0, B, ST)
      CALL GPR_$POLYLINE(IX, XY, 2, ST)
      CALL GPR_$INQ_CP(I, J, ST)
      PRINT *, I, J, MOD(J, 3), MAX(I, 1)
      END`;
    using folder = await builtBy("ftn", { "prog.ftn": cards(text) }, "-i*2");
    assertEquals(await printedIn(folder), "2 4 1 2");
  });

  it("the program's arguments", async () => {
    const text = `|%include '/sys/ins/pgm.ins.ftn'
      CHARACTER*20 TEXT
      N = PGM_$GET_ARG(INT2(2), TEXT, IST, INT2(20))
      PRINT *, TEXT(1:N), IST
      CALL PGM_$EXIT
      PRINT *, 'late'
      END`;
    assertEquals(await printed(text, "one", "two"), "two 0");
  });
});

describe("GPR from FORTRAN", () => {
  const inSession = (declarations, statements, mode = "BORROW") =>
    `|%include '/sys/ins/gpr.ins.ftn'
     INTEGER*2 SIZE(2), AT(2), EVENT, W(2, 2)
     INTEGER*4 SCREEN, ST
     CHARACTER KEY
     ${declarations}
     DATA SIZE /64, 64/
     CALL GPR_$INIT(GPR_$${mode}, 1, SIZE, 7, SCREEN, ST)
     ${statements}
     END`;

  it("gives logicals that are true or false, and takes key sets of either size", async () => {
    const wait = "SEEN = GPR_$EVENT_WAIT(EVENT, KEY, AT, ST)\nPRINT *, KEY";
    const text = inSession(
      `LOGICAL ACTIVE, SEEN
       INTEGER*2 SHORTS(16), MASK
       INTEGER*4 LONGS(8)
       DATA SHORTS /9*0, 2, 6*0/`,
      `ACTIVE = .TRUE.
       CALL GPR_$INQ_CONSTRAINTS(W, ACTIVE, MASK, ST)
       PRINT *, ACTIVE
       CALL GPR_$SET_CLIPPING_ACTIVE(.TRUE., ST)
       CALL GPR_$INQ_CONSTRAINTS(W, ACTIVE, MASK, ST)
       PRINT *, ACTIVE, .NOT. ACTIVE, .NOT. GPR_$ACQUIRE_DISPLAY(ST)
       CALL GPR_$ACQUIRE_DISPLAY(ST)
       CALL GPR_$ENABLE_INPUT(GPR_$KEYSTROKE, SHORTS, ST)
       ${wait}
       CALL LIB_$INIT_SET(LONGS, 256)
       CALL LIB_$ADD_TO_SET(LONGS, 256, ICHAR('r'))
       CALL GPR_$ENABLE_INPUT(GPR_$KEYSTROKE, LONGS, ST)
       ${wait}
       CALL LIB_$INIT_SET(SHORTS, 256)
       CALL LIB_$ADD_TO_SET(SHORTS, 256, ICHAR('c'))
       CALL GPR_$ENABLE_INPUT(GPR_$KEYSTROKE, SHORTS, ST)
       ${wait}
       PRINT *, LIB_$MEMBER_OF_SET(SHORTS, 256, 99)`,
    );
    assertEquals(await printed(text, "--keys", "qabrsc"), "F T F F a r c T");
  });

  it("calls a refresh procedure", async () => {
    const text = inSession(
      "EXTERNAL REDRAW\nDATA W /71, 195, 110, 134/",
      `CALL GPR_$SET_REFRESH_ENTRY(REDRAW, 0, ST)
       CALL PAD_$SET_FULL_WINDOW(1, 1, W, ST)
       IF (GPR_$ACQUIRE_DISPLAY(ST)) PRINT *, 'mine'
       END
       SUBROUTINE REDRAW(OPEN, MOVED)
       LOGICAL OPEN, MOVED
       PRINT *, OPEN, .NOT. MOVED`,
      "DIRECT",
    );
    assertEquals(await printed(text), "T F mine");
  });

  it("writes through the pointer of a bitmap file", async () => {
    const text = inSession(
      `INTEGER*2 WORD, GROUPS, VERSION(2)
       INTEGER*4 HEADER(4), P, VALUE
       LOGICAL MADE
       POINTER /P/ WORD
       DATA W /1, 0, 1, 1/, HEADER /16#10001, 3*0/, GROUPS /1/`,
      `CALL GPR_$OPEN_BITMAP_FILE(GPR_$CREATE, 'pic', 3, VERSION, SIZE,
       |     +  GROUPS, HEADER, GPR_$ATTRIBUTE_BLOCK(SCREEN, ST), IB, MADE, ST)
       P = HEADER(4)
       WORD = 16#4000
       CALL GPR_$SET_BITMAP(IB, ST)
       CALL GPR_$READ_PIXELS(W, VALUE, ST)
       PRINT *, VALUE, MADE`,
    );
    assertEquals(await printed(text), "1 T");
  });

  it("writes and reads through a bitmap's pointer", async () => {
    const text = inSession(
      "INTEGER*2 WORDS(999), WIDTH\nINTEGER*4 P, VALUE\nPOINTER /P/ WORDS\nDATA W /1, 1, 1, 1/",
      `CALL GPR_$INQ_BITMAP_POINTER(SCREEN, P, WIDTH, ST)
       WORDS(1 + WIDTH) = 16#4000
       CALL GPR_$READ_PIXELS(W, VALUE, ST)
       CALL GPR_$LINE(15, 0, ST)
       PRINT *, VALUE, WORDS(1)`,
      "NO_DISPLAY",
    );
    assertEquals(await printed(text), "1 -1");
  });
});

describe("gpr ftn names the user's file and line", () => {
  const remarks = {
    "of a mistake, after an insert": ["|%include '/sys/ins/gpr.ins.ftn'\nI = GPR_$UP\nI = (1", 1, "bad.ftn:3:"],
    "of a mistake in an included file": ["|%include 'own.inc'", 1, "own.inc:2:"],
    "of a constant that is too large": ["I = 1\nI = 16#1FFFFFFFF", 1, "bad.ftn:2: error: 16#1FFFFFFFF is no number"],
    "of arrays that share bytes in another order": [
      "INTEGER*2 A(2)\nINTEGER*4 B\nEQUIVALENCE (A, B)",
      0,
      "bad.ftn:3: warning: a and b have elements of different sizes",
    ],
    "of text in a number": ["INTEGER*2 A\nDATA A /'AB'/", 0, "bad.ftn:2: warning: a holds text"],
    "of code past column 72": [`I = 1${" ".repeat(61)}+ 2`, 0, 'bad.ftn:1: warning: "+ 2" is past column 72'],
    "of 16 bits where GPR reads 32": [
      "INTEGER*2 VALUE\nCALL GPR_$SET_DRAW_VALUE(VALUE, IST)",
      0,
      "bad.ftn:2: warning: argument 1 of gpr_$set_draw_value has 2 bytes, but must be INTEGER*4",
    ],
    "of a window of 32-bit numbers": ["INTEGER W(4)\nCALL GPR_$RECTANGLE(W, IST)", 0, "must be an array of INTEGER*2"],
    "of a routine that no file has": ["I = 1\nCALL LOST", 1, "bad.ftn:2: error: lost is used, but no file"],
    "of an implicit array of 32-bit numbers": ["DIMENSION IW(4)\nCALL GPR_$RECTANGLE(IW, IST)", 0, "written for -i*2"],
    "of 32 bits for an output of 16": ["CALL GPR_$INQ_CP(IX, IY, IST)", 0, "bad.ftn:1: warning: argument 1 of"],
    "of a constant that the kit lacks": [
      "|%include '/sys/ins/ms.ins.ftn'\nCALL F(MS_$WR)",
      1,
      "bad.ftn:2: error: the kit's inserts lack ms_$wr",
    ],
    "of a constant without its insert": ["I = GPR_$FRAME", 1, "bad.ftn:1: error: gpr_$frame is not declared; include"],
    "of a call that the kit lacks": ["I = 1\nCALL MS_$UNMAP(I)", 1, "bad.ftn:2: error: the kit lacks ms_$unmap"],
    "of an intrinsic of gfortran's": ["X = GAMMA(2.0)", 1, "bad.ftn:1: error: gamma is used, but no file or library"],
    "of text that is assigned to a number": ["K = 'AB'", 0, "bad.ftn:1: warning: k holds text"],
    "of text that is passed for a number": [
      "CALL F('ABCD')\nEND\nSUBROUTINE F(N)",
      0,
      "bad.ftn:1: warning: argument 1 of f is text",
    ],
    "of a word that never equals a constant": [
      "INTEGER*2 W\nIF (W .EQ. 16#FFFF) STOP",
      0,
      "bad.ftn:2: warning: 16#ffff is positive here",
    ],
    "of a standard stream's name": ["OPEN (1, FILE='-STDOUT')", 0, "bad.ftn:1: warning: '-STDOUT' was a standard"],
    "of a missing argument": ["CALL GPR_$MOVE(1, 2)", 0, "bad.ftn:1: warning: gpr_$move takes 3 arguments"],
  };
  for (const [name, [text, status, message]] of Object.entries(remarks)) {
    it(name, async () => {
      using folder = new Folder({ "bad.ftn": cards(`${text}\nEND`), "own.inc": cards("I = 1\nJ = = 2") });
      assertEnded(await folder.gpr("ftn", "bad.ftn"), status, message);
    });
  }
});

it("gpr ftn warns once of a line that is included twice, and warns of a routine from the C library", async () => {
  using folder = new Folder({
    "bad.ftn": cards("|%include 'own.inc'\nCALL USLEEP(1)\nEND\nSUBROUTINE S\n|%include 'own.inc'\nEND"),
    "own.inc": cards("INTEGER*2 A\nEQUIVALENCE (A, B)"),
  });
  const ended = await folder.gpr("ftn", "bad.ftn");
  assertEnded(ended, 0, "own.inc:2: warning: a and b", "no file has usleep, so FORTRAN calls the C library's");
  assertEquals(ended.stderr.match(/warning/g).length, 2);
});
