/* A library for tests of the agent. It touches all of each argument, and gives back what it has been given. */
#include <string.h>
#include "gpr_kit.h"

typedef struct {
  short sections, pixel_size, allocated_size, bytes_per_line;
  int bytes_per_section;
  void *storage;
} group_header;

static uint32_t kept[64];
static int kept_count;
static uint16_t memory[8] = {0x8001, 2};
static void (*refresh)(unsigned char *, unsigned char *);

static void keep(uint32_t value) {
  kept[kept_count++ % 64] = value;
}

void gpr_kit_declare(uint16_t *displays, uint16_t *modes) {
  *displays = GPR_KIT_COLOR_8;
  *modes = GPR_KIT_DIRECT;
}

void gpr_$init(void) {}

/* Gives all that has been kept since the last time. */
void gpr_$read_pixels(gpr_kit_window *w, uint32_t *pixels) {
  for (int i = 0; w->width > 0 && i < w->width * w->height; i++)
    pixels[i] = i < kept_count ? kept[i % 64] : 0;
  kept_count = 0;
}

void gpr_$write_pixels(uint32_t *pixels, gpr_kit_window *w) {
  for (int i = 0; w->width > 0 && i < w->width * w->height; i++)
    keep(pixels[i]);
}

void gpr_$polyline(short *x, short *y, short *count) {
  for (int i = 0; i < *count; i++)
    keep(100 * x[i] + y[i]);
}

void gpr_$text(unsigned char *text, short *length) {
  for (int i = 0; i < *length; i++)
    keep(text[i]);
}

void gpr_$set_line_pattern(short *repeat, uint16_t *pattern, short *length) {
  for (int i = 0; 16 * i < *length; i++)
    keep(pattern[i]);
}

void gpr_$enable_input(short *type, uint32_t *keys) {
  keep(*type);
  keep(keys[0]);
  keep(keys[4]);
}

void gpr_$set_acq_time_out(gpr_kit_clock *ticks) {
  keep(ticks->high);
  keep(ticks->low);
}

void gpr_$close_return_pgon(short *capacity, short (*trapezoids)[6], short *total) {
  for (int i = 0; i < 6 * *capacity; i++)
    trapezoids[i / 6][i % 6] = -i;
  *total = 1;
}

void gpr_$open_bitmap_file(short *access, char *path, short *length, short *version, short *size, short *count,
                           group_header *groups, int *attributes, uint32_t *bitmap, unsigned char *created) {
  groups->bytes_per_section += 70000;
  groups->storage = memory;
  *bitmap = 0x80000001;
  *created = 0xFF;
}

void gpr_$set_refresh_entry(void (**window)(unsigned char *, unsigned char *)) {
  refresh = *window;
}

unsigned char gpr_$acquire_display(void) {
  if (refresh) refresh(&(unsigned char){0xFF}, &(unsigned char){0});
  return 0xFF;
}

void gpr_$release_display(uint32_t *status) {
  *status = 0x8601001D;
}
