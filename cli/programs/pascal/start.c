/* Starts Free Pascal's runtime before main, whichever language that is in. */
void FPC_SHARED_LIB_START(int count, char **arguments, char **environment);
void gpr_kit_start_pascal(void);

__attribute__((constructor)) static void start_pascal(int count, char **arguments, char **environment) {
  FPC_SHARED_LIB_START(count, arguments, environment);
  gpr_kit_start_pascal();
}
