// Where Free Pascal's sizes, layouts and files differ from an Apollo's. Each program runs rightly, or is told why not.
import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { assertEnded, Folder, needing } from "../testing.ts";
import { builtBy, printedIn } from "./building.ts";

const it = needing("gcc", "fpc");

describe("gpr pas builds", () => {
  const programs = {
    "a program that does nothing": ["%apollo; %slibrary 'all.plb'; BEGIN END.", ""],
    "small subranges of 16 bits, which still index arrays and sets": [
      `CONST top = 9; TYPE digit = 1..top; same = digit; cell = RECORD CASE tag: 0..1 OF 0: (d: digit); 1: () END;
       VAR a: ARRAY [same] OF -1..1; s: SET OF digit; d: digit; b: [byte] digit; l: [long] 0..1;
         p: PACKED ARRAY [1..3] OF 0..255; z: ARRAY [digit] OF digit := [2, * OF 3];
       BEGIN s := [top]; writeln(sizeof(a), sizeof(cell), sizeof(s), sizeof(b), sizeof(l), sizeof(p));
         writeln(firstof(digit), lastof(d), z[1], z[9]) END.`,
      "18 4 2 1 4 3 1 9 2 3",
    ],
    "packed records, from the top bit down": [
      `TYPE hue = (red, green, blue);
       VAR v: PACKED RECORD CASE integer OF 0: (on: boolean; h: hue; n: -16..15; c: char); 1: (all: pinteger) END;
         w: PACKED RECORD a: 0..7; b: integer END := [5, -2];
       BEGIN v.all := 16#DF41; writeln(sizeof(v), ord(v.on), ord(v.h), v.n, ' ', v.c);
         v.n := 0; writeln(v.all = 16#C041, sizeof(w), w.a, w.b) END.`,
      "2 1 2 -1 A true 4 5 -2",
    ],
    "WITH aliases, which hold on to their record": [
      `TYPE inner = RECORD name: ARRAY [1..3] OF char END;
       VAR rows: ARRAY [1..2] OF RECORD n: integer; i: inner END; k: integer; w: gpr_$window_t;
       PROCEDURE fill; BEGIN WITH rows[k]: r, r.i: k DO BEGIN r.n := 5; k.name := 'a' END END;
       BEGIN k := 1; fill;
         WITH rows[k]: r, w.window_size: s DO BEGIN k := 2; s.x_size := r.n; writeln(r.i.name, '|') END;
         writeln(w.window_size.x_size) END.`,
      "a | 5",
    ],
    "negative widths": [
      `VAR s: string := 'ab'; w: integer := -1; calls: integer := 0;
       FUNCTION f: integer; BEGIN calls := calls + 1; f := calls END;
       BEGIN writeln('<', 12:-1, s:w, 34:w, f:-5, true:-1, 'c':-1, 1.5:-1:1, '>') END.`,
      "<12ab341truec1.5>",
    ],
    "based constants with the top bit set": [
      "CONST all = 16#FFFFFFFF; BEGIN writeln(rshft(all, 28), 16#80000000 < 0) END.",
      "15 true",
    ],
  };
  for (const [name, [source, expected]] of Object.entries(programs)) {
    it(name, async () => {
      using folder = await builtBy("pas", { "prog.pas": `PROGRAM p; ${source}` });
      assertEquals(await printedIn(folder), expected);
    });
  }

  it("a program that opens the standard streams by name, and a file by its argument", async () => {
    using folder = await builtBy("pas", {
      "prog.pas": `PROGRAM p; VAR i, o, e, f: text; st: integer32; n, m: integer;
        BEGIN open(i, '-stdin', 'OLD', st); reset(i); open(o, '-STDOUT'); rewrite(o); open(e, '-ERROUT'); rewrite(e);
          open(f, '^1', 'OLD'); reset(f); read(f, m); read(i, n);
          write(o, n:1, m:1, st:1); close(o); write(e, 'oh'); close(e); write('.') END.`,
    });
    folder.write("data", "8\n");
    assertEquals(await folder.run([`${folder.path}/prog`, "data"], "7\n"), {
      code: 0,
      stdout: "780.",
      stderr: "oh",
    });
  });
});

describe("gpr pas names the line", () => {
  const remarks = {
    "of a packed record that is too large to lay out": [
      "VAR r: PACKED RECORD a: 0..3; b: real END; BEGIN END.",
      0,
      "warning: the fields of this packed record take whole bytes",
    ],
    "of variants that share bytes in another order": [
      "VAR v: RECORD CASE boolean OF true: (all: integer32); false: (hi, lo: integer) END; BEGIN END.",
      0,
      "warning: hi shares its bytes with a larger field",
    ],
    "of a subrange whose size it cannot tell": ["VAR n: 0..ord('a'); BEGIN END.", 0, "warning: cannot work out these"],
    "of a word that never equals a constant": [
      "VAR w: integer; BEGIN IF w = 16#8000 THEN END.",
      0,
      "warning: 32768 is",
    ],
    "of a type that the kit lacks": [
      "VAR t: cal_$timedate_rec_t; BEGIN END.",
      1,
      "error: the kit's inserts lack cal_$",
    ],
    "of a call that it lacks": [
      "PROCEDURE ms_$unmap; EXTERN; BEGIN ms_$unmap END.",
      1,
      "error: the kit lacks ms_$unmap",
    ],
    "of a routine that no file has": ["PROCEDURE lost; EXTERN; BEGIN lost END.", 1, "error: lost is used, but no file"],
  };
  for (const [name, [source, status, message]] of Object.entries(remarks)) {
    it(name, async () => {
      using folder = new Folder({ "bad.pas": `PROGRAM p;\n${source}` });
      assertEnded(await folder.gpr("pas", "bad.pas"), status, `bad.pas:2: ${message}`);
    });
  }
});
