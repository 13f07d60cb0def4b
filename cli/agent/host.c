/* The host calls that need no hook: the memory behind a pointer, and files. They are called as hooks would be. */
#define MOST_FILES 32
#define LONGEST_PATH 256
/* Longer than any prefix. */
#define PREFIX_ROOM 16

static char *memory_at(pointer, offset) char *pointer, *offset; {
  char *start;
  copy((char *)&start, pointer, (int)sizeof start);
  if (start == 0) complain(FAILED, "the library", "gave a null pointer");
  return start == 0 || offset == 0 ? start : start + 2 * load(offset, 4);
}

/* Display memory may want whole words. */
static long copy_words(to, from, count) char *to, *from, *count; {
  unsigned long i;
  for (i = 0; to != 0 && from != 0 && i < load(count, 4); i++) ((short *)to)[i] = ((short *)from)[i];
  return 0;
}

static long read_words(pointer, offset, count, words) char *pointer, *offset, *count, *words; {
  return copy_words(words, memory_at(pointer, offset), count);
}

static long write_words(pointer, offset, words, count) char *pointer, *offset, *words, *count; {
  return copy_words(memory_at(pointer, offset), words, count);
}

static long event_count(pointer, value) char *pointer, *value; {
  if (memory_at(pointer, (char *)0) != 0) copy(value, memory_at(pointer, (char *)0), 4);
  return 0;
}

/* A case's files lie in the working folder, and their names start with a prefix such as "gprkit1_". An empty file of
   just that name keeps other agents from taking the prefix. Nothing else is ever written or removed. */
static char prefix[PREFIX_ROOM];
static char own_files[MOST_FILES][PREFIX_ROOM + LONGEST_PATH];
static int file_count;

static int exists(path) char *path; {
  FILE *file;
  file = fopen(path, "r");
  if (file != 0) fclose(file);
  return file != 0;
}

static int claim_prefix() {
  FILE *file;
  int number;
  for (number = 1; number < 1000; number++) {
    sprintf(prefix, "gprkit%d_", number);
    file = exists(prefix) ? 0 : fopen(prefix, "wx");
    if (file != 0) return fclose(file) == 0;
  }
  prefix[0] = 0;
  return complain(LACKING, "the agent", "cannot make files in its working folder");
}

static int remove_own_files() {
  while (file_count > 0) remove(own_files[--file_count]);
  if (prefix[0] != 0) remove(prefix);
  prefix[0] = 0;
  return 0;
}

/* Puts the prefix before the name of a file of the case's own. A font is that only if the case has written it. */
static int rename_own_file(path, length, is_font) char *path, *length; int is_font; {
  char whole[PREFIX_ROOM + LONGEST_PATH];
  int place;
  if (load_short(length) == 0 || (is_font && file_count == 0)) return 0;
  if (load_short(length) > LONGEST_PATH || load_short(length) != (long)strlen(path))
    return complain(BAD_VALUE, "path", "is too long, or has a character 0");
  if (prefix[0] == 0 && !claim_prefix()) return 0;
  strcat(strcpy(whole, prefix), path);
  for (place = 0; place < file_count && strcmp(own_files[place], whole) != 0;) place++;
  if (place == file_count) {
    if (is_font) return 0;
    if (file_count == MOST_FILES) return complain(LACKING, "the agent", "cannot keep track of more files");
    if (exists(whole)) return complain(LACKING, "the agent", "will not overwrite a file that it did not make");
    strcpy(own_files[file_count++], whole);
  }
  strcpy(path, whole);
  return store(length, 2, (unsigned long)strlen(path));
}

static long write_file(path, length, bytes, count) char *path, *length, *bytes, *count; {
  FILE *file;
  unsigned long i;
  file = load_short(length) > 0 ? fopen(path, "wb") : 0;
  for (i = 0; file != 0 && i < load(count, 4); i++) putc(bytes[i] & 255, file);
  if (file == 0 || fclose(file) != 0) complain(LACKING, "the agent", "cannot write that file");
  return 0;
}

static long delete_file(path, length) char *path, *length; {
  if (load_short(length) > 0) remove(path);
  return 0;
}
