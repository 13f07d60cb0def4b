/* Rubber-band lines in a window, in the SR10 style. Drag with the left button; q ends it.
   gpr cc sketch.c -o sketch && gpr run ./sketch --view */
#include <apollo/base.h>
#include <apollo/error.h>
#include <apollo/gpr.h>
#include <apollo/kbd.h>
#include <apollo/pad.h>
#include <stdlib.h>

enum { PAPER = 7, INK = 3 };

static status_$t status;
static gpr_$rgb_plane_t hi_plane;

static void check(void) {
  if (status.all == status_$ok) return;
  error_$print(status);
  exit(1);
}

static void open_window(void) {
  pad_$window_desc_t window = {.top = 21, .left = 45, .width = 610, .height = 433};
  gpr_$offset_t size = {600, 400};
  ios_$id_t stream;
  gpr_$bitmap_desc_t bitmap;

  pad_$create_window("", 0, pad_$transcript, 1, window, &stream, &status);
  check();
  gpr_$init(gpr_$direct, stream, size, 7, &bitmap, &status);
  check();
  gpr_$inq_bitmap_dimensions(bitmap, &size, &hi_plane, &status);
  gpr_$set_auto_refresh(true, &status);
  gpr_$set_obscured_opt(gpr_$pop_if_obs, &status);
}

static void enable(gpr_$event_t type, const char *characters) {
  gpr_$keyset_t keys;

  lib_$init_set(keys, 256);
  while (*characters)
    lib_$add_to_set(keys, 256, *characters++);
  gpr_$enable_input(type, keys, &status);
  check();
}

static void draw(gpr_$position_t from, gpr_$position_t to, gpr_$raster_op_t op) {
  for (int plane = 0; plane <= hi_plane; plane++)
    gpr_$set_raster_op(plane, op, &status);
  gpr_$move(from.x_coord, from.y_coord, &status);
  gpr_$line(to.x_coord, to.y_coord, &status);
}

int main(void) {
  gpr_$position_t anchor, end, at;
  boolean is_dragging = false;
  gpr_$event_t type;
  char data;

  open_window();
  enable(gpr_$keystroke, "q");
  enable(gpr_$buttons, (char[]){KBD_$M1D, KBD_$M1U, 0});
  enable(gpr_$locator, "");
  gpr_$acquire_display(&status);
  gpr_$clear(hi_plane > 0 ? PAPER : 0, &status);
  gpr_$set_draw_value(INK, &status);

  while (gpr_$event_wait(&type, &data, &at, &status), check(), type != gpr_$keystroke) {
    /* Under XOR, drawing the band a second time takes it away. */
    if (is_dragging) draw(anchor, end, gpr_$rop_src_xor_dst);
    if (type == gpr_$buttons && data == KBD_$M1U && is_dragging) draw(anchor, at, gpr_$rop_src);
    if (type == gpr_$buttons) is_dragging = data == KBD_$M1D, anchor = at;
    if (is_dragging) draw(anchor, end = at, gpr_$rop_src_xor_dst);
  }
  gpr_$release_display(&status);
  gpr_$terminate(false, &status);
  return 0;
}
