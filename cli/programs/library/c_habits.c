/* The helpers with which `gpr cc` adapts the arguments of C. */

/* An output that is stored in a larger variable must not leave its upper bytes as they were. */
void *gpr_kit_widened(void *variable, int size, int wanted) {
  if (variable && size > wanted && size <= 8) memset((char *)variable + wanted, 0, size - wanted);
  return variable;
}

static int leads_somewhere(void *pointer) {
  int error_before = errno;
  int is_mapped = syscall(SYS_msync, (uintptr_t)pointer & -sysconf(_SC_PAGESIZE), 1, MS_ASYNC) == 0;
  errno = error_before;
  return is_mapped;
}

/* A pointer that is given for a number is its address, or else holds the number itself. */
void *gpr_kit_number(void **pointer) {
  return leads_somewhere(*pointer) ? *pointer : pointer;
}

/* A descriptor goes into the variable, even a pointer, unless that points to a whole number of `target_size` bytes. */
void *gpr_kit_descriptor(void *variable, int size, int target_size) {
  if (target_size > 0 && leads_somewhere(*(void **)variable))
    return gpr_kit_widened(*(void **)variable, target_size, 4);
  return gpr_kit_widened(variable, size, 4);
}

void *gpr_kit_array(void *array, int element_size) {
  long_array = element_size == 8 ? array : NULL;
  return array;
}

void *gpr_kit_address(void *variable, int size) {
  narrow_address = size == 4 ? variable : NULL;
  return variable;
}

/* C's clock is a big-endian record of 6 bytes, three words, or a bare number, which an Apollo took for the high 32
 * bits. */
void *gpr_kit_clock(void *clock, int size) {
  static apollo_clock converted;
  uint64_t ticks = 0;
  if (size == 4 || size == 8) {
    ticks = (uint64_t)*(uint32_t *)clock << 16;
  } else if (size == 2) {
    for (int i = 0; i < 3; i++) {
      ticks = ticks << 16 | ((uint16_t *)clock)[i];
    }
  } else {
    for (int i = 0; i < 6; i++) {
      ticks = ticks << 8 | ((unsigned char *)clock)[i];
    }
  }
  converted = clock_of(ticks);
  return &converted;
}

void gpr_kit_read_clock(unsigned char *record) {
  uint64_t ticks = now();
  for (int i = 0; i < 6; i++) {
    record[i] = ticks >> 8 * (5 - i);
  }
}

/* Programs may keep the C library's seconds in 4 bytes. */
void *gpr_kit_seconds(void *variable, int is_narrow) {
  static time_t widened;
  if (!variable || !is_narrow) return variable;
  widened = *(uint32_t *)variable;
  return &widened;
}

long gpr_kit_time(void *variable, int is_narrow) {
  time_t seconds = now() / TICKS_PER_SECOND + APOLLO_EPOCH;
  if (variable) memcpy(variable, &seconds, is_narrow ? 4 : sizeof seconds);
  return seconds;
}

/* Apollo's C library could be told how large a heap to expect. */
ROUTINE int set_sbrk_size(int size) {
  return 0;
}

/* BSD's terminal modes cannot be had. */
ROUTINE int gtty(int file, void *modes) {
  errno = ENOTTY;
  return -1;
}

extern __typeof__(gtty) stty __attribute__((weak, alias("gtty")));

/* Today's C library has dropped this list. */
static char error_texts[EHWPOISON + 1][56];
static char *error_list[EHWPOISON + 1];
extern char *sys_errlist[EHWPOISON + 1] __attribute__((weak, alias("error_list")));
ROUTINE int sys_nerr = EHWPOISON + 1;

__attribute__((constructor)) static void list_errors(void) {
  for (int number = 0; number <= EHWPOISON; number++) {
    strerror_r(number, error_texts[number], sizeof *error_texts);
    error_list[number] = error_texts[number];
  }
}
