/* The commonest routines of UNIX's FORTRAN library, for a program that calls one and has none of that name.
   Whole numbers are read as 16 bits where that is enough, so that they may be of either size. */
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

void _gfortran_getarg_i4(int *number, char *text, size_t room);
void _gfortran_getenv(char *name, char *text, size_t length, size_t room);
void _gfortran_flush_i4(int *unit), _gfortran_srand(int *seed);
int _gfortran_iargc(void), _gfortran_irand(int *flag), _gfortran_system(char *command, size_t length);
float _gfortran_rand(int *flag);

void gpr_kit_unix_exit(short *status) {
  exit(*status);
}

void gpr_kit_unix_abort(void) {
  abort();
}

void gpr_kit_unix_flush(void) {
  _gfortran_flush_i4(NULL);
}

void gpr_kit_unix_sleep(short *seconds) {
  sleep(*seconds);
}

int gpr_kit_unix_iargc(void) {
  return _gfortran_iargc();
}

void gpr_kit_unix_getarg(short *number, char *text, size_t room) {
  _gfortran_getarg_i4(&(int){*number}, text, room);
}

void gpr_kit_unix_getenv(char *name, char *text, size_t length, size_t room) {
  _gfortran_getenv(name, text, length, room);
}

int gpr_kit_unix_system(char *command, size_t length) {
  return _gfortran_system(command, length);
}

int gpr_kit_unix_getpid(void) {
  return getpid();
}

int gpr_kit_unix_time(void) {
  return time(NULL);
}

void gpr_kit_unix_srand(int *seed) {
  _gfortran_srand(seed);
}

int gpr_kit_unix_irand(int *flag) {
  return _gfortran_irand(flag);
}

float gpr_kit_unix_rand(int *flag) {
  return _gfortran_rand(flag);
}

int gpr_kit_unix_lnblnk(char *text, size_t length) {
  while (length > 0 && text[length - 1] == ' ') {
    length--;
  }
  return length;
}

extern __typeof__(gpr_kit_unix_lnblnk) gpr_kit_unix_len_trim __attribute__((alias("gpr_kit_unix_lnblnk")));
