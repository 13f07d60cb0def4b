/* Loaded into the preprocessor alone, for the two things that no option can do. It opens the files of /sys/ins from
   the kit's folder, since /sys belongs to Linux. And it hides those of Apollo's directives that change no code. */
#define _GNU_SOURCE
#include <ctype.h>
#include <fcntl.h>
#include <regex.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The same file, or a copy in memory with those lines blank. */
static int without_directives(int file) {
  struct stat about;
  if (file < 0 || fstat(file, &about) != 0 || !S_ISREG(about.st_mode)) return file;
  char *text = calloc(about.st_size + 1, 1);
  regex_t directive;
  regmatch_t found;
  int is_changed = 0;
  regcomp(&directive, "^[ \t]*#[ \t]*(nolist|list|eject|module|systype)\\b.*", REG_EXTENDED | REG_NEWLINE);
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

int open(const char *path, int flags, ...) {
  char moved[4096];
  va_list rest;
  va_start(rest, flags);
  int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
  va_end(rest);
  if (strncasecmp(path, "/sys/ins/", 9) == 0) {
    int start = snprintf(moved, sizeof moved, "%s/ins/", getenv("GPR_TOOLS"));
    snprintf(moved + start, sizeof moved - start, "%s", path + 9);
    for (char *letter = moved + start; *letter; letter++)
      *letter = tolower(*letter);
    path = moved;
  }
  int file = openat(AT_FDCWD, path, flags, mode);
  return (flags & O_ACCMODE) == O_RDONLY && strncmp(path, "/usr/include/", 13) != 0 ? without_directives(file) : file;
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));
