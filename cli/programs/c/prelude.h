/* Comes before every source file. It includes nothing, since old programs declare the C library in their own ways. */
#define std_$call extern
void *gpr_kit_widened(void *variable, int size, int wanted);
void *gpr_kit_array(void *array, int element_size);
void *gpr_kit_keys(void *set, int element_size);
void *gpr_kit_clock(void *clock, int size);
void *gpr_kit_ticks(void *clock, int size);
