/* The vfmt_$ calls, which format values by a control string. A directive is %, options, a width and a letter. */
#define LONGEST_CONTROL 200
#define LONGEST_FIELD 1024

typedef struct {
  int width;
  int decimals;
  /* A string's length, if the option M gives it; otherwise -1. */
  int length;
  char options[8];
  char letter;
} directive;

typedef struct {
  char *text;
  int room;
  /* Where the next character goes, and how many there are. %T can move the first back. */
  int at;
  int used;
  void **values;
  int values_left;
  int reals_are_double;
} formatter;

static void put_character(formatter *to, char character) {
  if (to->at < to->room) to->text[to->at++] = character;
  if (to->at > to->used) to->used = to->at;
}

static void put_padding(formatter *to, char character, int count) {
  while (count-- > 0) {
    put_character(to, character);
  }
}

static void *next_value(formatter *from) {
  static double none;
  return from->values_left-- > 0 ? *from->values++ : &none;
}

static int has_option(const directive *given, char option) {
  return strchr(given->options, option) != NULL;
}

static int read_number(const char **at) {
  int number = 0;
  while (isdigit((unsigned char)**at)) {
    if (number < LONGEST_FIELD) number = 10 * number + **at - '0';
    ++*at;
  }
  return number;
}

/* D is a letter of its own, but an option before F or E. */
static int is_option(const char *at) {
  if (toupper(at[0]) == 'D') return toupper(at[1]) == 'F' || toupper(at[1]) == 'E';
  return at[0] != 0 && strchr("JKLMPRSUWZ", toupper(at[0]));
}

static directive read_directive(const char **at) {
  directive read = {0, 2, -1};
  for (size_t count = 0;;) {
    if (**at == ' ') {
      ++*at;
    } else if (isdigit((unsigned char)**at)) {
      read.width = read_number(at);
      if (**at != '.') continue;
      ++*at;
      read.decimals = read_number(at);
    } else if (is_option(*at) && count < sizeof read.options - 1) {
      read.options[count] = toupper(*(*at)++);
      if (read.options[count++] == 'M') read.length = read_number(at);
    } else {
      read.letter = toupper(*(*at)++);
      return read;
    }
  }
}

/* Z fills its field with zeros. Otherwise J puts it at the left. */
static void put_number(formatter *to, const directive *given, const char *digits) {
  int padding = given->width - (int)strlen(digits);
  int has_zeros = has_option(given, 'Z');
  int is_at_left = has_option(given, 'J') && !has_zeros;
  if (has_zeros && !isalnum(*digits)) put_character(to, *digits++);
  if (!is_at_left) put_padding(to, has_zeros ? '0' : ' ', padding);
  while (*digits) {
    put_character(to, *digits++);
  }
  if (is_at_left) put_padding(to, ' ', padding);
}

/* It has 4 bytes, or with W 2; and no sign, unless S or P says so. */
static void put_integer(formatter *to, const directive *given) {
  void *value = next_value(to);
  int is_word = has_option(given, 'W');
  long number = is_word ? *(uint16_t *)value : *(uint32_t *)value;
  if (has_option(given, 'S') || has_option(given, 'P')) number = is_word ? (int16_t)number : (int32_t)number;
  const char *sign = has_option(given, 'P') ? "+" : "";
  const char *format = given->letter == 'O' ? "%s%lo" : "%s%lX";
  char digits[32];
  snprintf(digits, sizeof digits, given->letter == 'D' ? "%s%lu" : format, number < 0 ? "-" : sign, labs(number));
  put_number(to, given, digits);
}

static void put_real(formatter *to, const directive *given) {
  void *value = next_value(to);
  double number = to->reals_are_double || has_option(given, 'D') ? *(double *)value : *(float *)value;
  char digits[LONGEST_FIELD];
  snprintf(digits, sizeof digits, given->letter == 'F' ? "%.*f" : "%.*E", given->decimals, number);
  put_number(to, given, digits);
}

/* Its length is the next value, unless M gives it. Blanks at its end are dropped, unless Z keeps them.
   R puts it at the right of its field. */
static void put_string(formatter *to, const directive *given) {
  const char *text = next_value(to);
  int length = given->length >= 0 ? given->length : *(short *)next_value(to);
  while (length > 0 && text[length - 1] == ' ' && !has_option(given, 'Z')) {
    length--;
  }
  if (given->width > 0 && length > given->width) length = given->width;
  if (has_option(given, 'R')) put_padding(to, ' ', given->width - length);
  for (int at = 0; at < length; at++) {
    char character = has_option(given, 'U') ? toupper(text[at]) : text[at];
    put_character(to, has_option(given, 'L') ? tolower(character) : character);
  }
  if (!has_option(given, 'R')) put_padding(to, ' ', given->width - length);
}

/* The columns of each line count from 1. */
static void move_to_column(formatter *to, int column) {
  int line_start = to->at;
  while (line_start > 0 && to->text[line_start - 1] != '\n') {
    line_start--;
  }
  int wanted = line_start + (column > 0 ? column - 1 : 0);
  to->at = wanted < to->used ? wanted : to->used;
  put_padding(to, ' ', wanted - to->at);
}

/* Says whether the control string goes on. */
static int obey(formatter *to, const directive *given) {
  switch (given->letter) {
  case 'D':
  case 'O':
  case 'H':
    put_integer(to, given);
    return 1;
  case 'F':
  case 'E':
    put_real(to, given);
    return 1;
  case 'A':
    put_string(to, given);
    return 1;
  case 'X':
    put_padding(to, ' ', given->width > 0 ? given->width : 1);
    return 1;
  case 'T':
    move_to_column(to, given->width > 0 ? given->width : *(short *)next_value(to));
    return 1;
  case '%':
    put_character(to, '%');
    return 1;
  case '/':
    to->at = to->used;
    put_character(to, '\n');
    return 1;
  case '.':
    to->at = to->used;
    put_character(to, '\n');
    return 0;
  case '$':
  case 0:
    return 0;
  }
  fprintf(stderr, "libgpr: vfmt_$ has no directive %%%c here; the rest of its control string is left out\n",
          given->letter);
  return 0;
}

/* Gives the number of characters that it has stored. */
int gpr_kit_format(const char *control, char *text, int room, void **values, int count, int reals_are_double) {
  formatter to = {text, room, 0, 0, values, count, reals_are_double};
  /* What stands between %n( and %) is done n times. */
  const char *repeated = NULL;
  int repeats_left = 0;
  for (const char *at = control; *at && at < control + LONGEST_CONTROL;) {
    char character = *at++;
    if (character != '%') {
      put_character(&to, character);
      continue;
    }
    directive given = read_directive(&at);
    if (given.letter == '(') {
      repeated = at;
      repeats_left = given.width - 1;
    } else if (given.letter == ')') {
      if (repeats_left-- > 0) at = repeated;
    } else if (!obey(&to, &given)) {
      break;
    }
  }
  return to.used;
}

static void write_formatted(const char *control, void **values, int count) {
  char text[4 * LONGEST_FIELD];
  fwrite(text, 1, gpr_kit_format(control, text, sizeof text, values, count, 0), stdout);
  fflush(stdout);
}
