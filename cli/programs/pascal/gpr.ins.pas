TYPE
  gpr_$coordinate_t = integer;
  gpr_$coordinate_array_t = ARRAY [1..16384] OF gpr_$coordinate_t;
  gpr_$plane_t = integer;
  gpr_$rgb_plane_t = integer;
  gpr_$mask_t = SET OF 0..15;
  gpr_$mask_32_t = SET OF 0..31;
  gpr_$raster_op_t = integer;
  gpr_$raster_op_array_t = ARRAY [0..31] OF gpr_$raster_op_t;
  gpr_$rop_prim_set_t = SET OF gpr_$rop_prim_set_elems_t;
  gpr_$line_pattern_t = ARRAY [1..4] OF integer;
  gpr_$pixel_value_t = integer32;
  gpr_$pixel_array_t = ARRAY [0..131072] OF gpr_$pixel_value_t;
  gpr_$color_t = linteger;
  gpr_$color_vector_t = ARRAY [0..255] OF gpr_$color_t;
  gpr_$bitmap_desc_t = linteger;
  gpr_$attribute_desc_t = linteger;
  gpr_$keyset_t = SET OF char;
  gpr_$string_t = ARRAY [1..gpr_$string_size] OF char;
  gpr_$rwin_pr_t = univ_ptr;
  gpr_$rhdm_pr_t = univ_ptr;

  gpr_$position_t = RECORD
    x_coord, y_coord: gpr_$coordinate_t;
  END;
  gpr_$offset_t = RECORD
    x_size, y_size: gpr_$coordinate_t;
  END;
  gpr_$window_t = RECORD
    window_base: gpr_$position_t;
    window_size: gpr_$offset_t;
  END;
  gpr_$window_list_t = ARRAY [1..gpr_$default_list_size] OF gpr_$window_t;
  gpr_$horiz_seg_t = RECORD
    x_coord_l, x_coord_r, y_coord: gpr_$coordinate_t;
  END;
  gpr_$trap_t = RECORD
    top, bot: gpr_$horiz_seg_t;
  END;
  gpr_$trap_list_t = ARRAY [1..gpr_$default_list_size] OF gpr_$trap_t;
  gpr_$triangle_t = RECORD
    p1, p2, p3: gpr_$position_t;
    winding_no: integer;
  END;
  gpr_$triangle_list_t = ARRAY [1..gpr_$default_list_size] OF gpr_$triangle_t;
  gpr_$version_t = RECORD
    CASE integer OF
      0: (major, minor: integer);
      1: (gpr_$major, gpr_$minor: integer);
  END;

  {$push}{$packrecords c}
  gpr_$bmf_group_header_t = RECORD
    n_sects, pixel_size, allocated_size, bytes_per_line: integer;
    bytes_per_sect: linteger;
    storage_offset: univ_ptr;
  END;
  {$pop}
  gpr_$bmf_group_header_array_t = ARRAY [0..gpr_$max_bmf_group] OF gpr_$bmf_group_header_t;
