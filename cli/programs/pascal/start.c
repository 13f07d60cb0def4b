/* Starts Free Pascal's runtime before main, whichever language that is in. */
#include <stdlib.h>

void FPC_SHARED_LIB_START(int count, char **arguments, char **environment);
void gpr_kit_flush_pascal(void);

__attribute__((constructor)) static void start_pascal(int count, char **arguments, char **environment) {
  FPC_SHARED_LIB_START(count, arguments, environment);
  atexit(gpr_kit_flush_pascal);
}
