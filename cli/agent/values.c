/* Values in the library's memory. Numbers go through C's own types, so any byte order and alignment will do. */
#define MOST_POINTERS 1024
#define UNWRITTEN 0xA5

static struct type logical_type = {LOGICAL, 0};

/* The kit knows a pointer by its place here, and 0 stands for none. */
static char *pointers[MOST_POINTERS];
static int pointer_count = 1;

/* The kit's numbers for the refresh procedures that the library has been given. */
static struct {
  long number;
  int kind, is_fortran;
} procedures[MOST_PROCEDURES];
static int procedure_count;

static int copy(to, from, size) char *to, *from; int size; {
  while (size-- > 0) *to++ = *from++;
  return 0;
}

static int store(at, size, value) char *at; int size; unsigned long value; {
  short as_short;
  int as_int;
  as_short = value;
  as_int = value;
  if (size == 1) *at = value;
  else if (size == sizeof as_short) copy(at, (char *)&as_short, size);
  else copy(at, size == sizeof as_int ? (char *)&as_int : (char *)&value, size);
  return 0;
}

static unsigned long load(at, size) char *at; int size; {
  short as_short;
  int as_int;
  unsigned long value;
  if (size == 1) return *at & 255;
  if (size == sizeof as_short) {
    copy((char *)&as_short, at, size);
    return as_short & 0xFFFFL;
  }
  copy(size == sizeof as_int ? (char *)&as_int : (char *)&value, at, size);
  if (size == sizeof as_int) value = as_int;
  return (value >> 16 & 0xFFFFL) << 16 | (value & 0xFFFFL);
}

static long load_short(at) char *at; {
  return (long)(load(at, 2) ^ 0x8000L) - 0x8000L;
}

struct pointer_after_byte {
  char byte;
  char *pointer;
};

/* Of a record's fields, only a pointer can have padding before it. */
static int aligned(offset, type) int offset; struct type *type; {
  int step;
  step = type->kind == POINTER ? sizeof(struct pointer_after_byte) - sizeof(char *) : 1;
  return (offset + step - 1) / step * step;
}

static int size_of(type) struct type *type; {
  struct field *field;
  int size;
  switch (type->kind) {
  case BYTE: case BOOLEAN: case CHARACTER: case EVENT_DATA: return 1;
  case LONG: case LOGICAL: return 4;
  case CLOCK: return 6;
  case KEY_SET: return 32;
  case POINTER: return sizeof(char *);
  case WINDOW_PROCEDURE: case MEMORY_PROCEDURE: return sizeof(function);
  case RECORD:
    size = 0;
    for (field = type->fields; field->name != 0; field++) size = aligned(size, field->type) + size_of(field->type);
    return size;
  }
  return 2;
}

static int read_number(p, type, at) char *p; struct type *type; char *at; {
  long words[3], most;
  unsigned long value;
  if (!read_magnitude(p, words)) return 0;
  value = (unsigned long)words[1] << 16 | words[0];
  if (type->kind == CLOCK) {
    store(at, 2, (unsigned long)words[2]);
    store(at + 2, 4, value);
    return *p != '-';
  }
  store(at, size_of(type), *p == '-' ? 0 - value : value);
  if (type->kind == ID || type->kind == LONG) return words[2] == 0;
  most = type->kind == WORD ? 0xFFFFL : 0x7FFFL;
  if (*p == '-') most = 0x8000L;
  if (type->kind == BYTE) most = *p == '-' ? 0 : 255;
  return words[2] == 0 && words[1] == 0 && words[0] <= most;
}

/* Code c is bit c mod 32 of word 7 - c div 32. */
static int read_key_set(p, at) char *p, *at; {
  char *word;
  int code;
  if (*p++ != '"') return 0;
  while (*p != '"') {
    code = next_character(&p);
    if (code < 0) return 0;
    word = at + 4 * (7 - code / 32);
    store(word, 4, load(word, 4) | (unsigned long)1 << code % 32);
  }
  return 1;
}

static int read_procedure(p, type, at, is_fortran) char *p; struct type *type; char *at; int is_fortran; {
  long words[3];
  function procedure;
  procedure = 0;
  if (!starts_with(p, "null")) {
    if (!read_magnitude(p, words) || words[1] != 0) return 0;
    if (procedure_count == MOST_PROCEDURES) return complain(LACKING, "the agent", "has no more refresh procedures");
    procedures[procedure_count].number = words[0];
    procedures[procedure_count].kind = type->kind;
    procedures[procedure_count].is_fortran = is_fortran;
    procedure = refreshers[procedure_count++];
  }
  copy(at, (char *)&procedure, (int)sizeof procedure);
  return 1;
}

/* Stores the JSON value at p, and says whether its type can hold it. */
static int read_value(p, type, at, is_fortran) char *p; struct type *type; char *at; int is_fortran; {
  struct field *field;
  long words[3];
  int code, offset;
  if (p == 0) return 0;
  switch (type->kind) {
  case BOOLEAN: case LOGICAL:
    if (*p == 't') store(at, size_of(type), (unsigned long)(type->kind == BOOLEAN ? 0xFF : 1));
    return *p == 't' || *p == 'f';
  case CHARACTER:
    if (*p++ != '"' || *p == '"') return 0;
    *at = code = next_character(&p);
    return code >= 0 && *p == '"';
  case ENUMERATION:
    for (code = 0; type->fields[code].name != 0 && !is_text(p, type->fields[code].name);) code++;
    store(at, 2, (unsigned long)code);
    return type->fields[code].name != 0;
  case KEY_SET:
    return read_key_set(p, at);
  case POINTER:
    if (!read_magnitude(p, words)) return 0;
    code = words[0] < pointer_count && words[1] == 0 ? (int)words[0] : 0;
    copy(at, (char *)&pointers[code], (int)sizeof(char *));
    return 1;
  case WINDOW_PROCEDURE: case MEMORY_PROCEDURE:
    return read_procedure(p, type, at, is_fortran);
  case RECORD:
    offset = 0;
    for (field = type->fields; field->name != 0; field++) {
      offset = aligned(offset, field->type);
      if (!read_value(member(p, field->name), field->type, at + offset, is_fortran)) return 0;
      offset += size_of(field->type);
    }
    return 1;
  }
  return read_number(p, type, at);
}

static int put_pointer(at) char *at; {
  int place;
  copy((char *)&pointers[pointer_count], at, (int)sizeof(char *));
  for (place = 0; pointers[place] != pointers[pointer_count];) place++;
  if (place == pointer_count) pointer_count++;
  return fprintf(replies, "%d", place);
}

static int put_value(type, at) struct type *type; char *at; {
  struct field *field;
  int offset;
  switch (type->kind) {
  case BOOLEAN: case LOGICAL:
    return fputs(load(at, size_of(type)) != 0 ? "true" : "false", replies);
  case CHARACTER: case EVENT_DATA:
    putc('"', replies);
    put_character(*at & 255);
    return putc('"', replies);
  case ENUMERATION:
    for (field = type->fields; field->name != 0; field++)
      if (field - type->fields == load_short(at)) return put_name(field->name, 0);
    return fprintf(replies, "%ld", load_short(at));
  case SHORT: case ID:
    return fprintf(replies, "%ld", load_short(at));
  case POINTER:
    return put_pointer(at);
  case RECORD:
    offset = 0;
    putc('{', replies);
    for (field = type->fields; field->name != 0; field++) {
      put_name(field->name, offset);
      putc(':', replies);
      offset = aligned(offset, field->type);
      put_value(field->type, at + offset);
      offset += size_of(field->type);
    }
    return putc('}', replies);
  }
  return fprintf(replies, "%lu", load(at, size_of(type)));
}

/* Packed pixels are "1:" and a byte for each, or "4:" and four with the lowest first, in base 64.
   This gives their number, or -1 if they are not well packed. It stores them unless `at` is 0. */
static long read_packed(p, at) char *p, *at; {
  unsigned long pixel;
  long bytes;
  int width, bits, bit_count, digit;
  if (!starts_with(p, "\"1:") && !starts_with(p, "\"4:")) return -1;
  width = p[1] - '0';
  pixel = bytes = bits = bit_count = 0;
  for (p += 3; *p != '"' && *p != '='; p++) {
    digit = place_in(base_64, *p);
    if (digit < 0) return -1;
    bits = (bits & 255) << 6 | digit;
    bit_count += 6;
    if (bit_count < 8) continue;
    bit_count -= 8;
    if (bytes % width == 0) pixel = 0;
    pixel |= (unsigned long)(bits >> bit_count & 255) << 8 * (int)(bytes % width);
    if (++bytes % width == 0 && at != 0) store(at + 4 * (bytes / width - 1), 4, pixel);
  }
  return bytes % width == 0 ? bytes / width : -1;
}

static int put_packed(at, count) char *at; long count; {
  long i;
  int width, bits, bit_count;
  width = 1;
  for (i = 0; i < count; i++)
    if (load(at + 4 * i, 4) > 255) width = 4;
  fprintf(replies, "\"%d:", width);
  bits = bit_count = 0;
  for (i = 0; i < count * width; i++) {
    bits = (bits & 63) << 8 | (int)(load(at + 4 * (i / width), 4) >> 8 * (int)(i % width) & 255);
    for (bit_count += 8; bit_count >= 6; bit_count -= 6) putc(base_64[bits >> (bit_count - 6) & 63], replies);
  }
  if (bit_count > 0) fprintf(replies, "%c%s", base_64[bits << (6 - bit_count) & 63], bit_count == 2 ? "==" : "=");
  return putc('"', replies);
}
