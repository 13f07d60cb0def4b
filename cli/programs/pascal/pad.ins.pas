TYPE
  pad_$window_desc_t = RECORD
    top, left, width, height: integer;
  END;
  pad_$window_list_t = ARRAY [1..10] OF pad_$window_desc_t;
  pad_$string_t = ARRAY [1..256] OF char;
  pad_$cre_opt_t = SET OF pad_$cre_opt_elems_t;
