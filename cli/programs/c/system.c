/* The calls that need no workstation, and the helpers with which `gpr cc` adapts arguments. */
#include <time.h>

#define TICKS_PER_SECOND 250000
/* From 1970 to 1980, in seconds. */
#define APOLLO_EPOCH 315532800

/* An output that is stored in a larger variable must not leave its upper bytes as they were. */
void *gpr_kit_widened(void *variable, int size, int wanted) {
  if (variable && size > wanted && size <= 8) memset((char *)variable + wanted, 0, size - wanted);
  return variable;
}

void *gpr_kit_array(void *array, int element_size) {
  long_array = element_size == 8 ? array : NULL;
  return array;
}

/* A set is one big-endian number, whatever the program's elements are. A `long` holds 32 bits of it. */
static unsigned char *byte_of(void *set, int element_size, int count, int member) {
  int bytes = (count + 15) / 16 * 2, stride = element_size > 8 ? 4 : element_size, used = stride > 4 ? 4 : stride;
  int elements = (bytes + used - 1) / used;
  return (unsigned char *)set + (elements - 1 - member / 8 / used) * stride + member / 8 % used;
}

void *gpr_kit_keys(void *set, int element_size) {
  static uint32_t words[8];
  for (int code = 0; code < 256; code += 8)
    *byte_of(words, 4, 256, code) = set ? *byte_of(set, element_size, 256, code) : 0;
  return words;
}

/* These are given the size of the set's elements after Apollo's arguments. */
ROUTINE void lib_$init_set(void *set, short *count, int size) {
  for (int member = 0; member < (*count + 15) / 16 * 16; member += 8)
    *byte_of(set, size, *count, member) = 0;
}

#define IS_MEMBER (*member >= 0 && *member < *count)

ROUTINE void lib_$add_to_set(void *set, short *count, short *member, int size) {
  if (IS_MEMBER) *byte_of(set, size, *count, *member) |= 1 << *member % 8;
}

ROUTINE void lib_$clr_from_set(void *set, short *count, short *member, int size) {
  if (IS_MEMBER) *byte_of(set, size, *count, *member) &= ~(1 << *member % 8);
}

ROUTINE int lib_$member_of_set(void *set, short *count, short *member, int size) {
  return IS_MEMBER && *byte_of(set, size, *count, *member) >> *member % 8 & 1 ? 0xFF : 0;
}

/* A clock is a record of 6 bytes, three words, or a bare number, which an Apollo took for the high 32 bits. */
void *gpr_kit_ticks(void *clock, int size) {
  static uint64_t ticks;
  ticks = size == 4 || size == 8 ? (uint64_t)*(uint32_t *)clock << 16 : 0;
  if (size == 2)
    for (int i = 0; i < 3; i++)
      ticks = ticks << 16 | ((uint16_t *)clock)[i];
  else if (size != 4 && size != 8)
    for (int i = 0; i < 6; i++)
      ticks = ticks << 8 | ((unsigned char *)clock)[i];
  return &ticks;
}

void *gpr_kit_clock(void *clock, int size) {
  static struct __attribute__((packed)) {
    uint16_t high;
    uint32_t low;
  } halves;

  uint64_t ticks = *(uint64_t *)gpr_kit_ticks(clock, size);
  halves.high = ticks >> 32, halves.low = ticks;
  return &halves;
}

static uint64_t now(void) {
  struct timespec time;
  clock_gettime(CLOCK_REALTIME, &time);
  return (uint64_t)(time.tv_sec - APOLLO_EPOCH) * TICKS_PER_SECOND + time.tv_nsec / 4000;
}

ROUTINE void time_$clock(unsigned char *clock) {
  uint64_t ticks = now();
  for (int i = 0; i < 6; i++)
    clock[i] = ticks >> 8 * (5 - i);
}

/* Apollo's 48 bits ran out in 2015, so an absolute time is taken as the nearest with those low bits. */
ROUTINE void time_$wait(short *is_absolute, uint64_t *clock, int *status) {
  int64_t ticks = *is_absolute ? (int64_t)((*clock - now()) << 16) >> 16 : (int64_t)*clock;
  struct timespec left = {ticks / TICKS_PER_SECOND, ticks % TICKS_PER_SECOND * 4000};
  while (ticks > 0 && nanosleep(&left, &left) != 0 && errno == EINTR)
    continue;
  *status = 0;
}

/* There is no loudspeaker. */
ROUTINE void tone_$time(uint64_t *clock) {}

static const char *status_name(uint32_t code);

ROUTINE void error_$print_name(uint32_t *status, const char *text, short *length) {
  fflush(stdout);
  fprintf(stderr, "%.*s%sstatus %08X (%s)\n", (int)SHORT(length), text, SHORT(length) ? ": " : "", *status,
          status_name(*status & 0x7FFFFFFF));
}

ROUTINE void error_$print(uint32_t *status) {
  error_$print_name(status, "", &(short){0});
}

ROUTINE void pgm_$exit(void) {
  exit(0);
}

ROUTINE int pfm_$cleanup(void *record) {
  return 0x03040003;
}

ROUTINE void pfm_$rls_cleanup(void *record, int *status) {
  *status = 0;
}

ROUTINE void pfm_$signal(uint32_t *status) {
  if (*status != 0) error_$print(status);
  exit(*status != 0);
}
