/* Optional hooks by which a C library helps `gpr check --library`. Define only those that you want.
   As in GPR itself, every argument goes by address, and a status of 0 means success. docs/library.md says more. */
#ifndef GPR_KIT_H
#define GPR_KIT_H

#include <stdint.h>

enum { GPR_KIT_BW_800X1024 = 1, GPR_KIT_BW_1024X800 = 2, GPR_KIT_COLOR_4 = 4, GPR_KIT_COLOR_8 = 8 };

enum { GPR_KIT_BORROW = 1, GPR_KIT_FRAME = 2, GPR_KIT_NO_DISPLAY = 4, GPR_KIT_DIRECT = 8, GPR_KIT_BORROW_NC = 16 };

typedef struct {
  int16_t x, y;
} gpr_kit_position;

typedef struct {
  int16_t x, y, width, height;
} gpr_kit_window;

/* 4-microsecond ticks: high * 2^32 + low. */
typedef struct __attribute__((packed)) {
  uint16_t high;
  uint32_t low;
} gpr_kit_clock;

/* Called once, first: start up, and store the sums of the displays and of the modes that you have. */
void gpr_kit_declare(uint16_t *displays, uint16_t *modes);
/* Called before each case, after terminate: be this display (numbered as gpr_$inq_config does), freshly started. */
void gpr_kit_boot(const int16_t *display, int32_t *status);

/* Seeing: stored values, and colours as 0xRRGGBB, both row by row. */
void gpr_host_pixels(const uint32_t *bitmap, const gpr_kit_window *window, uint32_t *pixels, int32_t *status);
void gpr_host_screen(const gpr_kit_window *window, uint32_t *colors, int32_t *status);

/* Windows. */
void gpr_host_open_window(const gpr_kit_window *bounds, int16_t *stream, int32_t *status);
void gpr_host_window_bounds(const int16_t *stream, gpr_kit_window *bounds, int32_t *status);
void gpr_host_window_background(const int16_t *stream, uint32_t *value, int32_t *status);
void gpr_host_move_window(const int16_t *stream, const gpr_kit_window *bounds, int32_t *status);
void gpr_host_pop_window(const int16_t *stream, int32_t *status);
void gpr_host_close_window(const int16_t *stream, int32_t *status);
void gpr_host_paint_window(const int16_t *stream, const uint32_t *value, int32_t *status);
void gpr_host_scroll_frame(const int16_t *stream, const gpr_kit_position *corner, int32_t *status);

/* Keyboard and pointer. `text` has room for 256 characters. */
void gpr_host_input_stream(const int16_t *stream, int16_t *input, int32_t *status);
void gpr_host_read_pad(const int16_t *input, char *text, int16_t *length, int32_t *status);
void gpr_host_press_key(const char *key, int32_t *status);
void gpr_host_press_button(const char *button, int32_t *status);
void gpr_host_move_pointer(const gpr_kit_position *position, int32_t *status);
void gpr_host_stop_pointer(int32_t *status);

/* Holding the display. */
void gpr_host_display_held(unsigned char *held, int32_t *status);
void gpr_host_request_display(int32_t *status);
void gpr_host_advance_clock(const gpr_kit_clock *ticks, int32_t *status);
void gpr_host_acquire_timeouts(uint32_t *count, int32_t *status);

/* A name that gpr_$load_font_file accepts. `path` has room for 256 characters. */
void gpr_host_font_name(char *path, int16_t *length, int32_t *status);

/* What follows serves the programs that the kit prints for failing cases. A library needs none of it. */
#ifdef GPR_KIT_CASE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BYTES(...) ((uint8_t[]){__VA_ARGS__})
#define SHORTS(...) ((int16_t[]){__VA_ARGS__})
#define INTS(...) ((uint32_t[]){__VA_ARGS__})
#define POINTERS(...) ((void *[]){__VA_ARGS__})
#define SET(array, ...) memcpy(array, SHORTS(__VA_ARGS__), sizeof SHORTS(__VA_ARGS__))
#define CHECKSUM(pixels, count) INTS(checksum_of(pixels, count))

#define SHOW(array) printf("%s: %ld\n", #array, (long)*(array))

/* Print an array beside what a rule wants of it, or beside what the kit saw when the rule missed. GIVEN is for what the
   kit saw before that, and from which it worked out what to want. */
#define EXPECT(array, ...) differences += COMPARE(#array, "should be", array, __VA_ARGS__)
#define SEEN(array, ...) differences += COMPARE(#array, "the kit saw", array, __VA_ARGS__)
#define GIVEN(array, ...) surprises += COMPARE(#array, "the kit saw", array, __VA_ARGS__)
#define COMPARE(name, label, array, ...)                                                                               \
  compare(name, label, array, sizeof *(array), INTS(__VA_ARGS__), sizeof INTS(__VA_ARGS__) / 4)

enum { GUARD = 4096, FILL = 0xa5 };

static uint32_t status[1];
static int differences __attribute__((unused)), surprises __attribute__((unused));
static char refreshes[4096];

static struct {
  uint8_t *bytes, *given;
  size_t size;
} watched;

static inline const char *format_for(const void *array, int32_t value) {
  if (array == status) return " %#x";
  return value < INT16_MIN ? " %u" : " %d";
}

static inline int compare(const char *name, const char *label, const void *array, size_t size, const uint32_t *other,
                          size_t count) {
  int unequal = 0;
  printf("%s:", name);
  for (size_t at = 0; at < count; at++) {
    int32_t value = size == 1 ? ((uint8_t *)array)[at] : size == 2 ? ((int16_t *)array)[at] : ((int32_t *)array)[at];
    unequal += value != (int32_t)other[at];
    printf(format_for(array, value), value);
  }
  printf(" (%s", label);
  for (size_t at = 0; at < count; at++)
    printf(format_for(array, other[at]), other[at]);
  puts(")");
  return unequal;
}

static inline uint32_t checksum_of(const uint32_t *pixels, size_t count) {
  uint32_t sum = 0;
  while (count--)
    sum = sum * 31 + *pixels++;
  return sum;
}

static inline void refreshed(const char *unobscured, const char *moved) {
  size_t used = strlen(refreshes);
  snprintf(refreshes + used, sizeof refreshes - used, "(%s%s)", unobscured, moved);
  printf("a refresh procedure ran (%s%s)\n", unobscured, moved);
}

/* A case keeps its files in a new folder, so that it harms none of yours. */
static char own_folder[4096], own_files[64][4096 + 256];
static int own_file_count;

static inline void remove_own_files(void) {
  while (own_file_count > 0)
    remove(own_files[--own_file_count]);
  rmdir(own_folder);
}

static inline void enter_own_folder(void) {
  char name[4096];
  snprintf(name, sizeof name, "%s/gpr-case-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
  if (!mkdtemp(name) || chdir(name) != 0 || !getcwd(own_folder, sizeof own_folder)) {
    perror(name);
    exit(2);
  }
  atexit(remove_own_files);
}

/* The name by which the library finds a file in that folder, even if it has gone to another. */
static inline char *own_file(char *name) {
  char here[4096], *path = own_files[own_file_count];
  snprintf(path, sizeof *own_files, "%s/%s", own_folder, name);
  int place = 0;
  while (strcmp(own_files[place], path) != 0)
    place++;
  if (place == own_file_count && own_file_count < 63) own_file_count++;
  return getcwd(here, sizeof here) && strcmp(here, own_folder) == 0 ? name : own_files[place];
}

static inline void write_file(const char *path, const void *bytes, size_t size) {
  FILE *file = fopen(path, "wb");
  if (file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0) return;
  perror(path);
  exit(2);
}

/* An argument between guards. An output, for which nothing is given, is filled like them. */
static inline void *guarded(void *given, size_t size) {
  watched.bytes = (uint8_t *)memset(malloc(size + 2 * GUARD), FILL, size + 2 * GUARD) + GUARD;
  watched.given = given;
  watched.size = size;
  return given ? memcpy(watched.bytes, given, size) : watched.bytes;
}

static inline int has_strayed(void) {
  for (int at = 0; at < GUARD; at++) {
    if (watched.bytes[-1 - at] != FILL || watched.bytes[watched.size + at] != FILL) return 1;
  }
  return 0;
}

static inline int is_altered(void) {
  return memcmp(watched.bytes, watched.given, watched.size) != 0;
}

static inline int is_unwritten(size_t at, size_t size) {
  return memchr(watched.bytes + at, FILL, size) != NULL;
}

static inline int verdict(int fault_shows, const char *message) {
  printf("%s. The kit had seen: %s\n", fault_shows ? "The fault shows" : "The fault does not show", message);
  return fault_shows;
}
#endif

#endif
