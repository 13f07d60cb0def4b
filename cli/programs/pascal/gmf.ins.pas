TYPE
  gmf_$memory_t = ARRAY [0..65535] OF integer;
  gmf_$memory_ptr_t = ^gmf_$memory_t;
