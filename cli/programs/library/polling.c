/* How long to poll for an answer before sleeping. conformance/adapters/process/polling.ts is the other end, and has the
 * reasons. */

static double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static int core_count(void) {
  unsigned char allowed[128] = {0};
  syscall(SYS_sched_getaffinity, 0, sizeof allowed, allowed);
  int count = 0;
  for (size_t i = 0; i < sizeof allowed; i++)
    count += __builtin_popcount(allowed[i]);
  return count;
}

static int ready_tasks(int if_unknown) {
  char text[64] = "";
  int file = syscall(SYS_openat, AT_FDCWD, "/proc/loadavg", O_RDONLY | O_CLOEXEC);
  if (file < 0) return if_unknown;
  syscall(SYS_read, file, text, sizeof text - 1);
  syscall(SYS_close, file);
  int count;
  return sscanf(text, "%*s %*s %*s %d", &count) == 1 ? count : if_unknown;
}

static double polling_deadline(void) {
  static double last_count, average_ready;
  static int cores;
  double now = seconds_now();
  if (now - last_count > 0.02) {
    last_count = now;
    cores = core_count();
    average_ready += (ready_tasks(cores + 1) - average_ready) / 8;
  }
  return cores > 1 && average_ready < cores + 0.8 ? now + 0.005 : 0;
}
