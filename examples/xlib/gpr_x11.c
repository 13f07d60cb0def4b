/* A small GPR on Xlib: bitmaps are pixmaps, and the X server does all of the rasterising.
   It needs a server with a depth of 8.   cc -shared -fPIC gpr_x11.c -o libgpr_x11.so -lX11 */
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int16_t x, y;
} position;

typedef struct {
  int16_t width, height;
} extent;

typedef struct {
  int16_t x, y, width, height;
} window;

typedef struct {
  int in_use, clipping;
  window clip;
  position origin;
  uint16_t plane_mask, ops[8];
  int32_t draw_value, fill_value;
} block;

typedef struct {
  Pixmap pixmap;
  extent size;
  int planes;
  block *block;
  position at;
} bitmap;

enum { BORROW = 0, NO_DISPLAY = 2, COLOR_8 = 3, TRANSPARENT = -1, BACKGROUND = -2, MOST = 256 };

enum {
  NOT_INITIALIZED = 0x06010001,
  ALREADY_INITIALIZED,
  WRONG_DISPLAY_HARDWARE,
  NO_MORE_SPACE = 0x06010007,
  DIMENSION_TOO_BIG,
  DIMENSION_TOO_SMALL,
  BAD_BITMAP,
  BAD_ATTRIBUTE_BLOCK,
  WINDOW_OUT_OF_BOUNDS,
  SOURCE_OUT_OF_BOUNDS,
  DEST_OUT_OF_BOUNDS,
  INVALID_PLANE,
  CANT_DEALLOCATE,
  COORD_OUT_OF_BOUNDS,
  INVALID_RASTER_OP = 0x06010013,
};

static Display *x;
static GC gc;
/* A descriptor is an index; 0 is nil. */
static bitmap bitmaps[MOST], *current;
static block blocks[MOST];

#define REQUIRE(condition, failure)                                                                                    \
  do {                                                                                                                 \
    *status = (condition) ? 0 : (failure);                                                                             \
    if (*status != 0) return;                                                                                          \
  } while (0)
#define IN_SESSION REQUIRE(current, NOT_INITIALIZED)
#define IS_BITMAP(id) (*(id) < MOST && bitmaps[*(id)].pixmap)
#define IS_BLOCK(id) (*(id) < MOST && blocks[*(id)].in_use)
#define MIN(a, b) ((a) < (b) ? (a) : (b))

static int is_inside(const bitmap *b, int px, int py) {
  return px >= 0 && py >= 0 && px < b->size.width && py < b->size.height;
}

static XPoint moved(int px, int py) {
  return (XPoint){px + current->block->origin.x, py + current->block->origin.y};
}

static int is_reachable(XPoint p) {
  return current->block->clipping || is_inside(current, p.x, p.y);
}

/* Sets up the graphics context for the planes among `planes` that have this op, and says whether there are any.
   X numbers its sixteen functions just as GPR does. `ops` is null for what ignores raster ops. */
static int prepare(int op, const uint16_t *ops, unsigned planes, int32_t value) {
  const block *a = current->block;
  unsigned mask = 0;
  for (int plane = 0; plane < current->planes; plane++)
    mask |= ((ops ? ops[plane] : GXcopy) == op) << plane;
  mask &= planes & a->plane_mask;
  if (mask == 0 || value == TRANSPARENT) return 0;
  XSetState(x, gc, value == BACKGROUND ? 0 : value & 0xff, 0, op, mask);
  XRectangle clip = {a->clip.x, a->clip.y, a->clip.width, a->clip.height};
  if (a->clipping)
    XSetClipRectangles(x, gc, 0, 0, &clip, 1, Unsorted);
  else
    XSetClipMask(x, gc, None);
  return 1;
}

#define EACH_OP(ops, planes, value)                                                                                    \
  for (int op = 0; op < 16; op++)                                                                                      \
    if (prepare(op, ops, planes, value))
#define DRAWING EACH_OP(current->block->ops, 0xff, current->block->draw_value)
#define FILLING EACH_OP(NULL, 0xff, current->block->fill_value)

/* Sessions, blocks and bitmaps. */

void gpr_$inq_config(int16_t *config, int32_t *status) {
  *config = COLOR_8;
  *status = 0;
}

static uint32_t new_block(void) {
  for (uint32_t id = 1; id < MOST; id++) {
    if (blocks[id].in_use) continue;
    blocks[id] = (block){1, 0, {0, 0, 4096, 4096}, {0, 0}, 0xffff, {3, 3, 3, 3, 3, 3, 3, 3}, 1, 1};
    return id;
  }
  return 0;
}

static void new_bitmap(extent size, int hi_plane, block *a, uint32_t *id, int32_t *status) {
  REQUIRE(size.width > 0 && size.height > 0, DIMENSION_TOO_SMALL);
  REQUIRE(size.width <= 4096 && size.height <= 4096, DIMENSION_TOO_BIG);
  for (*id = 1; IS_BITMAP(id);)
    ++*id;
  REQUIRE(*id < MOST, NO_MORE_SPACE);
  Pixmap pixmap = XCreatePixmap(x, DefaultRootWindow(x), size.width, size.height, 8);
  bitmaps[*id] = (bitmap){pixmap, size, MIN(hi_plane + 1, 8), a, {0, 0}};
  XSetState(x, gc, 0, 0, GXcopy, AllPlanes);
  XSetClipMask(x, gc, None);
  XFillRectangle(x, pixmap, gc, 0, 0, size.width, size.height);
}

static void open_display(void) {
  x = XOpenDisplay(NULL);
  if (!x) return;
  gc = DefaultGC(x, DefaultScreen(x));
  XSetGraphicsExposures(x, gc, False);
}

void gpr_$init(int16_t *mode, int16_t *unit, extent *size, uint16_t *hi_plane, uint32_t *id, int32_t *status) {
  (void)unit;
  REQUIRE(!current, ALREADY_INITIALIZED);
  if (!x) open_display();
  REQUIRE(x && DefaultDepth(x, DefaultScreen(x)) == 8 && (*mode == BORROW || *mode == NO_DISPLAY),
          WRONG_DISPLAY_HARDWARE);
  extent granted = *mode == BORROW ? (extent){MIN(size->width, 1024), MIN(size->height, 1024)} : *size;
  new_bitmap(granted, *hi_plane, &blocks[new_block()], id, status);
  if (*status == 0) current = &bitmaps[*id];
}

void gpr_$terminate(unsigned char *delete_display, int32_t *status) {
  (void)delete_display;
  IN_SESSION;
  for (int id = 1; id < MOST; id++)
    if (bitmaps[id].pixmap) XFreePixmap(x, bitmaps[id].pixmap);
  memset(bitmaps, 0, sizeof bitmaps);
  memset(blocks, 0, sizeof blocks);
  current = NULL;
}

void gpr_$allocate_attribute_block(uint32_t *id, int32_t *status) {
  IN_SESSION;
  *id = new_block();
  REQUIRE(*id != 0, NO_MORE_SPACE);
}

void gpr_$set_attribute_block(uint32_t *id, int32_t *status) {
  IN_SESSION;
  REQUIRE(IS_BLOCK(id), BAD_ATTRIBUTE_BLOCK);
  current->block = &blocks[*id];
}

uint32_t gpr_$attribute_block(uint32_t *id, int32_t *status) {
  *status = IS_BITMAP(id) ? 0 : BAD_BITMAP;
  if (!current) *status = NOT_INITIALIZED;
  return *status ? 0 : bitmaps[*id].block - blocks;
}

void gpr_$allocate_bitmap(extent *size, uint16_t *hi_plane, uint32_t *attributes, uint32_t *id, int32_t *status) {
  IN_SESSION;
  /* A BLT's source may have the nil block, whose origin is (0, 0). */
  REQUIRE(*attributes == 0 || IS_BLOCK(attributes), BAD_ATTRIBUTE_BLOCK);
  new_bitmap(*size, *hi_plane, &blocks[*attributes], id, status);
}

void gpr_$deallocate_bitmap(uint32_t *id, int32_t *status) {
  IN_SESSION;
  REQUIRE(IS_BITMAP(id), BAD_BITMAP);
  REQUIRE(*id != 1, CANT_DEALLOCATE);
  XFreePixmap(x, bitmaps[*id].pixmap);
  bitmaps[*id].pixmap = None;
  if (current == &bitmaps[*id]) current = &bitmaps[1];
}

void gpr_$set_bitmap(uint32_t *id, int32_t *status) {
  IN_SESSION;
  REQUIRE(IS_BITMAP(id), BAD_BITMAP);
  current = &bitmaps[*id];
}

/* Attributes. */

void gpr_$set_clip_window(window *w, int32_t *status) {
  IN_SESSION;
  REQUIRE(is_inside(current, w->x, w->y), WINDOW_OUT_OF_BOUNDS);
  current->block->clip = *w;
}

void gpr_$set_raster_op(uint16_t *plane, uint16_t *op, int32_t *status) {
  IN_SESSION;
  REQUIRE(*plane < current->planes, INVALID_PLANE);
  REQUIRE(*op < 16, INVALID_RASTER_OP);
  current->block->ops[*plane] = *op;
}

void gpr_$set_clipping_active(unsigned char *on, int32_t *status) {
  IN_SESSION;
  current->block->clipping = *on != 0;
}

void gpr_$set_coordinate_origin(position *origin, int32_t *status) {
  IN_SESSION;
  current->block->origin = *origin;
}

void gpr_$set_plane_mask(uint16_t *mask, int32_t *status) {
  IN_SESSION;
  current->block->plane_mask = *mask;
}

void gpr_$set_draw_value(int32_t *value, int32_t *status) {
  IN_SESSION;
  current->block->draw_value = *value;
}

void gpr_$set_fill_value(int32_t *value, int32_t *status) {
  IN_SESSION;
  current->block->fill_value = *value;
}

/* Pixels. */

void gpr_$read_pixels(window *w, uint32_t *pixels, int32_t *status) {
  IN_SESSION;
  REQUIRE(is_inside(current, w->x, w->y) && is_inside(current, w->x + w->width - 1, w->y + w->height - 1),
          SOURCE_OUT_OF_BOUNDS);
  XImage *image = XGetImage(x, current->pixmap, w->x, w->y, w->width, w->height, (1 << current->planes) - 1, ZPixmap);
  for (int row = 0; row < w->height; row++) {
    for (int column = 0; column < w->width; column++)
      *pixels++ = (uint8_t)image->data[row * image->bytes_per_line + column];
  }
  XDestroyImage(image);
}

void gpr_$write_pixels(uint32_t *pixels, window *w, int32_t *status) {
  IN_SESSION;
  REQUIRE(is_reachable((XPoint){w->x, w->y}), DEST_OUT_OF_BOUNDS);
  char *bytes = malloc(w->width * w->height);
  for (int i = 0; i < w->width * w->height; i++)
    bytes[i] = pixels[i];
  XImage *image = XCreateImage(x, NULL, 8, ZPixmap, 0, bytes, w->width, w->height, 8, 0);
  EACH_OP(NULL, 0xff, 0) XPutImage(x, current->pixmap, gc, image, 0, 0, w->x, w->y, w->width, w->height);
  XDestroyImage(image);
}

void gpr_$clear(int32_t *value, int32_t *status) {
  IN_SESSION;
  EACH_OP(NULL, 0xff, *value) XFillRectangle(x, current->pixmap, gc, 0, 0, current->size.width, current->size.height);
}

/* Lines. */

void gpr_$move(int16_t *px, int16_t *py, int32_t *status) {
  IN_SESSION;
  XPoint to = moved(*px, *py);
  REQUIRE(is_reachable(to), COORD_OUT_OF_BOUNDS);
  current->at = (position){to.x, to.y};
}

void gpr_$polyline(int16_t *xs, int16_t *ys, int16_t *count, int32_t *status) {
  static XPoint path[32768];
  IN_SESSION;
  path[0] = (XPoint){current->at.x, current->at.y};
  for (int i = 0; i < *count; i++) {
    path[i + 1] = moved(xs[i], ys[i]);
    REQUIRE(is_reachable(path[i + 1]), COORD_OUT_OF_BOUNDS);
  }
  /* XDrawLines would leave out a line of no length. */
  if (*count == 1) {
    DRAWING XDrawLine(x, current->pixmap, gc, path[0].x, path[0].y, path[1].x, path[1].y);
  } else {
    DRAWING XDrawLines(x, current->pixmap, gc, path, *count + 1, CoordModeOrigin);
  }
  current->at = (position){path[*count].x, path[*count].y};
}

void gpr_$line(int16_t *px, int16_t *py, int32_t *status) {
  gpr_$polyline(px, py, &(int16_t){1}, status);
}

void gpr_$draw_box(int16_t *x1, int16_t *y1, int16_t *x2, int16_t *y2, int32_t *status) {
  IN_SESSION;
  XPoint a = moved(*x1, *y1);
  XPoint b = moved(*x2, *y2);
  REQUIRE(is_reachable(a) && is_reachable(b), COORD_OUT_OF_BOUNDS);
  DRAWING XDrawRectangle(x, current->pixmap, gc, MIN(a.x, b.x), MIN(a.y, b.y), abs(b.x - a.x), abs(b.y - a.y));
}

void gpr_$circle(position *center, int16_t *radius, int32_t *status) {
  IN_SESSION;
  XPoint c = moved(center->x, center->y);
  REQUIRE(is_reachable(c), COORD_OUT_OF_BOUNDS);
  /* X writes some pixels of a circle twice, which leaves gaps under XOR. So the circle goes through a stencil. */
  int width = current->size.width;
  int height = current->size.height;
  Pixmap stencil = XCreatePixmap(x, current->pixmap, width, height, 1);
  GC cutter = XCreateGC(x, stencil, 0, NULL);
  XFillRectangle(x, stencil, cutter, 0, 0, width, height);
  XSetForeground(x, cutter, 1);
  XDrawArc(x, stencil, cutter, c.x - *radius, c.y - *radius, 2 * *radius, 2 * *radius, 0, 360 * 64);
  XSetStipple(x, gc, stencil);
  XSetFillStyle(x, gc, FillStippled);
  DRAWING XFillRectangle(x, current->pixmap, gc, 0, 0, width, height);
  XSetFillStyle(x, gc, FillSolid);
  XFreeGC(x, cutter);
  XFreePixmap(x, stencil);
}

/* Fills. */

void gpr_$rectangle(window *w, int32_t *status) {
  IN_SESSION;
  XPoint corner = moved(w->x, w->y);
  FILLING XFillRectangle(x, current->pixmap, gc, corner.x, corner.y, w->width, w->height);
}

void gpr_$triangle(position *a, position *b, position *c, int32_t *status) {
  IN_SESSION;
  XPoint corners[] = {moved(a->x, a->y), moved(b->x, b->y), moved(c->x, c->y)};
  FILLING XFillPolygon(x, current->pixmap, gc, corners, 3, Convex, CoordModeOrigin);
}

void gpr_$trapezoid(int16_t t[6], int32_t *status) {
  IN_SESSION;
  XPoint corners[] = {moved(t[0], t[2]), moved(t[1], t[2]), moved(t[4], t[5]), moved(t[3], t[5])};
  FILLING XFillPolygon(x, current->pixmap, gc, corners, 4, Complex, CoordModeOrigin);
}

void gpr_$circle_filled(position *center, int16_t *radius, int32_t *status) {
  IN_SESSION;
  XPoint c = moved(center->x, center->y);
  FILLING XFillArc(x, current->pixmap, gc, c.x - *radius, c.y - *radius, 2 * *radius, 2 * *radius, 0, 360 * 64);
}

/* Block transfers. `plane` is the one source plane, or -1 for whole pixels; `planes` are those that may change. */
static void blt(uint32_t *id, window *w, int plane, position *destination, unsigned planes, int32_t *status) {
  IN_SESSION;
  REQUIRE(IS_BITMAP(id), BAD_BITMAP);
  const bitmap *source = &bitmaps[*id];
  REQUIRE(plane < source->planes && (planes & ((1 << current->planes) - 1)), INVALID_PLANE);
  XPoint from = {w->x + source->block->origin.x, w->y + source->block->origin.y};
  XPoint to = moved(destination->x, destination->y);
  REQUIRE(current->block->clipping || is_inside(source, from.x, from.y), SOURCE_OUT_OF_BOUNDS);
  REQUIRE(is_reachable(to), DEST_OUT_OF_BOUNDS);
  /* Each op takes a pass of its own, and every pass must see the source as it first was. */
  Pixmap copy = XCreatePixmap(x, source->pixmap, source->size.width, source->size.height, 8);
  XSetState(x, gc, 0, 0, GXcopy, AllPlanes);
  XSetClipMask(x, gc, None);
  XCopyArea(x, source->pixmap, copy, gc, from.x, from.y, w->width, w->height, from.x, from.y);
  EACH_OP(current->block->ops, planes, 0xff) {
    if (plane < 0)
      XCopyArea(x, copy, current->pixmap, gc, from.x, from.y, w->width, w->height, to.x, to.y);
    else
      XCopyPlane(x, copy, current->pixmap, gc, from.x, from.y, w->width, w->height, to.x, to.y, 1 << plane);
  }
  XFreePixmap(x, copy);
}

void gpr_$pixel_blt(uint32_t *id, window *w, position *to, int32_t *status) {
  blt(id, w, -1, to, 0xff, status);
}

void gpr_$additive_blt(uint32_t *id, window *w, uint16_t *plane, position *to, int32_t *status) {
  blt(id, w, *plane, to, 0xff, status);
}

void gpr_$bit_blt(uint32_t *id, window *w, uint16_t *plane, position *to, uint16_t *to_plane, int32_t *status) {
  blt(id, w, *plane, to, *to_plane < 8 ? 1 << *to_plane : 0, status);
}
