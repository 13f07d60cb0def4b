/* Loaded into the preprocessor alone. No include option affects an absolute path, and /sys belongs to Linux, so this
   opens the files of /sys/ins from the kit's folder. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

int open(const char *path, int flags, ...) {
  char moved[4096];
  va_list rest;
  va_start(rest, flags);
  int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
  va_end(rest);
  if (strncasecmp(path, "/sys/ins/", 9) != 0) return openat(AT_FDCWD, path, flags, mode);
  int start = snprintf(moved, sizeof moved, "%s/ins/", getenv("GPR_TOOLS"));
  snprintf(moved + start, sizeof moved - start, "%s", path + 9);
  for (char *letter = moved + start; *letter; letter++) if (*letter >= 'A' && *letter <= 'Z') *letter += 'a' - 'A';
  return openat(AT_FDCWD, moved, flags, mode);
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));
