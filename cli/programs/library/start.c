/* Old programs keep pointers in an int. So main runs with its stack, its heap, its arguments and its environment all
   at low addresses. The linker's --wrap puts this in its place. */
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

#define STACK_SIZE (64 << 20)
#define GUARD_SIZE (1 << 20)
/* A function that uses <varargs.h> reads past its last argument. */
#define SLACK 4096

extern char **environ;
int __real_main(int count, char **arguments, char **environment);

static int argument_count;
static char **low_arguments;

static char **copied(char **texts) {
  size_t count = 0;
  while (texts[count]) {
    count++;
  }
  char **copies = calloc(count + 1, sizeof *copies);
  for (size_t i = 0; i < count; i++) {
    copies[i] = strcpy(malloc(strlen(texts[i]) + 1), texts[i]);
  }
  return copies;
}

static void run_main(void) {
  exit(__real_main(argument_count, low_arguments, environ));
}

int __wrap_main(int count, char **arguments) {
  /* Large blocks would otherwise be mapped, far above the heap. */
  mallopt(M_MMAP_MAX, 0);
  argument_count = count;
  low_arguments = copied(arguments);
  environ = copied(environ);

  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
  char *stack = mmap((char *)SHARED_BASE - STACK_SIZE, STACK_SIZE, PROT_READ | PROT_WRITE, flags, -1, 0);
  static ucontext_t low;
  if (stack == MAP_FAILED || getcontext(&low) != 0) run_main();
  mprotect(stack, GUARD_SIZE, PROT_NONE);
  low.uc_stack = (stack_t){.ss_sp = stack, .ss_size = STACK_SIZE - SLACK};
  makecontext(&low, run_main, 0);
  return setcontext(&low);
}
