/* The protocol: hello, boot, calls and refresh procedures. */

/* Sets of bits, numbered as GPR numbers displays and modes. They are 0 until they are known. */
static int displays, modes;
static char *agent_name;
static int is_input_over;

/* For the agent's own calls. Says whether the library has the routine, and it succeeded. */
static int own_call(call, name, parameters) struct call *call; char *name, *parameters; {
  return routine_named(name) != 0 && make_call(call, routine_named(name), parameters);
}

static int end_session() {
  struct call call;
  procedure_count = 0;
  if (!is_in_session) return 1;
  own_call(&call, "\"gpr_$force_release\"", "{}");
  return own_call(&call, "\"gpr_$terminate\"", "{\"deleteDisplay\":true}");
}

static int ask_display() {
  struct call call;
  if (displays != 0 || !own_call(&call, "\"gpr_$inq_config\"", "{}")) return 0;
  if (load(call.at[0], 2) < 4) displays = 1 << (int)load(call.at[0], 2);
  return 0;
}

/* Tries init in each mode, or in those that the user has named. Some libraries know their display only in a session. */
static int try_modes() {
  struct call call;
  char parameters[120];
  int wanted, mode;
  wanted = modes != 0 ? modes : ~0;
  modes = 0;
  for (mode = 0; mode_fields[mode].name != 0; mode++) {
    sprintf(parameters, "{\"mode\":\"%s\",\"unit\":1,\"size\":{\"width\":32,\"height\":32},\"hiPlane\":0}",
            mode_fields[mode].name);
    if (!(wanted >> mode & 1) || !own_call(&call, "\"gpr_$init\"", parameters)) continue;
    modes |= 1 << mode;
    ask_display();
    if (!end_session()) return complain(FAILED, "gpr_$terminate", "was refused");
  }
  return 0;
}

static int find_settings() {
  short declared[2];
  if (routine_named("\"gpr_$init\"") == 0)
    return complain(FAILED, "gpr_$init is not linked.",
                    "Link with -Wl,--no-as-needed before a shared library, or -Wl,--whole-archive before an archive.");
  if (declare_hook != 0) {
    declared[0] = declared[1] = 0;
    (*declare_hook)(declared, declared + 1);
    displays = declared[0];
    modes = declared[1];
    return 0;
  }
  ask_display();
  if (routine_named("\"gpr_$terminate\"") != 0) try_modes();
  else if (modes == 0) complain(FAILED, "the library", "has no gpr_$terminate, so give the agent --mode NAME,NAME");
  if (modes == 0) complain(FAILED, "the library", "cannot be started in any mode");
  if (displays == 0) complain(FAILED, "the library", "names no display of 1984, so give the agent --display NAME");
  return 0;
}

static int put_members(title, fields, set) char *title; struct field *fields; int set; {
  int i;
  fprintf(replies, ",\"%s\":[", title);
  for (i = 0; fields[i].name != 0; i++)
    if (set >> i & 1) put_name(fields[i].name, set & ((1 << i) - 1));
  return putc(']', replies);
}

static int put_hello() {
  struct routine *routine;
  int count;
  fputs("{\"version\":1,\"name\":\"", replies);
  put_characters(agent_name);
  putc('"', replies);
  put_members("displays", display_fields, displays);
  put_members("modes", mode_fields, modes);
  fputs(",\"calls\":[", replies);
  count = 0;
  for (routine = routines; routine->name != 0; routine++)
    if (routine->in_c || routine->in_fortran || routine->own) put_name(routine->name, count++);
  return fputs("],\"callbacks\":true,\"packedPixels\":true}", replies);
}

/* After an error here, the kit starts a new agent. */
static int boot(parameters) char *parameters; {
  char *display, *status;
  display = take(1L, 2);
  status = take(1L, 4);
  if (display == 0 || status == 0) return 0;
  if (!read_value(member(parameters, "display"), &display_type, display, 0))
    return complain(BAD_VALUE, "display", "is missing, or is none of the four");
  if (!end_session()) return complain(FAILED, "the session", "could not be ended");
  remove_own_files();
  pointer_count = 1;
  packs_pixels = starts_with(member(parameters, "packedPixels"), "true");
  if (boot_hook != 0) (*boot_hook)(display, status);
  return load(status, 4) == 0 || complain(FAILED, "gpr_kit_boot", "gave a status other than 0");
}

/* Reads a line into the pool, or as much of it as fits. Gives 0 at the end of the input. */
static char *read_line() {
  char *line;
  long length;
  int c;
  line = (char *)pool + pool_used;
  length = 0;
  while ((c = getchar()) != '\n' && c != EOF) {
    if (pool_used + length + 1 >= POOL_SIZE) complain_of_room();
    else line[length++] = c != 0 ? c : 1;
  }
  is_input_over = c == EOF;
  if (is_input_over && length == 0) return 0;
  if (pool_used == POOL_SIZE) return "";
  line[length] = 0;
  pool_used += length + 1;
  return after_blanks(line);
}

static int start_reply(id) char *id; {
  long words[3];
  fputs("{\"jsonrpc\":\"2.0\",\"id\":", replies);
  if (read_magnitude(id, words) && (id[*id == '-'] != '0' || !is_digit(id[1 + (*id == '-')]))) {
    while (*id == '-' || is_digit(*id)) putc(*id++, replies);
  } else if (starts_with(id, "\"") && after_value(id, 0) != 0) {
    putc(*id++, replies);
    while (*id != '"') put_character(next_character(&id));
    putc('"', replies);
  } else {
    fputs("null", replies);
  }
  return 0;
}

static int answer(request) char *request; {
  struct call call;
  char *method, *end;
  call.routine = 0;
  call.status = 0;
  method = member(request, "method");
  end = after_value(request, 0);
  if (end == 0 || *end != 0) complain(NOT_JSON, "the line", "is not JSON");
  if (!starts_with(method, "\"")) complain(NO_REQUEST, "the line", "is no request");
  if (pointer_count + 1 >= MOST_POINTERS && !is_text(method, "boot")) complain(LACKING, "the agent", "has no more pointers");

  if (error_code == 0) {
    if (is_text(method, "hello")) find_settings();
    else if (is_text(method, "boot")) boot(member(request, "params"));
    else if (routine_named(method) != 0) make_call(&call, routine_named(method), member(request, "params"));
    else complain(LACKING, "the library", "has no such routine");
    /* A notification has no id, and gets no reply. */
    if (member(request, "id") == 0) return 0;
  }

  start_reply(member(request, "id"));
  if (error_code != 0) {
    fprintf(replies, ",\"error\":{\"code\":%d,\"message\":\"%s %s\"}", error_code, error_subject, error_text);
  } else if (call.status != 0) {
    fprintf(replies, ",\"error\":{\"code\":%lu,\"message\":\"\"}", call.status);
  } else {
    fputs(",\"result\":", replies);
    if (call.routine != 0) put_outputs(&call);
    else if (is_text(method, "hello")) put_hello();
    else fputs("null", replies);
  }
  fputs("}\n", replies);
  return fflush(replies);
}

/* Answers requests until the input ends or, during a refresh procedure, until the kit says that it has returned. */
static int serve(is_in_procedure) int is_in_procedure; {
  char *line;
  long used_before;
  int has_returned;
  used_before = pool_used;
  has_returned = 0;
  while (!is_input_over && !has_returned) {
    line = read_line();
    has_returned = is_in_procedure && member(line, "method") == 0 && member(line, "result") != 0;
    if (line != 0 && (*line != 0 || error_code != 0) && !has_returned) answer(line);
    pool_used = used_before;
    error_code = 0;
  }
  return 0;
}

/* The library has called the refresh procedure in that place. The one for hidden memory has no arguments. */
static long refresh(place, is_unobscured, has_moved) int place; char *is_unobscured, *has_moved; {
  int size;
  if (place >= procedure_count) return 0;
  size = procedures[place].is_fortran ? 4 : 1;
  fputs("{\"jsonrpc\":\"2.0\",\"id\":\"refresh\",\"method\":\"refresh\",", replies);
  fprintf(replies, "\"params\":{\"procedure\":%ld,\"arguments\":[", procedures[place].number);
  if (procedures[place].kind == WINDOW_PROCEDURE)
    fprintf(replies, "%s,%s", load(is_unobscured, size) ? "true" : "false", load(has_moved, size) ? "true" : "false");
  fputs("]}}\n", replies);
  fflush(replies);
  return serve(1);
}

/* Reads names with commas between them as a set. Gives 0 if one is unknown. */
static int set_named(names, fields) char *names; struct field *fields; {
  int set, i;
  for (set = 0;; names++) {
    for (i = 0; fields[i].name != 0; i++) {
      if (!starts_with(names, fields[i].name)) continue;
      if (names[strlen(fields[i].name)] == ',' || names[strlen(fields[i].name)] == 0) break;
    }
    if (fields[i].name == 0) return 0;
    set |= 1 << i;
    names += strlen(fields[i].name);
    if (*names == 0) return set;
  }
}

/* Where it can be done, what the library prints goes to standard error, and not among the replies. */
static int open_replies() {
  replies = stdout;
#ifdef __linux__
  replies = exists("/dev/stderr") ? fopen("/dev/stdout", "a") : 0;
  if (replies == 0) replies = stdout;
  else if (freopen("/dev/stderr", "a", stdout) != 0) setbuf(stdout, (char *)0);
#endif
  return 0;
}

int main(count, words) int count; char **words; {
  int i, set;
  agent_name = words[0];
  for (i = 1; i < count; i += 2) {
    set = 0;
    if (i + 1 < count && strcmp(words[i], "--display") == 0) set = displays = set_named(words[i + 1], display_fields);
    if (i + 1 < count && strcmp(words[i], "--mode") == 0) set = modes = set_named(words[i + 1], mode_fields);
    if (set != 0) continue;
    fprintf(stderr, "%s: cannot take \"%s %s\"\n", words[0], words[i], i + 1 < count ? words[i + 1] : "");
    fprintf(stderr, "The options are such as --display bw_1024x800 and --mode borrow,no_display.\n");
    return 2;
  }
  open_replies();
  serve(0);
  end_session();
  remove_own_files();
  return 0;
}
