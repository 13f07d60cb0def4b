/* What FORTRAN's entries convert. A LOGICAL and an address have 4 bytes there, and records are arrays of INTEGER*2. */

typedef struct {
  short words[6];
  void *storage;
} group_header;

static group_header header_from_fortran(const void *given) {
  group_header header = {{0}, NULL};
  memcpy(header.words, given, sizeof header.words);
  return header;
}

static void header_to_fortran(void *wanted, group_header header) {
  uint32_t storage = (uintptr_t)header.storage;
  memcpy(wanted, header.words, sizeof header.words);
  memcpy((char *)wanted + sizeof header.words, &storage, sizeof storage);
}

static void *address_from_fortran(const void *given) {
  return (void *)(uintptr_t)*(uint32_t *)given;
}

/* The linker marks where the program's code starts and ends. */
extern char __executable_start[] __attribute__((weak));
extern char __etext[] __attribute__((weak));

static int is_code(void *address) {
  return (char *)address > __executable_start && (char *)address < __etext;
}

/* An EXTERNAL name comes as the address of its code. Anything else is a number that holds such an address, or 0. */
static void *procedure_from_fortran(void *given) {
  void *procedure = is_code(given) ? given : address_from_fortran(given);
  /* INT2(0) has only two bytes. */
  if (*(short *)given == 0 || !is_code(procedure)) return NULL;
  gpr_kit_note_plain_procedure(procedure);
  return procedure;
}

ROUTINE void time_$clock_(uint16_t *words) {
  uint64_t ticks = now();
  for (int i = 0; i < 3; i++) {
    words[i] = ticks >> 16 * (2 - i);
  }
}

ROUTINE void time_$wait_(short *is_absolute, uint16_t *words, int *status) {
  time_$wait(is_absolute, gpr_kit_clock(words, 2), status);
}

ROUTINE int pfm_$establish_fault_handler_(uint32_t *target, short *options, void *function, int *status) {
  return pfm_$establish_fault_handler(target, options, &(void *){procedure_from_fortran(function)}, status);
}

/* `gpr ftn` adds _long to the name where it sees that the set is of INTEGER*4. */
SET_CALLS(_, 2, 1)
SET_CALLS(_long_, 4, 1)

void gpr_$enable_input(void *type, void *keys, void *status);

ROUTINE void gpr_$enable_input_long_(void *type, void *keys, void *status) {
  gpr_$enable_input(type, keys, status);
}
