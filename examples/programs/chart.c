/* A bar chart on a borrowed display, in the SR9 style: K&R C, and no & at a call.
   gpr cc chart.c -o chart && gpr run ./chart --png chart.png */
#include "/sys/ins/base.ins.c"
#include "/sys/ins/gpr.ins.c"
#include "/sys/ins/error.ins.c"

#define BARS 5

static char *names[BARS] = {"init", "move", "text", "line", "clear"};
static short heights[BARS] = {320, 300, 260, 200, 180};
static gpr_$color_t colors[] = {0x102030, 0xFFFFFF, 0xE0A020, 0x40A0E0};
static status_$t status;

check() {
  if (status.all == status_$ok) return;
  error_$print(status);
  exit(1);
}

bar(index) int index;
{
  gpr_$window_t box;

  box.window_base.x_coord = 60 + 110 * index;
  box.window_base.y_coord = 400 - heights[index];
  box.window_size.x_size = 80;
  box.window_size.y_size = heights[index];
  gpr_$set_fill_value(index == 0 ? 2 : 3, status);
  gpr_$rectangle(box, status);
  gpr_$move(box.window_base.x_coord + 14, 425, status);
  gpr_$text(*names[index], (short)strlen(names[index]), status);
  check();
}

main() {
  static gpr_$offset_t size = {640, 440};
  static short xs[] = {40, 610}, ys[] = {400, 400};
  gpr_$bitmap_desc_t screen;
  short font;
  int index;

  gpr_$init(gpr_$borrow, 1, size, 7, screen, status);
  check();
  gpr_$set_color_map(0, 4, colors, status);
  gpr_$load_font_file("f9x15", 5, font, status);
  check();
  gpr_$set_text_font(font, status);
  gpr_$move(40, 40, status);
  gpr_$text("Calls in a day's work", 21, status);
  gpr_$move(40, 60, status);
  gpr_$polyline(xs, ys, 2, status);
  for (index = 0; index < BARS; index++)
    bar(index);
  gpr_$terminate(false, status);
}
