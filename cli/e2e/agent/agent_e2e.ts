import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { layoutOf } from "../../../conformance/adapters/c/layout.ts";
import { allCalls } from "../../../conformance/contract/routines.ts";
import { MOST_ARGUMENTS } from "../../agent/tables.ts";
import { buildLibrary } from "../library/small_library.ts";
import { assertEnded, Folder, needing, reportOf } from "../testing.ts";
import { link, SMALL_LIBRARY, toolchains, withAgent } from "./building.ts";

const it = needing("gcc", "gfortran", "m68k-linux-gnu-gcc", "qemu-m68k", "bcc");
const { native, sanitized, m68k } = toolchains;
const RULES = ["--rules", "fills/rectangle/,attributes/clip-window/rectangle", "--runs", "20"];
const outcomesIn = ({ results }) => results.map(({ rule, outcome, settings }) => [rule, outcome, settings]);

it("a library on a big-endian 68000 gets the results that it has here, right or with faults", async () => {
  using folder = await withAgent(m68k);
  const builds = {
    right: [[], undefined],
    "right, with hooks": [["-DHOOKS"], undefined],
    "too wide": [["-DFILLING=w=&(gpr_kit_window){w->x,w->y,w->width-(w->width>3),w->height}"], "rectangle"],
    "deaf to clipping": [["-DFILLING=clipping=0"], "clip"],
  };
  for (const [name, [defines, blamed]] of Object.entries(builds)) {
    await link(folder, m68k, SMALL_LIBRARY, ...defines);
    await buildLibrary(folder, defines);
    const report = await reportOf(folder, "--exec", m68k.run.join(" "), ...RULES);
    assertEquals(outcomesIn(report), outcomesIn(await reportOf(folder, "--library", "libgpr.so", ...RULES)), name);
    assertEquals([report.ok, report.counts.pass > 0 || !report.ok], [blamed === undefined, true], name);
    if (blamed) assertStringIncludes(report.findings[0].rules.join(), blamed);
  }
});

it("under a sanitizer, a heap overrun is blamed on the routine that does it", async () => {
  using folder = await withAgent(sanitized);
  const overrun = "-DFILLING=char *row = __builtin_malloc(w->width); memset(row, 1, w->width + 1); __builtin_free(row)";
  await link(folder, sanitized, SMALL_LIBRARY, overrun);
  const { findings, results } = await reportOf(folder, "--exec", "./agent", "--rules", "fills/rectangle/exact");
  assertEquals([findings.map(({ routines }) => routines[0]), results[0].outcome], [["rectangle"], "crash"]);
  assertStringIncludes(results[0].failure.message, "heap-buffer-overflow");
  assertStringIncludes(results[0].failure.message, "gpr_$rectangle");
});

it("a FORTRAN library is judged, even over a link that turns LF into CR LF", async () => {
  using folder = await withAgent(native);
  await link(folder, { compile: ["gfortran", "-fdollar-ok"] }, "cli/e2e/library/small_library.F");
  const command = "sed -u 's/$/\\r/' | ./agent | sed -u 's/$/\\r/'";
  assertEnded(await folder.gpr("check", "--exec", command, "--rules", "fills/rectangle/exact"), 0, "1 passed");
});

it("without weak symbols, only the routines that are named are linked", async () => {
  const only = "init,gpr_$terminate,set_fill_value,rectangle,gpr_host_pixels,gpr_kit_declare";
  using folder = await withAgent(native, ["-DNO_WEAK"], ["--only", only]);
  await link(folder, native, SMALL_LIBRARY, "-DHOOKS");
  assertEnded(await folder.gpr("check", "--exec", "./agent", "--rules", "fills/rectangle/exact"), 0, "1 passed");
  const undefinedIn = async () => (await folder.run(["nm", "-u", "agent.o"])).stdout.match(/ U g\w+_\S+/g);
  assertEnded(await folder.gpr("agent", "-o", "agent.c", "--without", "line,gmf_$open"), 0);
  assertEnded(await folder.run(["gcc", "-std=gnu89", "-DNO_WEAK", "-DFORTRAN_NAMES", "-c", "agent.c"]), 0);
  assertEquals([(await undefinedIn()).length, (await undefinedIn()).includes(" U gpr_$move_")], [117, true]);
  assertEnded(await folder.gpr("agent", "--without", "lien"), 2, 'there is no routine or hook "lien"');
});

it("the agent says what it cannot find out", async () => {
  using folder = await withAgent(native);
  assertEnded(await folder.run(["gcc", "agent.o", "-o", "agent"]), 0);
  assertEnded(await folder.gpr("check", "--exec", "./agent"), 2, "gpr_$init is not linked", "--no-as-needed");
  await link(folder, native, SMALL_LIBRARY, "-Dgpr_$inq_config=hidden");
  assertEnded(await folder.gpr("check", "--exec", "./agent"), 2, "give the agent --display NAME");
  const named = ["--exec", "./agent --display bw_800x1024", "--rules", "fills/rectangle/exact"];
  assertEquals((await reportOf(folder, ...named)).results[0].settings, [{ display: "bw_800x1024", mode: "borrow" }]);
  assertEnded(
    await folder.run([`${folder.path}/agent`, "--mode", "borrow,lend"]),
    2,
    'cannot take "--mode borrow,lend"',
  );
});

it("a K&R compiler with an int of 16 bits takes it", async () => {
  using folder = new Folder();
  folder.write("agent.c", (await folder.gpr("agent")).stdout.replaceAll("$", "_"));
  assertEquals(await folder.run(["bcc", "-c", "agent.c"]), { code: 0, stdout: "", stderr: "" });
});

it("no routine has more arguments than the agent passes", () => {
  for (const routine of allCalls) {
    const lengths = layoutOf(routine).filter(({ element }) => element.cType === "char");
    assert(layoutOf(routine).length + 1 + lengths.length <= MOST_ARGUMENTS, routine.name);
  }
  return Promise.resolve();
});

it("gpr questions asks a partial library through the agent, and writes a versioned file", async () => {
  using folder = await withAgent(native);
  await link(folder, native, SMALL_LIBRARY, "-DFILLING=if (w->x + w->width > 64) { *status = 5; return; }");
  const ended = await folder.gpr("questions", "--exec", "./agent");
  assertEnded(ended, 0, "with clipping off\n    the other listed answer: A rectangle is refused");
  assertEnded(ended, 0, "A radius of 0\n    could not be asked: needs circle");
  assertEnded(await folder.gpr("questions", "--exec", "./agent", "--reporter", "json", "-o", "answers.json"), 0);
  const { format, version, questions } = JSON.parse(folder.text("answers.json"));
  assertEquals([format, version], ["gpr-questions", 1]);
  assertEquals(questions.find(({ asks }) => asks.startsWith("A fill other than a polygon")).seen, {
    refused: "status_0x00000005",
    by: "rectangle",
  });
});
