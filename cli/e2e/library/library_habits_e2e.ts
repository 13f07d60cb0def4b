import { assert, assertEquals, assertMatch } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { buildLibrary } from "./small_library.ts";
import { assertEnded, Folder, GPR, needing, reportOf } from "../testing.ts";

const it = needing("cc");
const RULES = ["--rules", "fills/rectangle/exact,attributes/clip-window/rectangle,library/status-written"];

const PRELUDE = `#define _GNU_SOURCE
#include <fcntl.h>
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#define ONCE static int has_run; if (!has_run++)
#define CRASH (*(volatile int *)0 = 0)
static void on_tick(int signal) {}
static inline void start_timer(int timer, int signal) {
  sigaction(signal, &(struct sigaction){.sa_handler = on_tick}, NULL);
  setitimer(timer, &(struct itimerval){{0, 200}, {0, 200}}, NULL);
}
static inline void *ticking(void *thread) {
  while (usleep(200), pthread_kill(*(pthread_t *)thread, SIGUSR2) == 0);
  return NULL;
}
static inline void start_thread(void) {
  static pthread_t self, other;
  self = pthread_self();
  sigaction(SIGUSR2, &(struct sigaction){.sa_handler = on_tick}, NULL);
  pthread_create(&other, NULL, ticking, &self);
}
static inline void use_stack(void) {
  volatile char deep[4 << 20];
  for (int at = sizeof deep - 1; at >= 0; at -= 4096) deep[at] = 1;
}
`;

async function withLibrary(...defines) {
  const folder = new Folder({ "prelude.h": PRELUDE });
  await buildLibrary(folder, ["-include", "prelude.h", "-w", ...defines]);
  return folder;
}

describe("a right library passes, whole and call by call, when it", () => {
  const TRAPS = "(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW)";
  const habits = {
    "has a timer signal": "ONCE start_timer(ITIMER_REAL, SIGALRM)",
    "is being profiled": "ONCE start_timer(ITIMER_PROF, SIGPROF)",
    "is signalled by a thread of its own": "ONCE start_thread()",
    "turns on floating-point traps, and finds them still on":
      `ONCE feenableexcept(${TRAPS}); if (fegetexcept() != ${TRAPS}) CRASH`,
    "traps inexact results too": "feenableexcept(FE_ALL_EXCEPT)",
    "changes how sums are rounded": "ONCE fesetround(FE_DOWNWARD); if (fegetround() != FE_DOWNWARD) CRASH",
    "reads its standard input": "getchar()",
    "polls its standard input": "char key; fcntl(0, F_SETFL, O_NONBLOCK); read(0, &key, 1)",
    "closes its standard streams": "ONCE { close(0); close(1); close(2); }",
    "sends its output to a log": 'ONCE freopen("log", "w", stdout); if (access("log", F_OK)) puts("gone")',
    "runs another program": 'ONCE system("cat; sleep 99 &")',
    "forks, and waits for any child": "ONCE { if (fork() == 0) exit(0); while (wait(NULL) > 0); }",
    "sets its locale, mask and environment": 'setlocale(LC_ALL, ""); umask(077); clearenv()',
    "blocks every signal": "sigset_t all; sigfillset(&all); sigprocmask(SIG_BLOCK, &all, NULL)",
    "needs megabytes of stack": "ONCE use_stack()",
    "crashes at exit": "ONCE atexit(abort)",
  };
  for (const [habit, starting] of Object.entries(habits)) {
    it(habit, async () => {
      using folder = await withLibrary(`-DSTARTING=${starting}`);
      // The rule under library/ makes its own cases, and those go call by call.
      assertEnded(await folder.gpr("check", "--library", "libgpr.so", ...RULES), 0, "conforms: 3 passed");
    });
  }
});

it("a library's own traps still catch its own mistakes", async () => {
  using folder = await withLibrary(
    "-DSTARTING=ONCE feenableexcept(FE_DIVBYZERO)",
    "-DFILLING=volatile double zero = 0; value = 1 / zero",
  );
  assertEnded(await folder.gpr("check", "--library", "libgpr.so", ...RULES), 1, "during rectangle", "SIGFPE");
});

describe("no routine is blamed when the kit's own code", () => {
  it("is killed", async () => {
    // The kit checks the guards around an argument when the call has returned.
    const fence = "mprotect((void *)((size_t)w - 1 & ~4095ul), 4096, PROT_NONE)";
    using folder = await withLibrary("-include", "sys/mman.h", `-DFILLING=${fence}`);
    const { results, findings } = await reportOf(folder, "--library", "libgpr.so", "--rules", "fills/rectangle/exact");
    const [{ outcome, failure }] = results;
    assertEquals([outcome, failure.routine, findings[0].routines], ["crash", undefined, []]);
    assertMatch(failure.message, /SIGSEGV in the kit's own code, some time after rectangle had returned/);
  });

  it("throws", async () => {
    using folder = await withLibrary("-DFILLING=for (int file = 3; file < 99; file++) close(file)");
    const report = await reportOf(folder, "--library", "libgpr.so", "--rules", "fills/rectangle/exact");
    assertEquals([report.verdict, report.findings], ["could not be checked", []]);
    assert(report.results[0].reason.startsWith("the kit's own code failed"));
  });
});

it("on Windows, the route says which systems it needs", async () => {
  const pretending = 'Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "windows" } });';
  using folder = new Folder({ "windows.js": pretending, "gpr.dll": "" });
  const command = GPR.toSpliced(2, 0, "--preload", "./windows.js");
  assertEnded(await folder.run([...command, "check", "--library", "gpr.dll"]), 2, "needs Linux or macOS");
});
