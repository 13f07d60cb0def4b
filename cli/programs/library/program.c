/* The pgm_$ calls: a program's arguments and its end. Argument 0 is its name. */
#define MOST_CHARACTERS 128

typedef struct {
  short length;
  char characters[];
} program_argument;

static program_argument **program_arguments;
static short argument_count;
static int severity;

/* The C library gives a constructor the arguments of main. */
__attribute__((constructor)) static void start_program(int count, char **texts) {
  program_arguments = calloc(count + 1, sizeof *program_arguments);
  for (argument_count = 0; argument_count < count && argument_count < INT16_MAX; argument_count++) {
    size_t length = strnlen(texts[argument_count], INT16_MAX);
    program_argument *kept = malloc(sizeof *kept + length + MOST_CHARACTERS);
    memset(kept->characters, ' ', length + MOST_CHARACTERS);
    memcpy(kept->characters, texts[argument_count], length);
    kept->length = length;
    program_arguments[argument_count] = kept;
  }
}

ROUTINE void pgm_$get_args(short *count, program_argument ***arguments) {
  *count = argument_count;
  memcpy(arguments, &program_arguments, arguments == narrow_address ? 4 : sizeof *arguments);
  narrow_address = NULL;
}

/* Gives the number of characters that it has stored. */
ROUTINE short pgm_$get_arg(short *number, char *text, int *status, short *room) {
  if (*number < 0 || *number >= argument_count) {
    *status = pgm_$no_arg;
    return 0;
  }
  program_argument *found = program_arguments[*number];
  short length = found->length < SHORT(room) ? found->length : SHORT(room);
  memcpy(text, found->characters, length);
  *status = length < found->length ? pgm_$arg_too_big : 0;
  return length;
}

ROUTINE void pgm_$del_arg(short *number) {
  if (*number < 0 || *number >= argument_count) return;
  program_argument **gone = program_arguments + *number;
  memmove(gone, gone + 1, (argument_count - *number) * sizeof *gone);
  argument_count--;
}

ROUTINE void pgm_$set_severity(short *level) {
  severity = *level;
}

ROUTINE void pgm_$exit(void) {
  exit(severity);
}

/* FORTRAN keeps an address in 4 bytes. */
ROUTINE void pgm_$get_args_(short *count, uint32_t *arguments) {
  uint32_t *addresses = calloc(argument_count + 1, sizeof *addresses);
  for (int number = 0; number < argument_count; number++) {
    addresses[number] = (uintptr_t)program_arguments[number];
  }
  *count = argument_count;
  *arguments = (uintptr_t)addresses;
}

ALSO_FOR_FORTRAN(pgm_$get_arg);
ALSO_FOR_FORTRAN(pgm_$del_arg);
ALSO_FOR_FORTRAN(pgm_$set_severity);
ALSO_FOR_FORTRAN(pgm_$exit);
