import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync } from "node:fs";
import { buildLibrary, CC } from "./library/small_library.ts";
import { assertEnded, Folder, needing, reportOf, tinyWith, TOO_WIDE } from "./testing.ts";

const withC = needing("cc");
const EXACT = "fills/rectangle/exact";
const PRECIOUS = { "fonts/.git/HEAD": "head", "fonts/a.font": "a font", "fonts/deep/b.font": "another" };

/** Accepts a font file that it can open, and makes any bitmap file. */
const FILE_ROUTINES = `#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef FILE_ROUTINES
static int can_open(char *name, short *length, const char *how) {
  char path[300];
  snprintf(path, sizeof path, "%.*s", *length, name);
  FILE *file = fopen(path, how);
  return file && fclose(file) == 0;
}
void gpr_$load_font_file(char *name, short *length, short *font, int *status) {
  *font = 1;
  *status = !can_open(name, length, "r");
}
void gmf_$open(char *name, short *length, short *access, short *file, int *status) {
  *file = 1;
  *status = !can_open(name, length, "w");
}
#endif`;

function assertUntouched(folder) {
  assertEquals(readdirSync(`${folder.path}/fonts`, { recursive: true }).sort(), [
    ".git",
    ".git/HEAD",
    "a.font",
    "deep",
    "deep/b.font",
  ]);
  for (const [name, text] of Object.entries(PRECIOUS)) assertEquals(folder.text(name), text);
}

async function withLibrary(starting) {
  const folder = new Folder({ ...PRECIOUS, "files.h": FILE_ROUTINES });
  const defines = [`-DFONTS="${folder.path}/fonts"`, "-DFILE_ROUTINES", `-DSTARTING=${starting}`];
  await buildLibrary(folder, ["-include", "files.h", ...defines]);
  return folder;
}

function caseOf(...calls) {
  const size = { width: 8, height: 8 };
  const init = { call: "gpr_$init", inputs: { mode: "borrow", unit: 1, size, hiPlane: 0 } };
  const saved = { display: "bw_1024x800", mode: "borrow", calls: [init, ...calls] };
  return JSON.stringify({ format: "gpr-cases", version: 1, cases: [saved, saved] });
}

function fileCalls(path) {
  return [
    { call: "host.write_file", inputs: { path, bytes: [1] } },
    { call: "gpr_$load_font_file", inputs: { path } },
    { call: "gmf_$open", inputs: { path, access: "overwrite" } },
    { call: "host.delete_file", inputs: { path } },
  ];
}

describe("a user's folder is untouched, and the library passes, when it", () => {
  const habits = {
    "goes there": "chdir(FONTS)",
    "links to it from its working folder":
      'symlink(FONTS, "deep"); symlink(FONTS "/a.font", "a.font"); link(FONTS "/a.font", "hard")',
    "puts a link to it in place of its working folder":
      "static char was[999]; if (!*was) getcwd(was, 999); if (!rmdir(was)) symlink(FONTS, was)",
  };
  for (const [habit, starting] of Object.entries(habits)) {
    withC(habit, async () => {
      using folder = await withLibrary(starting);
      assertEnded(await folder.gpr("check", "--library", "libgpr.so", "--rules", EXACT), 0, "1 passed");
      folder.write("cases.json", caseOf(...["a.font", "deep/a.font", "hard"].flatMap(fileCalls)));
      assertEnded(await folder.gpr("replay", "cases.json", "--library", "libgpr.so"), 0, "2 passed");
      assertUntouched(folder);
    });
  }
});

withC("a saved case's paths cannot lead out of a library's folder", async () => {
  using folder = await withLibrary("");
  const paths = [`${folder.path}/fonts/a.font`, `${"../".repeat(9)}${folder.path}/fonts/a.font`];
  folder.write("cases.json", caseOf(...paths.flatMap(fileCalls)));
  assertEnded(await folder.gpr("replay", "cases.json", "--library", "libgpr.so"), 0, "2 passed");
  assertUntouched(folder);
});

withC("the C program of a finding keeps its files in a folder of its own", async () => {
  using folder = await withLibrary("chdir(FONTS)");
  const { findings } = await reportOf(folder, "--library", "libgpr.so", "--rules", "text/font/not-a-font/refused");
  folder.write("case.c", findings[0].example.listing);
  folder.write("stump.font", "mine");
  Deno.mkdirSync(folder.env.TMPDIR = `${folder.path}/tmp`);
  assertEnded(await folder.run([...CC, "case.c", "./libgpr.so", "-o", "case"]), 0);
  assertEnded(await folder.run(["./case"]), 1, "The fault shows");
  assertEquals([folder.text("stump.font"), readdirSync(folder.env.TMPDIR)], ["mine", []]);
  assertUntouched(folder);
});

it("--save-cases follows no link out of its folder", async () => {
  using folder = new Folder({ ...PRECIOUS, ...tinyWith(TOO_WIDE), "cases/other": "" });
  Deno.symlinkSync(`${folder.path}/fonts/a.font`, `${folder.path}/cases/fills.rectangle.exact.json`);
  assertEnded(await folder.gpr("check", "mine.ts", "--rules", EXACT, "--save-cases", "cases"), 1);
  assertEquals(JSON.parse(folder.text("cases/fills.rectangle.exact.json")).format, "gpr-cases");
  assertUntouched(folder);
});

needing("gcc")("gpr cc leaves a preprocessed source as it is", async () => {
  using folder = new Folder({
    "prog.c": '#include "/sys/ins/gpr.ins.c"\nmain() { status_$t st; gpr_$line(1, 2, st); }',
  });
  assertEnded(await folder.gpr("cc", "-E", "prog.c", "-o", "prog.i"), 0);
  const before = folder.text("prog.i");
  assertEnded(await folder.gpr("cc", "prog.i", "-o", "prog"), 0);
  assertEquals(folder.text("prog.i") === before, true);
});

needing("gcc", "fpc")("gpr pas -c replaces a link that has the object's name, and not its target", async () => {
  using folder = new Folder({ ...PRECIOUS, "prog.pas": "PROGRAM p; BEGIN writeln(1) END." });
  Deno.symlinkSync("fonts/a.font", `${folder.path}/prog.o`);
  assertEnded(await folder.gpr("pas", "-c", "prog.pas"), 0);
  assertUntouched(folder);
});

needing("gcc")("an unusable TMPDIR is named as the cause", async () => {
  using folder = new Folder({ ...tinyWith(), "libgpr.so": "", "prog.ftn": "      END\n" });
  folder.env.TMPDIR = `${folder.path}/none`;
  for (const command of ["check --library libgpr.so", "check mine.ts", "run true", "ftn prog.ftn"]) {
    assertEnded(await folder.gpr(...command.split(" ")), 2, `temporary folder in ${folder.path}/none: no such file`);
  }
});
