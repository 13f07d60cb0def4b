TYPE
  pgm_$name = ARRAY [1..128] OF char;
  pgm_$arg = RECORD
    len: integer;
    chars: pgm_$name;
  END;
  pgm_$arg_ptr = ^pgm_$arg;
  pgm_$argv = ARRAY [0..127] OF pgm_$arg_ptr;
  pgm_$argv_ptr = ^pgm_$argv;
