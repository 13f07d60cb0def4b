/* The pfm_$ calls. Faults come as signals: the quit character as SIGQUIT, and a crash as SIGSEGV or the like. */
#define QUIT_STATUS 131
#define MOST_HANDLERS 64

/* The start of Apollo's record. The registers that follow are all 0 here. */
typedef struct __attribute__((packed)) {
  short pattern;
  uint32_t status;
  char rest[256];
} fault_record;

typedef struct {
  uint32_t target;
  int is_backstop;
  short (*function)(fault_record *);
} fault_handler;

/* In the order of their making. One that has been released has no function. */
static fault_handler handlers[MOST_HANDLERS];
static int handler_count;
static volatile int inhibit_depth;
static volatile int is_quit_waiting;

/* A target with the code 0 stands for all the faults of its module. */
static int is_target(uint32_t target, uint32_t fault) {
  return target == pfm_$all_faults || target == fault || target == (fault & 0xFFFF0000);
}

/* Tries the newest handler first, and the backstops last. Says whether one wants the program to go on. */
static int is_handled(uint32_t fault) {
  fault_record record = {0, fault};
  for (int is_backstop = 0; is_backstop <= 1; is_backstop++) {
    for (int i = handler_count - 1; i >= 0; i--) {
      fault_handler handler = handlers[i];
      if (!handler.function || handler.is_backstop != is_backstop || !is_target(handler.target, fault)) continue;
      if (handler.function(&record) == pfm_$return_to_faulting_code) return 1;
    }
  }
  return 0;
}

static void deliver_waiting_quit(void) {
  if (!is_quit_waiting || inhibit_depth > 0) return;
  is_quit_waiting = 0;
  if (!is_handled(fault_$quit)) exit(QUIT_STATUS);
}

static void on_quit(int signal_number) {
  is_quit_waiting = 1;
  /* A handler may call GPR, so it has to wait until the present call has had its answer. */
  if (!present_call || handler_count == 0) deliver_waiting_quit();
}

static void on_crash(int signal_number) {
  uint32_t fault = fault_$access_violation;
  if (signal_number == SIGFPE) fault = fault_$zero_divide;
  if (signal_number == SIGILL) fault = fault_$illegal_inst;
  const char *present = present_call, *last = last_call;
  /* A crash cannot be gone on from, whatever a handler answers. */
  if (signal_number != SIGABRT) is_handled(fault);
  if (present)
    fprintf(stderr, "libgpr: the program crashed in %s, on one of its arguments\n", present);
  else if (last)
    fprintf(stderr, "libgpr: the program crashed; its last call was %s\n", last);
  raise(signal_number);
}

#ifndef GPR_KIT_HOOKS
/* A program may set handlers of its own in place of these. */
__attribute__((constructor)) static void catch_signals(void) {
  static char spare_stack[1 << 18];
  static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
  sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
  for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
    sigaction(crashes[i], &(struct sigaction){.sa_handler = on_crash, .sa_flags = SA_ONSTACK | SA_RESETHAND}, NULL);
  }
  sigaction(SIGQUIT, &(struct sigaction){.sa_handler = on_quit, .sa_flags = SA_NODEFER}, NULL);
}
#endif

/* Gives a handle. */
ROUTINE int pfm_$establish_fault_handler(uint32_t *target, short *options, void **function, int *status) {
  if (handler_count == MOST_HANDLERS) give_up("the program has more than 64 fault handlers");
  handlers[handler_count] = (fault_handler){*target, (*options & pfm_$fh_backstop) != 0, *function};
  *status = 0;
  return ++handler_count;
}

ROUTINE void pfm_$release_fault_handler(int *handle, int *status) {
  if (*handle >= 1 && *handle <= handler_count) handlers[*handle - 1].function = NULL;
  while (handler_count > 0 && !handlers[handler_count - 1].function) {
    handler_count--;
  }
  *status = 0;
}

ROUTINE void pfm_$inhibit(void) {
  inhibit_depth++;
}

ROUTINE void pfm_$enable(void) {
  if (inhibit_depth > 0) inhibit_depth--;
  deliver_waiting_quit();
}

/* A clean-up handler is never entered. */
ROUTINE int pfm_$cleanup(void *record) {
  return pfm_$cleanup_set;
}

ROUTINE void pfm_$rls_cleanup(void *record, int *status) {
  *status = 0;
}

ROUTINE void pfm_$signal(uint32_t *status) {
  if (*status != 0) error_$print(status);
  exit(*status != 0);
}

ROUTINE void pfm_$error_trap(uint32_t *status) {
  if (is_handled(*status)) return;
  error_$print(status);
  exit(1);
}

ALSO_FOR_FORTRAN(pfm_$release_fault_handler);
ALSO_FOR_FORTRAN(pfm_$cleanup);
ALSO_FOR_FORTRAN(pfm_$rls_cleanup);
ALSO_FOR_FORTRAN(pfm_$signal);
ALSO_FOR_FORTRAN(pfm_$error_trap);
ALSO_FOR_FORTRAN(pfm_$inhibit);
ALSO_FOR_FORTRAN(pfm_$enable);
