/* Reading and writing JSON. A value is read where it lies in the request; a missing one is 0. */

static FILE *replies;

/* The first thing that is wrong with the present request. */
static int error_code;
static char *error_subject, *error_text;

static int complain(code, subject, text) int code; char *subject, *text; {
  if (error_code != 0) return 0;
  error_code = code;
  error_subject = subject;
  error_text = text;
  return 0;
}

static int is_digit(c) int c; {
  return c >= '0' && c <= '9';
}

static int starts_with(p, start) char *p, *start; {
  return p != 0 && strncmp(p, start, strlen(start)) == 0;
}

static int is_text(p, text) char *p, *text; {
  return starts_with(p, "\"") && starts_with(p + 1, text) && p[1 + strlen(text)] == '"';
}

/* A link may have put a CR before each LF. */
static char *after_blanks(p) char *p; {
  while (*p == ' ' || *p == '\t' || *p == '\r') p++;
  return p;
}

/* Gives 0 if what starts at p is not JSON, or is nested too deep. */
static char *after_value(p, depth) char *p; int depth; {
  int last;
  p = after_blanks(p);
  if (starts_with(p, "true") || starts_with(p, "null")) return after_blanks(p + 4);
  if (starts_with(p, "false")) return after_blanks(p + 5);
  if (is_digit(p[*p == '-'])) {
    while (is_digit(*p) || *p == '-' || *p == '+' || *p == '.' || *p == 'e' || *p == 'E') p++;
    return after_blanks(p);
  }
  if (*p == '"') {
    for (p++; *p != '"'; p++) {
      if (*p == '\\') p++;
      if ((*p & 255) < ' ') return 0;
    }
    return after_blanks(p + 1);
  }
  if ((*p != '{' && *p != '[') || depth >= 64) return 0;
  last = *p == '{' ? '}' : ']';
  if (*after_blanks(p + 1) == last) return after_blanks(after_blanks(p + 1) + 1);
  do {
    if (last == '}') {
      p = *after_blanks(p + 1) == '"' ? after_value(p + 1, depth) : 0;
      if (p == 0 || *p != ':') return 0;
    }
    p = after_value(p + 1, depth + 1);
  } while (p != 0 && *p == ',');
  return p != 0 && *p == last ? after_blanks(p + 1) : 0;
}

/* It also finds one in an object that is broken further on. */
static char *member(p, name) char *p, *name; {
  char *key;
  if (!starts_with(p, "{")) return 0;
  do {
    key = after_blanks(p + 1);
    p = after_value(key, 0);
    if (p == 0 || *p != ':') return 0;
    if (is_text(key, name)) return after_blanks(p + 1);
    p = after_value(p + 1, 0);
  } while (p != 0 && *p == ',');
  return 0;
}

/* Takes the opening bracket of a list, or one of its items. Gives 0 after the last. */
static char *next_item(p, is_first) char *p; int is_first; {
  if (!is_first) p = after_value(p, 0);
  if (*p == ']') return 0;
  p = after_blanks(p + 1);
  return *p == ']' ? 0 : p;
}

static int place_in(text, c) char *text; int c; {
  int i;
  for (i = 0; text[i] != 0; i++)
    if (text[i] == c) return i;
  return -1;
}

/* Moves *where past one character of a string, and gives its code. That is -1 unless it is from 0 to 255. */
static int next_character(where) char **where; {
  int c, high, low;
  char *p;
  p = *where;
  c = *p++ & 255;
  if ((c == 0xC2 || c == 0xC3) && (*p & 0xC0) == 0x80) {
    c = (c & 3) << 6 | (*p++ & 63);
  } else if (c > 127) {
    c = -1;
  } else if (c == '\\' && starts_with(p, "u00") && p[3] != '"' && p[4] != '"') {
    high = place_in("0123456789abcdef", p[3] | 32);
    low = place_in("0123456789abcdef", p[4] | 32);
    c = high < 0 || low < 0 ? -1 : 16 * high + low;
    if (c >= 0) p += 5;
  } else if (c == '\\') {
    c = place_in("\"\\/bfnrt", *p++);
    if (c >= 0) c = "\"\\/\b\f\n\r\t"[c];
  }
  *where = p;
  return c;
}

/* Reads a whole number of up to 48 bits as three words, the lowest first, leaving out its sign. */
static int read_magnitude(p, words) char *p; long *words; {
  long carry;
  int i;
  words[0] = words[1] = words[2] = 0;
  if (starts_with(p, "-")) p++;
  if (p == 0 || !is_digit(*p)) return 0;
  while (is_digit(*p)) {
    carry = *p++ - '0';
    for (i = 0; i < 3; i++) {
      carry += 10 * words[i];
      words[i] = carry & 0xFFFFL;
      carry >>= 16;
    }
    if (carry != 0) return 0;
  }
  return place_in(".eE+-", *p) < 0;
}

/* Only ASCII goes out, since a link may lose the top bit. */
static int put_character(c) int c; {
  if (c < ' ' || c > '~' || c == '"' || c == '\\') return fprintf(replies, "\\u%04x", c & 255);
  return putc(c, replies);
}

static int put_characters(text) char *text; {
  while (*text != 0) put_character(*text++ & 255);
  return 0;
}

/* Starts an item of a list or object. */
static int put_name(name, place) char *name; int place; {
  return fprintf(replies, place > 0 ? ",\"%s\"" : "\"%s\"", name);
}

static char base_64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
