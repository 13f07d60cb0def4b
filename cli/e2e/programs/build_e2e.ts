import { assertEquals } from "@std/assert";
import { assertEnded, Folder, needing } from "../testing.ts";
import { passedTo, programCalls } from "../../programs/calls.ts";
import { parametersOf } from "../../programs/pascal/headings.ts";
import { builtBy, cards, printedIn } from "./building.ts";

const it = needing("gcc", "gfortran", "fpc");

const MIXED = {
  "draw.ftn": `      SUBROUTINE STEP(X)
      INTEGER*2 X
      CALL GPR_$MOVE(X, 2, IST)
      CALL TELL
      END
`,
  "tell.pas": `MODULE tell;
    PROCEDURE shout(n: integer); EXTERN;
    PROCEDURE tell; VAR x, y: integer; st: status_$t; BEGIN gpr_$inq_cp(x, y, st); shout(x + y) END;`,
  "shout.c": 'shout(n) short *n; { printf("%d", *n); }',
};

const MAINS = {
  "main.c": `#include "/sys/ins/gpr.ins.c"
    main() { static short size[] = {9, 9}, x = 5; int b, st; gpr_$init(gpr_$no_display, 1, size, 0, b, st); step(&x); }`,
  "main.ftn": `      INTEGER*2 SIZE(2)
      DATA SIZE /9, 9/
      CALL GPR_$INIT(2, 1, SIZE, 0, IB, IST)
      CALL STEP(5)
      END
`,
  "main.pas": `PROGRAM main; VAR size: gpr_$offset_t := [9, 9]; b: gpr_$bitmap_desc_t; st: status_$t;
    PROCEDURE step(IN x: integer); EXTERN;
    BEGIN gpr_$init(gpr_$no_display, 1, size, 0, b, st); step(5) END.`,
};

it("objects of all three languages link together, whichever has the main program", async () => {
  using folder = new Folder({ ...MIXED, ...MAINS });
  assertEnded(await folder.gpr("ftn", "-c", "draw.ftn"), 0);
  assertEnded(await folder.gpr("pas", "-c", "tell.pas"), 0);
  assertEnded(await folder.gpr("cc", "-c", "shout.c"), 0);
  for (const [compiler, main] of [["cc", "main.c"], ["ftn", "main.ftn"], ["pas", "main.pas"]]) {
    assertEnded(await folder.gpr(compiler, main, "draw.o", "tell.o", "shout.o", "-o", "prog"), 0);
    assertEquals(await printedIn(folder), "7");
  }
});

it("names are matched within archives and libraries too", async () => {
  using folder = new Folder({
    ...MIXED,
    ...MAINS,
    "half.c": "half(n) { return n / 2; }",
    "wrap.c": "half_(n) int *n; { return half(*n); }",
    "use.ftn": cards("INTEGER HALF\nPRINT *, HALF(14)\nEND"),
  });
  assertEnded(await folder.gpr("ftn", "-c", "draw.ftn", "tell.pas", "shout.c", "half.c", "wrap.c"), 0);
  const making =
    "ar rcs liball.a draw.o tell.o shout.o half.o wrap.o && gcc -w -shared -fPIC half.c wrap.c -o libhalf.so";
  assertEnded(await folder.run(["sh", "-c", making]), 0);
  const ways = ["cc main.c -L . -l all", "ftn use.ftn liball.a", "ftn use.ftn -L. -lhalf -Wl,-rpath,$ORIGIN"];
  for (const way of ways) {
    assertEquals(await folder.gpr(...way.split(" "), "-o", "prog"), { code: 0, stdout: "", stderr: "" });
    assertEquals(await printedIn(folder), "7");
  }
});

it("what each language has printed is shown, in order, if the program is stopped in a wait", async () => {
  using folder = await builtBy("ftn", {
    "main.ftn": "      PRINT *, 'one'\n      CALL TWO\n      CALL THREE\n      END\n",
    "two.pas": "MODULE two; PROCEDURE two; BEGIN write('two ') END;",
    "three.c": `#include "/sys/ins/gpr.ins.c"
      three() { static short size[] = {9, 9}; int b, st; gpr_$init(gpr_$borrow, 1, size, 0, b, st);
        gpr_$enable_input(gpr_$locator, 0, st); printf("three"); gpr_$event_wait(b, b, size, st); }`,
  });
  assertEnded(await folder.gpr("run", "./prog"), 124, "one\ntwo three");
});

it("a compiler that is missing is named by its package", async () => {
  using folder = new Folder(MAINS);
  Object.assign(folder.env, { GPR_FC: "no-such-compiler", GPR_FPC: "no-such-compiler" });
  assertEnded(await folder.gpr("ftn", "main.ftn"), 2, "Install the package gfortran");
  assertEnded(await folder.gpr("pas", "main.pas"), 2, "Install the package fp-compiler");
});

it("an output never takes the place of a source", async () => {
  using folder = new Folder(MAINS);
  assertEnded(await folder.gpr("pas", "main.pas", "-o", "./main.pas"), 2, "main.pas");
  assertEnded(await folder.gpr("ftn", "none.ftn"), 2, "there is no file none.ftn");
  assertEquals(folder.text("main.pas"), MAINS["main.pas"]);
});

/** Each routine is called with zeros in a fresh session, and its status is printed. C's tell what to expect. */
const everyCall = {
  c() {
    const calls = programCalls.map((routine) => {
      const args = parametersOf(routine).map((_, index) => `zeros[${index}], `).join("");
      return `start(); st = 1; ((void (*)())&${routine.symbol})(${args}&st); printf("%d ", st);`;
    });
    return `${["gpr", "gmf", "pad"].map((name) => `#include "/sys/ins/${name}.ins.c"`).join("\n")}
      int zeros[12][64], st, b; short size[] = {9, 9};
      start() { memset(zeros, 0, sizeof zeros); gpr_$terminate(0, st); gpr_$init(gpr_$borrow, 1, size, 7, b, st); }
      main() { ${calls.join("\n")} }`;
  },
  ftn() {
    const calls = programCalls.flatMap((routine) => {
      const args = passedTo(routine);
      const zeros = args.map((_, index) => `     +  Z(1, ${index + 1}),`);
      return [
        "      CALL START(Z, IST)",
        `      CALL ${routine.symbol}(`,
        ...zeros,
        "     +  IST)",
        "      PRINT *, IST",
      ];
    });
    return `%include '/sys/ins/gpr.ins.ftn'
      REAL Z(64, 12)
${calls.join("\n")}
      END
      SUBROUTINE START(Z, IST)
      REAL Z(768)
      INTEGER*2 SIZE(2) /9, 9/
      Z = 0
      CALL GPR_$TERMINATE(.FALSE., IST)
      CALL GPR_$INIT(0, 1, SIZE, 7, IB, IST)
      IST = 1
      END
`;
  },
  pas() {
    const procedures = programCalls.map((routine, number) => {
      const parameters = parametersOf(routine);
      const variables = parameters.map(({ name, type }) => `${name}: STATIC ${type};`).join(" ");
      const args = parameters.map(({ name }) => `${name}, `).join("");
      return `PROCEDURE p${number}; VAR ${variables} BEGIN afresh; ${routine.symbol}(${args}st); writeln(st.all) END;`;
    });
    return `PROGRAM every; VAR st: status_$t; size: gpr_$offset_t := [9, 9]; b: gpr_$bitmap_desc_t;
      PROCEDURE afresh; BEGIN gpr_$terminate(false, st); gpr_$init(gpr_$borrow, 1, size, 7, b, st); st.all := 1 END;
      ${procedures.join("\n")}
      BEGIN ${programCalls.map((_, number) => `p${number};`).join("\n")} END.`;
  },
};

it("every routine can be called from FORTRAN and Pascal, and does what it does from C", async () => {
  const outcomes = [];
  for (const [suffix, source] of Object.entries(everyCall)) {
    using folder = await builtBy("pas", { [`every.${suffix}`]: source() });
    const { code, stdout } = await folder.gpr("run", "./prog", "--trace", "trace.json");
    outcomes.push({ code, statuses: stdout.trim().split(/\s+/), trace: folder.text("trace.json") });
  }
  const [fromC, ...others] = outcomes;
  assertEquals([fromC.code, fromC.statuses.length, fromC.statuses.includes("1")], [0, programCalls.length, false]);
  assertEquals(others, [fromC, fromC]);
});
