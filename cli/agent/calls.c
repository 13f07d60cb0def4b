/* Making one call: from the request's parameters to the arguments, and from those to the reply. */

/* Each array has room for this many more elements: later libraries give 32 raster ops, and a path gains a prefix. */
#define SPARE 32

/* Holds each request and its arguments. Those made during a refresh procedure lie above the one that is waiting. */
static union aligned {
  long whole;
  double real;
  char *pointer;
} pool[ROOM / sizeof(union aligned)];
static long pool_used;
#define POOL_SIZE ((long)sizeof pool)

static int is_in_session, packs_pixels;

struct call {
  struct routine *routine;
  int is_fortran;
  /* Where each argument is, and how many elements it has room for. */
  char *at[MOST_ARGUMENTS];
  long count[MOST_ARGUMENTS];
  unsigned long status;
};

static int complain_of_room() {
  return complain(LACKING, "the agent", "needs more memory for this; compile it with a larger -DROOM");
}

/* Gives zeros, or 0 if there is no room. */
static char *take(count, size) long count; int size; {
  char *start;
  long i, step;
  step = sizeof *pool;
  pool_used = (pool_used + step - 1) / step * step;
  if (count > (POOL_SIZE - pool_used) / size) {
    complain_of_room();
    return 0;
  }
  start = (char *)pool + pool_used;
  for (i = 0; i < count * size; i++) start[i] = 0;
  pool_used += count * size;
  return start;
}

static struct routine *routine_named(name) char *name; {
  struct routine *routine;
  for (routine = routines; routine->name != 0; routine++)
    if (is_text(name, routine->name)) return routine->in_c || routine->in_fortran || routine->own ? routine : 0;
  return 0;
}

static struct type *type_of(call, argument) struct call *call; struct argument *argument; {
  return argument->type->kind == BOOLEAN && call->is_fortran ? &logical_type : argument->type;
}

/* An argument's value, as a number of elements. */
static long count_in(call, number) struct call *call; int number; {
  char *at;
  at = call->at[number];
  if (size_of(call->routine->arguments[number].type) == 2) return load_short(at) > 0 ? load_short(at) : 0;
  return load(at, 4) > POOL_SIZE ? POOL_SIZE : (long)load(at, 4);
}

/* How many elements the library may touch. */
static long extent_of(call, argument) struct call *call; struct argument *argument; {
  long width, height;
  if (argument->extent == ONE) return 1;
  if (argument->extent == FIXED) return argument->by;
  if (argument->extent == COUNTED) return count_in(call, argument->by);
  if (argument->extent == BITS) return (count_in(call, argument->by) + 15) / 16;
  width = load_short(call->at[argument->by] + 4);
  height = load_short(call->at[argument->by] + 6);
  return width > 0 && height > 0 ? width * height : 0;
}

/* Gives the length of the list or string at p, or -1 if it is bad. It stores the elements unless `at` is 0. */
static long read_list(p, argument, at) char *p; struct argument *argument; char *at; {
  char *item;
  long count;
  int code;
  count = 0;
  if (argument->extent == AREA && starts_with(p, "\"")) return read_packed(p, at);
  if (!starts_with(p, argument->type->kind == CHARACTER ? "\"" : "[")) return -1;
  if (argument->type->kind == CHARACTER) {
    for (p++; *p != '"'; count++) {
      code = next_character(&p);
      if (code < 0) return -1;
      if (at != 0) at[count] = code;
    }
    return count;
  }
  for (p = next_item(p, 1); p != 0; p = next_item(p, 0)) {
    item = p;
    if (argument->part == XS || argument->part == YS) item = member(p, argument->part == XS ? "x" : "y");
    if (at != 0 && !read_value(item, argument->type, at + count * size_of(argument->type), 0)) return -1;
    count++;
  }
  return count;
}

/* The length that goes with a list. */
static int read_length(call, number, p) struct call *call; int number; char *p; {
  struct argument *argument, *list;
  long length;
  argument = call->routine->arguments + number;
  for (list = call->routine->arguments; list->extent == ONE || strcmp(list->name, argument->name) != 0;) list++;
  length = read_list(p, list, (char *)0);
  store(call->at[number], size_of(argument->type), (unsigned long)length);
  return length >= 0 && (length <= 0x7FFF || argument->type->kind == LONG);
}

/* Finds room for an argument, and stores it if it is an input. Says whether all went well. */
static int lay_out(call, number, parameters) struct call *call; int number; char *parameters; {
  struct argument *argument;
  char *p, *at;
  long given;
  argument = call->routine->arguments + number;
  p = member(parameters, argument->name);
  given = argument->extent != ONE && (argument->flow & IN) ? read_list(p, argument, (char *)0) : 0;
  call->count[number] = given > extent_of(call, argument) ? given : extent_of(call, argument);
  at = take(call->count[number] + (argument->extent == ONE ? 0 : SPARE), size_of(type_of(call, argument)));
  call->at[number] = at;
  if (at == 0) return 0;
  if (argument->type->kind == EVENT_DATA) *at = (char)UNWRITTEN;
  if (!(argument->flow & IN)) return 1;
  if (argument->part == LENGTH) return read_length(call, number, p);
  if (argument->extent == ONE) return read_value(p, type_of(call, argument), at, call->is_fortran);
  if (argument->extent == AREA && given < call->count[number]) return 0;
  return given >= 0 && read_list(p, argument, at) >= 0;
}

/* Lists come second, since their room depends on the others. */
static int read_arguments(call, parameters) struct call *call; char *parameters; {
  struct argument *all;
  int is_list, i;
  all = call->routine->arguments;
  for (is_list = 0; is_list <= 1; is_list++)
    for (i = 0; all[i].name != 0; i++)
      if ((all[i].extent != ONE) == is_list && !lay_out(call, i, parameters))
        return complain(BAD_VALUE, all[i].name, "is missing, or is a value that its type cannot hold");
  for (i = 0; all[i].name != 0; i++)
    if (all[i].part >= PATH) rename_own_file(call->at[i], call->at[i + 1], all[i].part == FONT_PATH);
  return error_code == 0;
}

/* Says whether the call was made and succeeded. Arguments beyond a routine's own do no harm. */
static int make_call(call, routine, parameters) struct call *call; struct routine *routine; char *parameters; {
  struct argument *all;
  function called;
  char *a[MOST_ARGUMENTS], *status;
  long result;
  int count, i;
  all = routine->arguments;
  call->routine = routine;
  call->is_fortran = routine->in_c == 0 && routine->in_fortran != 0;
  called = call->is_fortran ? routine->in_fortran : routine->in_c;
  if (called == 0) called = routine->own;
  status = take(1L, 4);
  if (status == 0 || !read_arguments(call, parameters)) return 0;

  count = 0;
  for (i = 0; all[i].name != 0; i++)
    if (all[i].flow != RESULT) a[count++] = call->at[i];
  a[count++] = status;
  /* FORTRAN wants the length of each string after the last argument. */
  for (i = 0; all[i].name != 0; i++)
    if (all[i].type->kind == CHARACTER || all[i].type->kind == EVENT_DATA) a[count++] = (char *)call->count[i];
  while (count < MOST_ARGUMENTS) a[count++] = 0;
  result = (*called)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11]);

  for (i = 0; all[i].name != 0; i++)
    if (all[i].flow == RESULT) store(call->at[i], size_of(type_of(call, all + i)), (unsigned long)result);
  call->status = load(status, 4);
  if (call->status == 0 && strcmp(routine->name, "gpr_$init") == 0) is_in_session = 1;
  if (call->status == 0 && strcmp(routine->name, "gpr_$terminate") == 0) is_in_session = 0;
  return call->status == 0 && error_code == 0;
}

static int put_list(call, number) struct call *call; int number; {
  struct argument *argument;
  char *at;
  long count, i;
  argument = call->routine->arguments + number;
  at = call->at[number];
  count = argument->extent == FIXED ? argument->by : call->count[number];
  if (argument->filled >= 0 && count_in(call, argument->filled) < count) count = count_in(call, argument->filled);
  if (argument->extent == AREA && packs_pixels) return put_packed(at, count);
  putc(argument->type->kind == CHARACTER ? '"' : '[', replies);
  for (i = 0; i < count; i++) {
    if (argument->type->kind == CHARACTER) {
      put_character(at[i] & 255);
      continue;
    }
    if (i > 0) putc(',', replies);
    put_value(argument->type, at + i * size_of(argument->type));
  }
  return putc(argument->type->kind == CHARACTER ? '"' : ']', replies);
}

/* Keystrokes, buttons and entered_window have a character. The event's type is the argument before. */
static int lacks_data(call, number) struct call *call; int number; {
  long type;
  if (call->routine->arguments[number].type->kind != EVENT_DATA) return 0;
  type = load_short(call->at[number - 1]);
  return (*call->at[number] & 255) == UNWRITTEN && type != 0 && type != 1 && type != 3;
}

static int put_outputs(call) struct call *call; {
  struct argument *all;
  int count, i;
  all = call->routine->arguments;
  count = 0;
  for (i = 0; all[i].name != 0; i++) {
    if (!(all[i].flow & OUT) || all[i].part == LENGTH) continue;
    if (count == 0) putc('{', replies);
    put_name(all[i].name, count++);
    putc(':', replies);
    if (lacks_data(call, i)) fputs("null", replies);
    else if (all[i].extent != ONE) put_list(call, i);
    else put_value(type_of(call, all + i), call->at[i]);
  }
  return fputs(count > 0 ? "}" : "null", replies);
}
