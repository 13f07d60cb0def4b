#define gpr_$black 0x000000
#define gpr_$white 0xFFFFFF
#define gpr_$red 0xFF0000
#define gpr_$green 0x00FF00
#define gpr_$blue 0x0000FF
#define gpr_$cyan 0x00FFFF
#define gpr_$magenta 0xFF00FF
#define gpr_$yellow 0xFFFF00
#define gpr_$transparent (-1)
#define gpr_$background (-2)
#define gpr_$string_size 256
#define gpr_$max_x_size 8192
#define gpr_$max_y_size 8192
#define gpr_$highest_plane 7
#define gpr_$nil_attribute_desc 0
#define gpr_$nil_bitmap_desc 0
#define gpr_$max_bmf_group 0
#define gpr_$bmf_major_version 1
#define gpr_$bmf_minor_version 1
#define gpr_$default_list_size 10
#define gpr_$operation_ok 0

typedef short gpr_$coordinate_t, gpr_$coordinate_array_t[16384], gpr_$mask_t, gpr_$line_pattern_t[4];
typedef short gpr_$rop_prim_set_t;
typedef unsigned short gpr_$plane_t, gpr_$rgb_plane_t, gpr_$raster_op_t, gpr_$raster_op_array_t[32];
typedef unsigned int gpr_$pixel_value_t, gpr_$pixel_array_t[131073], gpr_$color_t, gpr_$color_vector_t[256];
typedef unsigned int gpr_$bitmap_desc_t, gpr_$attribute_desc_t, gpr_$mask_32_t, gpr_$keyset_t[8];
typedef char gpr_$string_t[256];
typedef void (*gpr_$rwin_pr_t)(), (*gpr_$rhdm_pr_t)();

typedef struct {
  short x_coord, y_coord;
} gpr_$position_t;

typedef struct {
  short x_size, y_size;
} gpr_$offset_t;

/* Early programs name the inner fields directly. */
typedef struct {
  union {
    gpr_$position_t window_base;

    struct {
      short x_coord, y_coord;
    };
  };

  union {
    gpr_$offset_t window_size;

    struct {
      short x_size, y_size;
    };
  };
} gpr_$window_t, gpr_$window_list_t[10];

typedef struct {
  short x_coord_l, x_coord_r, y_coord;
} gpr_$horiz_seg_t;

typedef struct {
  gpr_$horiz_seg_t top, bot;
} gpr_$trap_t, gpr_$trap_list_t[10];

typedef struct {
  gpr_$position_t p1, p2, p3;
  short winding_no;
} gpr_$triangle_t, gpr_$triangle_list_t[10];

typedef struct {
  union {
    short major, gpr_$major;
  };

  union {
    short minor, gpr_$minor;
  };
} gpr_$version_t;

typedef struct {
  short n_sects, pixel_size, allocated_size, bytes_per_line;
  int bytes_per_sect;
  char *storage_offset;
} gpr_$bmf_group_header_t, gpr_$bmf_group_header_array_t[1];
