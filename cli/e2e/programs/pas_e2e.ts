import { assert, assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { assertEnded, checkoutFile, firstMatch, Folder, needing } from "../testing.ts";
import { builtBy, colorsOf, printedIn } from "./building.ts";

const it = needing("gcc", "fpc");

function program(declarations, statements) {
  return `PROGRAM test;
%include '/sys/ins/base.ins.pas';
%include '/sys/ins/gpr.ins.pas';
${declarations}
BEGIN
${statements}
END.`;
}

async function printed(files, ...args) {
  using folder = await builtBy("pas", typeof files === "string" ? { "prog.pas": files } : files);
  return await printedIn(folder, ...args);
}

it("board.pas draws its board, and moves the piece", async () => {
  using folder = await builtBy("pas", { "board.pas": checkoutFile("examples/programs/board.pas") });
  await printedIn(folder, "--keys", "<RIGHT_ARROW><DOWN_ARROW><DOWN_ARROW>q", "--png", "out.png", "--crop");
  const at = colorsOf(folder.bytes("out.png"));
  const light = 0xe8d8b0;
  const dark = 0x705030;
  const piece = 0xc02020;
  assertEquals([at(20, 20), at(39, 0), at(40, 0), at(60, 100), at(319, 319)], [light, light, dark, piece, light]);
});

describe("Domain Pascal", () => {
  const rows = {
    "sizes of types, and names with $ or that Free Pascal reserves": [
      `VAR my_$count, unit, result, object, string_, operator: integer; big: integer32; p: pinteger; s: string;
       FUNCTION twice(result: integer): integer; BEGIN twice := 2 * result END;`,
      `my_$count := 16#7F; unit := 2#101; result := twice(unit); big := 16#FFFFFFFE; p := 65535;
       writeln(my_$count, result, big, p, sizeof(unit), sizeof(big), sizeof(s), sizeof(real), sizeof('abc'), maxint);`,
      "127 10 -2 65535 2 4 80 4 3 32767",
    ],
    "CASE with OTHERWISE, with no match, and with expressions for labels": [
      `CONST escape = chr(27); width = 4 * (3 + 1); vowels = ['a', 'e',]; VAR c: char; n: integer;`,
      `c := chr(27); CASE c OF escape: write('E'); OTHERWISE END;
       CASE c OF 'a': write('a'); chr(28): write('b') END;
       n := 17; CASE n OF width: write('w'); width + 1: write('x'); OTHERWISE write('o') END;
       CASE n OF 1: ; OTHERWISE write('y'); write('z'); END;
       IF 'e' IN vowels THEN write('v')`,
      "Exyzv",
    ],
    "EXIT and NEXT act on the innermost loop, and RETURN on the routine": [
      `VAR i, j: integer; FUNCTION first: integer; BEGIN first := 1; RETURN; first := 2 END;`,
      `FOR i := 1 TO 3 DO BEGIN
         j := 0; REPEAT j := j + 1; IF j = 2 THEN EXIT ELSE write('j') UNTIL false;
         IF i = 2 THEN NEXT; write(i:1)
       END; write(first:1); RETURN; write('late')`,
      "j1jj31",
    ],
    "arrays of characters are filled with blanks": [
      `TYPE word8 = ARRAY [1..8] OF char; VAR s: string; w: word8 := 'ab'; r: RECORD name: word8 END;
       PROCEDURE show(IN given: word8); BEGIN write(given, '|') END;`,
      `s := 'quit'; r.name := 'x'; write(ord(s[80]):1, ord(w[3]):1, ord(r.name[2]):1, s:-1, '|');
       IF (s = 'quit') AND (s <> 'qui') AND ('ab' = w) AND (r.name = 'x') AND (w < 'b') THEN write('same|');
       show('cd'); write(s:2)`,
      "323232quit|same|cd |qu",
    ],
    "AND THEN and OR ELSE": [
      `VAR p: ^integer; n: integer; b: boolean;`,
      `p := NIL; n := 3;
       IF p <> NIL AND THEN p^ = 1 THEN write('no') ELSE write('a');
       IF p = NIL OR ELSE p^ = 1 THEN write('b');
       WHILE n > 0 AND THEN 6 DIV n > 1 AND THEN n <> 1 DO n := n - 1;
       b := NOT (n = 0 OR ELSE n = 2); IF b THEN write(n:1)`,
      "ab1",
    ],
    "IN, OUT and UNIV parameters": [
      `TYPE list = ARRAY [1..100] OF integer; VAR a, b: integer; few: ARRAY [1..2] OF integer := [5, 6];
       PROCEDURE step(IN n: integer; OUT copy: integer; IN OUT sum: integer); BEGIN copy := n; sum := sum + n END;
       FUNCTION second(IN items: UNIV list): integer; BEGIN second := items[2] END;
       PROCEDURE first_of(IN text: UNIV string); BEGIN write(' ', text[1]) END;`,
      `b := 1; step(2 + 2, a, b); write(a, b, second(few)); first_of('hello'); first_of(chr(66)); IF a IN [4] THEN write('!')`,
      "4 5 6 h B!",
    ],
    "declarations in any order, and a body that leaves out its parameters": [
      `VAR a: integer; FUNCTION sum(x, y: integer): integer; FORWARD; CONST k = 2; TYPE t = 0..9; VAR b: t;
       FUNCTION sum; BEGIN sum := x + y + k END; CONST late = 1;`,
      `a := 3; b := 4; write(sum(a, b) + late)`,
      "10",
    ],
    "initial values, and variables that last": [
      `VAR n: integer := 4; grid: ARRAY [1..2, 1..3] OF integer := [[1, 2, 3], [* OF 7]];
       w: gpr_$window_t := [[1, 2], [3, 4]]; t: time_$clock_t := [0, 500]; x: real := 1.5;
       corners: ARRAY [1..2] OF gpr_$position_t := [[5, 6], [x_coord := 7, y_coord := 8]];
       PROCEDURE count; VAR calls: STATIC integer := 10; more: STATIC integer;
       BEGIN calls := calls + 1; more := more + 2; write(calls, more) END;`,
      `n := n + 1; write(n, grid[1, 3], grid[2, 2], w.window_size.x_size, t.low, corners[2].y_coord, x:4:1); count; count`,
      "5 3 7 3 500 8 1.5 11 2 12 4",
    ],
    "positions are compared whole": [
      `VAR a, b: gpr_$position_t;`,
      `a.x_coord := 1; a.y_coord := 2; b := a; IF a = b THEN write('same'); b.y_coord := 3; IF a <> b THEN write('!')`,
      "same!",
    ],
    "addr, casts, bits and discard": [
      `TYPE count_ptr = ^integer; VAR n: integer; p: count_ptr; u: univ_ptr; FUNCTION f: boolean; BEGIN write('f'); f := true END;`,
      `p := addr(n); u := p; n := 16#0F; discard(f); write(count_ptr(u)^, integer32(n), lshft(n, 4) ! 1, n & 6, ~n, rshft(n, 1))`,
      "f 15 15 241 6 -16 7",
    ],
    "a pointer kept in 32 bits, NEW with a tag, and ROUND of a half": [
      `TYPE cell = RECORD CASE big: boolean OF true: (n: integer); false: () END; link = ^cell; VAR p: link; kept: integer32;`,
      `new(p, true); p^.n := round(2.5); kept := integer32(p); write(link(kept)^.n, round(-0.5)); dispose(p, true)`,
      "3 -1",
    ],
    "GOTO, also out of a routine": [
      `LABEL 10, done; VAR n: integer; PROCEDURE leave; BEGIN write('L'); GOTO done END;`,
      `n := 0; 10: n := n + 1; IF n < 3 THEN GOTO 10; leave; write('never'); done: write(n:1)`,
      "L3",
    ],
    "widths of 0 and 1": ["", `write(12:0, '|', 345:1, '|', 'x':1, 'yz':0, chr(65):0, 2.5:1:1)`, "12|345|xyzA2.5"],
    "a negative width trims, and a line that is read leaves nothing of the one before": [
      `VAR f: text; s: string; n: integer;`,
      `open(f, 'data', 'NEW'); rewrite(f); writeln(f, 'a longer line'); writeln(f, 'end'); reset(f); readln(f, s); readln(f, s);
       n := -1; write('[', s:n, '|', s:-4, '|', 'xy ':(-1), ']')`,
      "[end|end|xy]",
    ],
    "text files are opened, read and stepped through": [
      `VAR f: text; s: string; n: integer; st: status_$t;`,
      `open(f, 'data', 'NEW', st.all); rewrite(f); writeln(f, 'abc'); writeln(f, 42:1); writeln(f, 'xy'); close(f);
       open(f, 'data'); reset(f); readln(f, s); readln(f, n); write(f^); get(f); write(f^, n:1); close(f);
       IF s = 'abc' THEN write('!'); open(f, 'none', 'OLD', st.all); IF st.all <> status_$ok THEN write('?')`,
      "xy42!?",
    ],
    "routines as parameters, and a function that calls itself": [
      `FUNCTION apply(FUNCTION f(n: integer): integer; n: integer): integer; BEGIN apply := f(n) END;
       FUNCTION factorial(n: integer): integer; BEGIN IF n < 2 THEN factorial := 1 ELSE factorial := n * factorial(n - 1) END;
       VAR depth: integer; FUNCTION down: integer; BEGIN depth := depth - 1; IF depth = 0 THEN down := 0 ELSE down := down + 1 END;`,
      `depth := 3; write(apply(factorial, 4), down)`,
      "24 2",
    ],
    "vfmt_$encode": [
      `VAR s: string; n, length: integer;`,
      `n := -12; vfmt_$encode2('n=%4wsd|%$', s, 80, length, n, 0); write(s:length, length:1);
       vfmt_$write5(' %m2a %5.2f %4zlh%.', 'hello', 1.5, 255, 0, 0)`,
      "n= -12|7 he 1.50 00FF",
    ],
    "the clock, and a status's fields": [
      `VAR before, after, pause: time_$clock_t; st: status_$t;`,
      `time_$clock(before); pause.high16 := 0; pause.low32 := 5000; time_$wait(time_$relative, pause, st);
       time_$clock(after); write(after.low32 - before.low32 >= 5000); time_$wait(time_$absolute, after, st); tone_$time(pause);
       st.all := gpr_$not_initialized; write(st.subsys, st.modc, st.code)`,
      "true 6 1 1",
    ],
  };
  for (const [row, [declarations, statements, expected]] of Object.entries(rows)) {
    it(row, async () => assertEquals(await printed(program(declarations, statements)), expected));
  }

  it("directives, files in any case, and inserts that are not known", async () => {
    const files = {
      "prog.pas": `{ It's a test. } PROGRAM test(input, output) "quoted";
        %NOLIST; %INCLUDE '/SYS/INS/BASE.INS.PAS'; %include '/us/ins/gpr.ins.pas'; %include '/sys/ins/sio.ins.pas'; %LIST;
        %include 'OWN/Guarded.ins.pas'; %include 'own/guarded.ins.pas';
        VAR a, %include 'own/middle.pas'; : integer;
        %var wide narrow; %enable wide;
        BEGIN b := limit; %if wide and not narrow %then write('wide', b) %else write('narrow') %endif END.`,
      "own/guarded.ins.pas": "%ifdef not guard %then\n%var guard\nCONST limit = 7; (* once *)\n%endif\n",
      "own/middle.pas": "b",
    };
    assertEquals(await printed(files), "wide 7");
  });

  it("modules share routines and variables, even where a heading disagrees with the body", async () => {
    const shared = `VAR total: EXTERN integer; table: EXTERN ARRAY [1..2] OF integer;
      PROCEDURE add(n: integer); EXTERN; FUNCTION half(VAR n: integer): integer; EXTERN;`;
    const files = {
      "prog.pas": program(
        "%include 'own/shared.pas'; VAR n: integer; mine: DEFINE integer := 9; PROCEDURE back; EXTERN;",
        "add(5); n := 8; write(total, half(n), table[2]); back",
      ),
      "own/shared.pas": shared,
      "sums.pas": `MODULE sums; DEFINE total, table := [1, 2], add; %include 'own/shared.pas';
        PROCEDURE add; BEGIN n := n + 1; total := total + n END;`,
      "other.pas": `MODULE other; VAR mine: EXTERN integer;
        FUNCTION half(n: integer): integer; BEGIN half := n DIV 2 END;
        PROCEDURE hidden; INTERNAL; BEGIN write(mine) END; PROCEDURE back; BEGIN hidden END;`,
    };
    assertEquals(await printed(files), "6 4 2 9");
  });

  it("what is written is kept, if a file is never closed and the program is stopped", async () => {
    const statements = "open(f, 'data', 'NEW'); rewrite(f); write(f, 'kept'); write('shown'); REPEAT UNTIL false";
    using folder = await builtBy("pas", { "prog.pas": program("VAR f: text;", statements) });
    const running = folder.spawn([`${folder.path}/prog`]);
    await firstMatch(running.stdout, /(shown)/);
    running.kill("SIGKILL");
    await Promise.all([running.status, running.stdin.close(), running.stderr.cancel()]);
    assertEquals(folder.text("data"), "kept");
  });

  it("a source as Windows saves it", async () => {
    const text = `\ufeff${program("{ é }", "write(16#10)").replaceAll("\n", "\r\n")}`;
    assertEquals(await printed(text), "16");
    assertEquals(await printed({ "prog.pas": Buffer.from(text, "utf16le") }), "16");
  });

  it("the program's arguments", async () => {
    const source = program(
      "VAR count, length: integer; all: pgm_$argv_ptr; s: string; st: status_$t;",
      `pgm_$get_args(count, all); write(count:1, all^[2]^.chars:all^[2]^.len);
       length := pgm_$get_arg(1, s, st, sizeof(s)); write(s:length); discard(pgm_$get_arg(3, s, st, 80)); write(st.all <> 0:5)`,
    );
    assertEquals(await printed(source, "one", "two"), "3twoone true");
  });
});

describe("GPR from Pascal", () => {
  const variables = `%include '/sys/ins/kbd.ins.pas';
    VAR st: status_$t; screen: gpr_$bitmap_desc_t; size: gpr_$offset_t := [64, 64]; at: gpr_$position_t;
    event: gpr_$event_t; key: char; n: integer;
    FUNCTION pixel(x, y: integer): integer32; VAR w: gpr_$window_t; value: ARRAY [0..0] OF integer32;
    BEGIN WITH w, window_base, window_size DO BEGIN x_coord := x; y_coord := y; x_size := 1; y_size := 1 END;
      gpr_$read_pixels(w, value, st); pixel := value[0] END;`;
  const inSession = (declarations, statements, mode = "borrow") =>
    program(variables + declarations, `gpr_$init(gpr_$${mode}, stream_$stdout, size, 7, screen, st); ${statements}`);

  it("takes sets, text, lists and booleans in each of their forms", async () => {
    const source = inSession(
      `CONST wanted = ['b']; VAR xs: ARRAY [5..6] OF integer := [9, 9]; ys: ARRAY [5..6] OF integer := [0, 9];
       keys: SET OF char; yes, active: boolean; w: gpr_$window_t; mask: gpr_$mask_t; a, b: gpr_$offset_t; s: string;
       PROCEDURE wait; BEGIN discard(gpr_$event_wait(event, key, at, st)); write(ord(key)) END;`,
      `gpr_$set_draw_value(3 + 4, st); gpr_$set_plane_mask([0, 2], st); gpr_$polyline(xs, ys, 2, st); write(pixel(9, 5));
       yes := true; gpr_$set_clipping_active(yes, st); gpr_$inq_constraints(w, active, mask, st);
       write(active = yes, mask = [0, 2], gpr_$acquire_display(st) = yes); gpr_$clear(-2, st);
       gpr_$load_font_file('f9x15', sizeof('f9x15'), n, st); gpr_$set_text_font(n, st); s := 'x';
       gpr_$inq_text_extent('x', 1, a, st); gpr_$inq_text_extent(s, 1, b, st); gpr_$text(chr(65), 1, st); gpr_$text(s[1], 1, st); write(a = b);
       gpr_$enable_input(gpr_$locator_stop, [], st); gpr_$disable_input(gpr_$locator_stop, st);
       gpr_$enable_input(gpr_$keystroke, ['a', kbd_$cr], st); wait; wait;
       gpr_$enable_input(gpr_$keystroke, wanted, st); wait;
       keys := [chr(0)..chr(127)] - ['x']; gpr_$enable_input(gpr_$keystroke, keys, st); wait`,
    );
    assertEquals(await printed(source, "--keys", "xax<CR>xbxy"), "5 true true true true 97 150 98 121");
  });

  it("calls a refresh procedure", async () => {
    const source = inSession(
      `VAR frame: pad_$window_desc_t := [71, 195, 110, 134];
       PROCEDURE repaint(IN unobscured: boolean; moved: boolean); BEGIN write(unobscured = true, moved = true) END;`,
      `gpr_$set_refresh_entry(addr(repaint), NIL, st); pad_$set_full_window(stream_$stdout, 1, frame, st);
       discard(gpr_$acquire_display(st))`,
      "direct",
    );
    assertEquals(await printed(source), "true true");
  });

  it("writes through the pointer of a bitmap file", async () => {
    const source = inSession(
      `VAR words: ^gmf_$memory_t; version: gpr_$version_t; groups: gpr_$bmf_group_header_array_t; made: boolean;`,
      `n := 1; groups[0].n_sects := 1; groups[0].pixel_size := 1;
       gpr_$open_bitmap_file(gpr_$create, 'pic', 3, version, size, n, groups, gpr_$attribute_block(screen, st), screen, made, st);
       words := groups[0].storage_offset; words^[0] := 16#4000; gpr_$set_bitmap(screen, st); write(pixel(1, 0), made)`,
    );
    assertEquals(await printed(source), "1 true");
  });

  it("writes and reads through a bitmap's pointer", async () => {
    const source = inSession(
      `VAR words: ^gmf_$memory_t; width: integer;`,
      `gpr_$inq_bitmap_pointer(screen, words, width, st); words^[width] := 16#4000; write(pixel(1, 1), pixel(2, 1));
       gpr_$move(15, 0, st); gpr_$line(15, 0, st); write(words^[0])`,
      "no_display",
    );
    assertEquals(await printed(source), "1 0 1");
  });
});

describe("gpr pas names the user's file and line", () => {
  const mistakes = {
    "of a mistake, in the user's spelling": [
      "",
      "\nmy_$name := 1",
      "bad.pas:7: error: the kit's inserts lack my_$name",
    ],
    "of a mistake in an included file": ["%include 'own.inc';", "", "own.inc:2: error:"],
    "of a file that is missing": ["%include 'none.pas';", "", 'bad.pas:4: error: there is no file "none.pas"'],
    "of a pointer to a procedure": ["TYPE p = ^PROCEDURE;", "", "bad.pas:4: error: a pointer to a procedure"],
    "of records that are compared whole": ["VAR a, b: RECORD n: integer END;", "IF a = b THEN", "bad.pas:6: error:"],
    "of the address of a constant": ["CONST c = 1; VAR p: univ_ptr;", "p := addr(c)", "bad.pas:6: error:"],
    "of a call with too few arguments": ["VAR st: status_$t;", "gpr_$move(1, st)", "bad.pas:6: error:", "gpr_$move"],
    "of writing a value of an enumeration": [
      "VAR e: gpr_$event_t;",
      "write(e)",
      "bad.pas:6: error: a value of an enum",
    ],
    "or the routine that no file has": ["PROCEDURE lost; EXTERN;", "lost", "error: lost is used, but no file"],
    "of a comment that is never closed": ["{ open", "", "bad.pas:4: error: this comment is never closed"],
  };
  for (const [name, [declarations, statements, ...texts]] of Object.entries(mistakes)) {
    it(name, async () => {
      using folder = new Folder({ "bad.pas": program(declarations, statements), "own.inc": "\nVAR x: no_type;" });
      const ended = await folder.gpr("pas", "bad.pas");
      assertEnded(ended, 1, ...texts);
      assert(!/gpr_kit|_DLR_|constref/i.test(ended.stderr), ended.stderr);
    });
  }
});
