/* The start of the library, which is these files and the generated routines as one. It serves C, FORTRAN and Pascal:
   every argument comes by address, in the layout that `gpr check --library` uses. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

/* A program may bring its own version of a routine. */
#define ROUTINE __attribute__((weak))
/* For a routine that FORTRAN can call as it is. */
#define ALSO_FOR_FORTRAN(name) extern __typeof__(name) name##_ __attribute__((weak, alias(#name)))
#define SHORT(address) ((address) && *(short *)(address) > 0 ? (size_t)*(short *)(address) : 0)

typedef struct __attribute__((packed)) {
  uint16_t high;
  uint32_t low;
} apollo_clock;

static const char *status_name(uint32_t code);
static void deliver_waiting_quit(void);

/* For the message after a crash. */
static const char *volatile present_call;
static const char *volatile last_call;
