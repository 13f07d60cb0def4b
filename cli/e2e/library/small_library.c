/* A library for tests: one plane, with rectangles and a clip window. Each -D changes one habit. */
#include <stdio.h>
#include <string.h>
#include "gpr_kit.h"
#ifndef MISHAP
#define MISHAP
#endif
#ifndef STARTING
#define STARTING
#endif
#ifndef FILLING
#define FILLING
#endif
#ifndef ENDING
#define ENDING
#endif
static unsigned char bits[64][64];
static int is_open, value, clipping;
static gpr_kit_window clip;

void gpr_$init(short *mode, short *unit, short *size, short *plane, int *bitmap, int *status) {
  printf("noise\n");
  fflush(stdout);
  STARTING;
  *status = is_open || *mode != 0 || size[0] > 64 || size[1] > 64 ? 4711 : 0;
  if (*status != 0) return;
  memset(bits, 0, sizeof bits);
  is_open = *bitmap = value = 1;
  clipping = 0;
}

void gpr_$terminate(unsigned char *delete, int *status) {
  ENDING;
  *status = is_open = 0;
}

void gpr_$set_fill_value(int *given, int *status) {
  value = *given & 1;
  *status = 0;
}

void gpr_$set_clip_window(gpr_kit_window *w, int *status) {
  clip = *w;
  *status = 0;
}

void gpr_$set_clipping_active(unsigned char *on, int *status) {
  clipping = *on == 0xff;
#ifndef SILENT
  *status = 0;
#endif
}

void gpr_$draw_box(short *a, short *b, short *c, short *d, int *status) {
  MISHAP;
  *status = 0;
}

void gpr_$set_draw_value(int *given, int *status) {
  *status = 0;
}

void gpr_$rectangle(gpr_kit_window *w, int *status) {
  FILLING;
  for (int y = w->y; y < w->y + w->height; y++)
    for (int x = w->x; x < w->x + w->width; x++)
      if (!clipping || (x >= clip.x && y >= clip.y && x < clip.x + clip.width && y < clip.y + clip.height))
        bits[y][x] = value;
  *status = 0;
}
#ifdef HOOKS
void gpr_kit_declare(uint16_t *displays, uint16_t *modes) {
  *displays = GPR_KIT_BW_1024X800;
  *modes = GPR_KIT_BORROW;
}
void gpr_host_pixels(const uint32_t *bitmap, const gpr_kit_window *w, uint32_t *pixels, int32_t *status) {
#else
void gpr_$inq_config(short *config, int *status) {
  *config = 1;
  *status = 0;
}
void gpr_$read_pixels(gpr_kit_window *w, unsigned *pixels, int *status) {
#endif
  for (int i = 0; i < w->width * w->height; i++)
    pixels[i] = bits[w->y + i / w->width][w->x + i % w->width];
  *status = 0;
}
