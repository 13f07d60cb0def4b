/* Optional hooks by which a C library helps `gpr check --library`. Define only those that you want.
   As in GPR itself, every argument goes by address, and a status of 0 means success. docs/library.md says more. */
#ifndef GPR_KIT_H
#define GPR_KIT_H

#include <stdint.h>

enum { GPR_KIT_BW_800X1024 = 1, GPR_KIT_BW_1024X800 = 2, GPR_KIT_COLOR_4 = 4, GPR_KIT_COLOR_8 = 8 };
enum { GPR_KIT_BORROW = 1, GPR_KIT_FRAME = 2, GPR_KIT_NO_DISPLAY = 4, GPR_KIT_DIRECT = 8, GPR_KIT_BORROW_NC = 16 };

typedef struct { int16_t x, y; } gpr_kit_position;
typedef struct { int16_t x, y, width, height; } gpr_kit_window;
/* 4-microsecond ticks: high * 2^32 + low. */
typedef struct __attribute__((packed)) { uint16_t high; uint32_t low; } gpr_kit_clock;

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

#endif
