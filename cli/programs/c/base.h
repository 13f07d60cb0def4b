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

#define status_$ok 0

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

typedef short time_$rel_abs_t;
#define time_$relative 0
#define time_$absolute 1

typedef short stream_$id_t, ios_$id_t;
#define stream_$stdin 0
#define stream_$stdout 1
#define stream_$errin 2
#define stream_$errout 3
#define ios_$stdin 0
#define ios_$stdout 1
#define ios_$errin 2
#define ios_$errout 3
#define ios_$stderr 2

#define name_$pnamlen_max 256
#define name_$long_pnamlen_max 1023
typedef char name_$pname_t[256], name_$name_t[32], name_$long_pname_t[1024], name_$long_name_t[256];

typedef struct {
  int value;
} ec2_$eventcount_t, *ec2_$ptr_t;

#define smd_$wait_quit 0x00130025
#define smd_$window_obscured 0x0013002A
#define smd_$disp_acqd 0x0013002D
#define smd_$acquire_timeout 0x0013002F

/* A clean-up handler is never entered, so any status that is not a fault's will do. */
typedef struct {
  char unused[64];
} pfm_$cleanup_rec;

#define pfm_$cleanup_set 0x03040003
status_$t pfm_$cleanup();
boolean lib_$member_of_set();
void error_$print(), error_$print_name(), lib_$init_set(), lib_$add_to_set(), lib_$clr_from_set();
void time_$clock(), time_$wait(), tone_$time(), pgm_$exit(), pfm_$rls_cleanup(), pfm_$signal();
