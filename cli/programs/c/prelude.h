/* Comes before every source file. It includes nothing, since old programs declare the C library in their own ways. */
void *gpr_kit_widened(void *variable, int size, int wanted);
void *gpr_kit_number(void **pointer);
void *gpr_kit_descriptor(void *variable, int size, int target_size);
void *gpr_kit_array(void *array, int element_size);
void *gpr_kit_address(void *variable, int size);
void *gpr_kit_keys(void *set, int element_size);
void *gpr_kit_clock(void *clock, int size);
void *gpr_kit_seconds(void *variable, int is_narrow);
long gpr_kit_time(void *variable, int is_narrow);
void gpr_kit_read_clock(), gpr_kit_init_set(), gpr_kit_add_to_set(), gpr_kit_clr_from_set();
unsigned char gpr_kit_member_of_set();

#ifdef GPR_KIT_LONG32
typedef unsigned gpr_kit_long32;
#endif

/* For programs that declare errno themselves, or these not at all, which was harmless with 32-bit pointers. */
#define errno (*__errno_location())
int errno;
char *getenv(), *strtok(), *ctime(), *getlogin(), *mktemp(), *ttyname();
extern char gpr_kit_stdin[] __asm__("_IO_2_1_stdin_"), gpr_kit_stdout[] __asm__("_IO_2_1_stdout_");
extern char gpr_kit_stderr[] __asm__("_IO_2_1_stderr_");
extern int gpr_kit_forward_declarations;
