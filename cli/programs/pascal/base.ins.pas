TYPE
  integer = smallint;
  integer16 = smallint;
  integer32 = longint;
  pinteger = word;
  binteger = smallint;
  linteger = longint;
  real = single;
  univ_ptr = pointer;
  string = ARRAY [1..80] OF char;

  { The fields of a status and of a clock are reversed, for a little-endian machine. }
  status_$t = BITPACKED RECORD
    CASE integer OF
      0: (all: integer32);
      1: (code: pinteger; modc: byte; subsys: 0..127; fail: boolean);
  END;
  time_$clockh_t = linteger;
  time_$clock_t = RECORD
    CASE integer OF
      0: (low: pinteger; high: time_$clockh_t);
      1: (low32: linteger; high16: pinteger);
  END;

  stream_$id_t = integer;
  ios_$id_t = integer;
  name_$name_t = ARRAY [1..32] OF char;
  name_$pname_t = ARRAY [1..name_$pnamlen_max] OF char;
  name_$long_name_t = ARRAY [1..256] OF char;
  name_$long_pname_t = ARRAY [1..1024] OF char;
  ec2_$eventcount_t = RECORD
    value: integer32;
  END;
  ec2_$ptr_t = ^ec2_$eventcount_t;
  pfm_$cleanup_rec = ARRAY [1..16] OF integer32;
  ec2_$ptr_list_t = ARRAY [1..128] OF ec2_$ptr_t;
  ec2_$val_list_t = ARRAY [1..128] OF integer32;
  pfm_$fh_handle_t = integer32;
  pfm_$fh_opt_set_t = SET OF pfm_$fh_opt_t;
  pfm_$fault_func_p_t = univ_ptr;
  pfm_$fault_rec_t = PACKED RECORD
    pattern: integer;
    status: status_$t;
  END;
