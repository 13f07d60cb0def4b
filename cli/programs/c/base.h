#undef true
#undef false
#define true 0xFF
#define false 0
typedef unsigned char boolean;
typedef unsigned short pinteger, binteger;
typedef unsigned int linteger;

/* The fields are reversed, for a little-endian machine. */
typedef union {
  int all;

  struct {
    unsigned code : 16, modc : 8, subsys : 7, fail : 1;
  } s;

  struct {
    unsigned code : 16, modc : 8, subsys : 7, fail : 1;
  };
} status_$t;

/* Big-endian, so that the two views and their initialisers agree as they did. */
#define GPR_KIT_CLOCK __attribute__((packed, aligned(2), scalar_storage_order("big-endian")))
typedef unsigned int time_$clockh_t;

typedef union GPR_KIT_CLOCK {
  struct GPR_KIT_CLOCK {
    time_$clockh_t high;
    pinteger low;
  } c1;

  struct GPR_KIT_CLOCK {
    pinteger high16;
    linteger low32;
  } c2;

  struct GPR_KIT_CLOCK {
    time_$clockh_t high;
    pinteger low;
  };

  struct GPR_KIT_CLOCK {
    pinteger high16;
    linteger low32;
  };
} time_$clock_t;

typedef short stream_$id_t, ios_$id_t;

typedef char name_$pname_t[256], name_$name_t[32], name_$long_pname_t[1024], name_$long_name_t[256];

typedef struct {
  int value;
} ec2_$eventcount_t, *ec2_$ptr_t, *ec2_$ptr_list_t[128];

typedef int ec2_$val_list_t[128];

typedef struct {
  char unused[64];
} pfm_$cleanup_rec;

status_$t pfm_$cleanup();
boolean lib_$member_of_set();
void error_$print(), error_$print_name(), lib_$init_set(), lib_$add_to_set(), lib_$clr_from_set();
void time_$clock(), time_$wait(), tone_$time(), pgm_$exit(), pfm_$rls_cleanup(), pfm_$signal();
void pfm_$error_trap(), pfm_$inhibit(), pfm_$enable(), pgm_$get_args(), pgm_$del_arg(), pgm_$set_severity();
short pgm_$get_arg(), ec2_$wait();
int ec2_$read();

typedef struct __attribute__((packed)) {
  short pattern;
  status_$t status;
} pfm_$fault_rec_t;

typedef int pfm_$fh_handle_t;
typedef short pfm_$fh_opt_set_t, (*pfm_$fault_func_p_t)();
pfm_$fh_handle_t pfm_$establish_fault_handler();
void pfm_$release_fault_handler();

typedef struct {
  short len;
  char chars[128];
} pgm_$arg, *pgm_$arg_ptr, *pgm_$argv[128], **pgm_$argv_ptr;
