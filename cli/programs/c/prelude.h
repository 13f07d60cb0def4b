/* Comes before every source file. It includes nothing, since old programs declare the C library in their own ways. */
#define std_$call extern
void *gpr_kit_widened(void *variable, int size, int wanted);
void *gpr_kit_array(void *array, int element_size);
void *gpr_kit_keys(void *set, int element_size);
void *gpr_kit_clock(void *clock, int size);
void *gpr_kit_ticks(void *clock, int size);

/* For programs that declare errno themselves, or these not at all, which was harmless with 32-bit pointers. */
#define errno (*__errno_location())
int errno;
char *getenv(), *strtok(), *ctime(), *getlogin(), *mktemp(), *ttyname();
extern char gpr_kit_stdin[] __asm__("_IO_2_1_stdin_"), gpr_kit_stdout[] __asm__("_IO_2_1_stdout_");
extern char gpr_kit_stderr[] __asm__("_IO_2_1_stderr_");
extern int gpr_kit_forward_declarations;
