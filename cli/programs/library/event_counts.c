/* ec2_$read and ec2_$wait. The count that gpr_$get_ec gives lies in the memory that is shared with the workstation. */
#define MOST_EVENT_COUNTS 128

/* Has the workstation bring its count up to date, and type a key of --keys if the program is after one. */
static void watch_event_count(const char *call, unsigned char is_waiting) {
  int status;
  present_call = call;
  gpr_kit_forward(EVENT_COUNT_HOOK, (argument[]){{&is_waiting, 1}}, 1, &status);
}

ROUTINE int ec2_$read(volatile int *count) {
  if ((uintptr_t)count - SHARED_BASE < SHARED_SIZE) watch_event_count("ec2_$read", 0);
  return *count;
}

/* Gives the place, from 1, of the first count that has reached its value. */
ROUTINE short ec2_$wait(volatile int **counts, int *values, short *length, int *status) {
  int stride = values == long_array ? 2 : 1;
  long_array = NULL;
  *status = 0;
  for (int tries = 0;; tries++) {
    for (size_t i = 0; i < SHORT(length); i++) {
      if ((int32_t)((uint32_t)*counts[i] - values[i * stride]) >= 0) return i + 1;
    }
    if (tries > 0) nanosleep(&(struct timespec){0, 5000000}, NULL);
    watch_event_count("ec2_$wait", 1);
  }
}

/* FORTRAN keeps an address in 4 bytes. */
ROUTINE short ec2_$wait_(uint32_t *addresses, int *values, short *length, int *status) {
  volatile int *counts[MOST_EVENT_COUNTS];
  short kept = SHORT(length) < MOST_EVENT_COUNTS ? SHORT(length) : MOST_EVENT_COUNTS;
  for (int i = 0; i < kept; i++) {
    counts[i] = (int *)(uintptr_t)addresses[i];
  }
  return ec2_$wait(counts, values, &kept, status);
}

ALSO_FOR_FORTRAN(ec2_$read);
extern __typeof__(ec2_$wait_) ec2_$wait_as_subroutine_ __attribute__((weak, alias("ec2_$wait_")));
