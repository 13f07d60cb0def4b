/* Loaded into the preprocessor alone, for what no option can do. It opens the files of /sys/ins from the kit's folder,
   since /sys belongs to Linux. It finds a file whose name is in the other case. And it hides CTRL/Z, and those of
   Apollo's directives that change no code. */
#define _GNU_SOURCE
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The same file, or a copy in memory with blanks in their place. */
static int without_directives(int file) {
  struct stat about;
  if (file < 0 || fstat(file, &about) != 0 || !S_ISREG(about.st_mode)) return file;
  char *text = calloc(about.st_size + 1, 1);
  regex_t directive;
  regmatch_t found;
  int is_changed = 0;
  regcomp(&directive, "^[ \t]*#[ \t]*(nolist|list|eject|module|systype)\\b.*|\032", REG_EXTENDED | REG_NEWLINE);
  if (pread(file, text, about.st_size, 0) == about.st_size) {
    while (regexec(&directive, text, 1, &found, 0) == 0) {
      memset(text + found.rm_so, ' ', found.rm_eo - found.rm_so);
      is_changed = 1;
    }
  }
  if (is_changed) {
    close(file);
    file = memfd_create("source", 0);
    if (pwrite(file, text, about.st_size, 0) != about.st_size) file = -1;
  }
  regfree(&directive);
  free(text);
  return file;
}

static int starts_with(const char *path, const char *start) {
  return strncasecmp(path, start, strlen(start)) == 0;
}

/* Changes the case of the last name in a path. */
static int open_in_case(const char *path, int (*convert)(int)) {
  char other[4096];
  snprintf(other, sizeof other, "%s", path);
  for (char *letter = strrchr(other, '/') ?: other; *letter; letter++)
    *letter = convert(*letter);
  return openat(AT_FDCWD, other, O_RDONLY);
}

/* One that the kit lacks has only what `base` has. */
static int open_insert(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s/%s", getenv("GPR_TOOLS"), folder, name);
  int file = open_in_case(path, tolower);
  return file >= 0 ? file : open_insert("ins", "base.ins.c");
}

/* Apollo's file names had no case. But a program's TIME.H must not take the place of <time.h>. */
static int open_source(const char *path, int flags) {
  int file = openat(AT_FDCWD, path, flags);
  if (file >= 0 || errno != ENOENT) return file;
  file = open_in_case(path, tolower);
  char standard[4096];
  snprintf(standard, sizeof standard, "/usr/include/%s", basename(path));
  if (file < 0 && access(standard, F_OK) != 0) file = open_in_case(path, toupper);
  if (file < 0) errno = ENOENT;
  return file;
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
  va_end(rest);
  int is_source = (flags & O_ACCMODE) == O_RDONLY && !starts_with(path, "/usr/include/");
  if (!is_source) return openat(AT_FDCWD, path, flags, mode);
  if (starts_with(path, "/sys/ins/") || starts_with(path, "/us/ins/")) return open_insert("ins", basename(path));
  const char *lacking = starts_with(path, getenv("GPR_TOOLS")) ? strstr(path, "/lacking/") : NULL;
  if (lacking && starts_with(lacking, "/lacking/apollo/")) return open_insert("apollo", basename(path));
  if (lacking && strcasestr(lacking, ".ins.c") && strcasestr(lacking, "/ins/"))
    return open_insert("ins", basename(path));
  return without_directives(open_source(path, flags));
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));
