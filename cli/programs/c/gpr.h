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
