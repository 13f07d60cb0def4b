// The calls outside GPR that its programs need: event counts, faults, pads and formatting.
import { assertEquals } from "@std/assert";
import { assertEnded, needing } from "../testing.ts";
import { built, builtBy, cards, inSession, printedIn } from "./building.ts";

const it = needing("gcc", "gfortran", "fpc");
const ALL_KEYS = "static int all[8] = {-1, -1, -1, -1, -1, -1, -1, -1}; gpr_$enable_input(gpr_$keystroke, all, st);";
const NEXT_KEY = "next() { short type, at[2]; char key = 0; gpr_$event_wait(type, key, at, st); return key; }";

it("C waits for the event count, or polls it, and --keys types for either", async () => {
  using folder = await built(inSession(
    `ec2_$eventcount_t never; ec2_$ptr_t counts[2]; long values[2]; int seen; ${ALL_KEYS}
     never.value = 0, counts[0] = &never, values[0] = 1; gpr_$get_ec(gpr_$input_ec, counts[1], st);
     values[1] = ec2_$read(*counts[1]) + 1; printf("%d", ec2_$wait(counts, values, 2, st)); putchar(next());
     seen = ec2_$read(*counts[1]); while (ec2_$read(*counts[1]) == seen); putchar(next());
     seen += 2; printf("%d", ec2_$wait(counts[1], seen, 1, st)); putchar(next());`,
    "borrow",
    NEXT_KEY,
  ));
  assertEquals(await printedIn(folder, "--keys", "abc"), "2ab1c");
  assertEnded(await folder.gpr("run", "./prog"), 124, "waits for input");
});

it("FORTRAN and Pascal wait for the event count, and handle a quit", async () => {
  using folder = await builtBy("pas", {
    "main.pas": `PROGRAM main; VAR st: status_$t; size: gpr_$offset_t := [9, 9]; b: gpr_$bitmap_desc_t;
      counts: ARRAY [1..1] OF ec2_$ptr_t; values: ARRAY [1..1] OF integer32; handle: pfm_$fh_handle_t;
      PROCEDURE again; EXTERN;
      FUNCTION caught(IN fault: pfm_$fault_rec_t): pfm_$fh_func_val_t;
      BEGIN writeln(fault.status.all = fault_$quit); caught := pfm_$return_to_faulting_code END;
      BEGIN gpr_$init(gpr_$borrow, 1, size, 0, b, st); gpr_$enable_input(gpr_$keystroke, ['a'], st);
        handle := pfm_$establish_fault_handler(pfm_$all_faults, [], addr(caught), st);
        gpr_$get_ec(gpr_$input_ec, counts[1], st); values[1] := ec2_$read(counts[1]^) + 1;
        writeln(ec2_$wait(counts, values, 1, st)); again END.`,
    "again.ftn": cards(`SUBROUTINE AGAIN
      |%include '/sys/ins/ec2.ins.ftn'
      INTEGER*4 P(1), Q, V(1), COUNT, ST
      EXTERNAL FIRST
      POINTER /Q/ COUNT
      ST = PFM_$ESTABLISH_FAULT_HANDLER(FAULT_$QUIT, 0, FIRST, ST)
      CALL GPR_$GET_EC(GPR_$INPUT_EC, Q, ST)
      P(1) = Q
      V(1) = EC2_$READ(COUNT) + 1
      N = EC2_$WAIT(P, V, 1, ST)
      PRINT *, N
      END
      INTEGER*2 FUNCTION FIRST()
      PRINT *, 'newest'
      FIRST = 0
      END`),
  });
  assertEquals(await printedIn(folder, "--keys", "<CTRL/Q>a<CTRL/Q>a"), "true 1 newest true 1");
});

it("a fault handler may call GPR, a backstop comes last, and pfm_$inhibit puts a quit off", async () => {
  const handlers = `${NEXT_KEY}
    short last() { gpr_$terminate(false, st); printf("last %x", st.all); return pfm_$continue_fault_handling; }
    short first() { printf("first "); return pfm_$continue_fault_handling; }
    short gone() { printf("gone "); return pfm_$return_to_faulting_code; }`;
  using folder = await built(inSession(
    `int handle; ${ALL_KEYS} pfm_$establish_fault_handler(0x120000, 0, first, st);
     pfm_$establish_fault_handler(fault_$quit, pfm_$fh_backstop, last, st);
     pfm_$establish_fault_handler(fault_$stop, 0, gone, st);
     handle = pfm_$establish_fault_handler(pfm_$all_faults, 0, gone, st); next();
     pfm_$release_fault_handler(handle, st); pfm_$inhibit(); next(); printf("later "); pfm_$enable(); printf("never");`,
    "borrow",
    handlers,
  ));
  const { code, stdout } = await folder.gpr("run", "./prog", "--keys", "<CTRL/Q><CTRL/Q>");
  assertEquals([code, stdout], [131, "gone later first last 0"]);
});

it("once another key or a button quits, CTRL/Q is an ordinary key", async () => {
  using folder = await built(inSession(
    `${ALL_KEYS} smd_$set_quit_char('x', st); printf("%d ", next());
     gpr_$set_quit_event(gpr_$buttons, KBD_$M3D, st); printf("%c", next()); next();`,
    "borrow",
    NEXT_KEY,
  ));
  assertEnded(await folder.gpr("run", "./prog", "--keys", "x"), 131, "the quit character that it had chosen");
  assertEnded(await folder.gpr("run", "./prog", "--keys", "<CTRL/Q>x<M3D>"), 131, "17 x");
});

it("a crash names the call that it was in, or else the last one", async () => {
  using folder = await built(inSession(
    `gpr_$move(1, 1, st); if (getenv("WITHIN")) gpr_$text((char *)8, 5, st); *(int *)0 = 1;`,
  ));
  assertEnded(await folder.gpr("run", "./prog"), 139, "its last call was gpr_$move", "SIGSEGV");
  folder.env.WITHIN = "1";
  assertEnded(await folder.gpr("run", "./prog"), 139, "crashed in gpr_$text");
});

it("pads, displays and arguments give Apollo's values", async () => {
  using folder = await built(inSession(
    `short pane, count, list[40], whole[4], asked[4], second[31]; char text[4];
     pad_$set_scale(1, 1, 1, st); pad_$create("", 0, pad_$transcript, 1, pad_$left, pad_$abs_size, 30, pane, st);
     pad_$set_scale(pane, 1, 1, st); pad_$inq_windows(pane, list, 10, count, st);
     pad_$inq_full_window(1, 1, whole, st); pad_$inq_full_window(pane, 1, asked, st);
     printf("%d %d %d ", list[2], memcmp(whole, asked, 8), pad_$init_raw);
     pad_$isa(99, st); printf("%x ", st.all); pad_$set_border(1, 2, true, st); printf("%x ", st.all);
     gpr_$inq_disp_characteristics(gpr_$borrow, 2, 62, second, count, st); printf("%d ", second[0]);
     pgm_$get_arg(5, text, st, 4); printf("%x ", st.all); pgm_$get_arg(0, text, st, 1); printf("%x", st.all);`,
    "no_display",
  ));
  assertEquals((await folder.gpr("run", "./prog")).stdout, "30 0 2 2030001 2030010 0 3050001 3050002");
});

it("vfmt_$ repeats, moves to any column, and takes a width anywhere in a directive", async () => {
  using folder = await built(`main() { int n = 42; short column = 4, two = 2;
    vfmt_$write2("%2(-%d%)|%.", n, n); vfmt_$write2("x%t%z 4d%2t!%.", column, n);
    vfmt_$write5("%4jzd|%4jd|%4ra|%.", n, n, "ab", two, 0); }`);
  assertEquals((await folder.gpr("run", "./prog")).stdout, "-42-42|\nx! 0042\n0042|42  |  ab|\n");
});
