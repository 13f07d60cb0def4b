/* The calls that need no workstation: sets, time and errors. */

/* A set is one big-endian number, whatever the program's elements are. A `long` holds 32 bits of it. */
static unsigned char *byte_of(void *set, int element_size, int count, int member) {
  int bytes = (count + 15) / 16 * 2;
  int stride = element_size > 8 ? 4 : element_size;
  int used = stride > 4 ? 4 : stride;
  int elements = (bytes + used - 1) / used;
  return (unsigned char *)set + (elements - 1 - member / 8 / used) * stride + member / 8 % used;
}

/* These four take the size of the set's elements after Apollo's arguments. */
void gpr_kit_init_set(void *set, short *count, int size) {
  for (int member = 0; member < (*count + 15) / 16 * 16; member += 8) {
    *byte_of(set, size, *count, member) = 0;
  }
}

#define IS_MEMBER (*member >= 0 && *member < *count)

void gpr_kit_add_to_set(void *set, short *count, short *member, int size) {
  if (IS_MEMBER) *byte_of(set, size, *count, *member) |= 1 << *member % 8;
}

void gpr_kit_clr_from_set(void *set, short *count, short *member, int size) {
  if (IS_MEMBER) *byte_of(set, size, *count, *member) &= ~(1 << *member % 8);
}

int gpr_kit_member_of_set(void *set, short *count, short *member, int size) {
  return IS_MEMBER && *byte_of(set, size, *count, *member) >> *member % 8 & 1 ? 0xFF : 0;
}

/* The lib_$ calls, with a suffix to their names, for sets whose elements have a size. */
#define SET_CALLS(suffix, size, truth)                                                                                 \
  ROUTINE void lib_$init_set##suffix(void *set, short *count) {                                                        \
    gpr_kit_init_set(set, count, size);                                                                                \
  }                                                                                                                    \
  ROUTINE void lib_$add_to_set##suffix(void *set, short *count, short *member) {                                       \
    gpr_kit_add_to_set(set, count, member, size);                                                                      \
  }                                                                                                                    \
  ROUTINE void lib_$clr_from_set##suffix(void *set, short *count, short *member) {                                     \
    gpr_kit_clr_from_set(set, count, member, size);                                                                    \
  }                                                                                                                    \
  ROUTINE int lib_$member_of_set##suffix(void *set, short *count, short *member) {                                     \
    return gpr_kit_member_of_set(set, count, member, size) & truth;                                                    \
  }

SET_CALLS(, 4, 0xFF)

/* A key set with elements of any size as eight words; an empty one for a null pointer. */
void *gpr_kit_keys(void *set, int element_size) {
  static uint32_t words[8];
  for (int code = 0; code < 256; code += 8) {
    *byte_of(words, 4, 256, code) = set ? *byte_of(set, element_size, 256, code) : 0;
  }
  return words;
}

#define TICKS_PER_SECOND 250000
/* From 1970 to 1980, in seconds. */
#define APOLLO_EPOCH 315532800

static uint64_t ticks_of(apollo_clock clock) {
  return (uint64_t)clock.high << 32 | clock.low;
}

static apollo_clock clock_of(uint64_t ticks) {
  return (apollo_clock){ticks >> 32, ticks};
}

static uint64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_REALTIME, &time);
  return (uint64_t)(time.tv_sec - APOLLO_EPOCH) * TICKS_PER_SECOND + time.tv_nsec / 4000;
}

ROUTINE void time_$clock(apollo_clock *clock) {
  *clock = clock_of(now());
}

/* Apollo's 48 bits ran out in 2015, so an absolute time is taken as the nearest with those low bits. */
ROUTINE void time_$wait(short *is_absolute, apollo_clock *clock, int *status) {
  int64_t ticks = ticks_of(*clock);
  if (*is_absolute) ticks = (int64_t)((ticks - now()) << 16) >> 16;
  struct timespec left = {ticks / TICKS_PER_SECOND, ticks % TICKS_PER_SECOND * 4000};
  while (ticks > 0 && nanosleep(&left, &left) != 0 && errno == EINTR) {
  }
  *status = 0;
}

/* There is no loudspeaker. */
ROUTINE void tone_$time(apollo_clock *clock) {}

ROUTINE void error_$print_name(uint32_t *status, const char *text, short *length) {
  fflush(stdout);
  if (SHORT(length) > 0) fprintf(stderr, "%.*s: ", *length, text);
  fprintf(stderr, "status %08X (%s)\n", *status, status_name(*status & 0x7FFFFFFF));
}

ROUTINE void error_$print(uint32_t *status) {
  error_$print_name(status, "", &(short){0});
}

ALSO_FOR_FORTRAN(tone_$time);
ALSO_FOR_FORTRAN(error_$print);
ALSO_FOR_FORTRAN(error_$print_name);
