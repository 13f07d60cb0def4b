/* A function with va_alist is given 32 more whole numbers and 8 more reals as parameters. On x86-64 those are where
   its caller has put the arguments, and va_start makes today's va_list of them. */
#ifndef GPR_KIT_VARARGS_INCLUDED
#define GPR_KIT_VARARGS_INCLUDED
#ifndef __x86_64__
#error "<varargs.h> works only on x86-64; use <stdarg.h>"
#endif
#include <stdarg.h>

#define GPR_KIT_EIGHT(name) name##0, name##1, name##2, name##3, name##4, name##5, name##6, name##7
#define GPR_KIT_WHOLES GPR_KIT_EIGHT(__va_a), GPR_KIT_EIGHT(__va_b), GPR_KIT_EIGHT(__va_c), GPR_KIT_EIGHT(__va_d)
#define GPR_KIT_REALS GPR_KIT_EIGHT(__va_real)
#define va_alist GPR_KIT_WHOLES, GPR_KIT_REALS
#define va_dcl                                                                                                         \
  long long GPR_KIT_WHOLES;                                                                                            \
  double GPR_KIT_REALS;

/* The list says that the registers for whole numbers are used up, and that those for reals are all still to come. */
static __inline__ void gpr_kit_va_start(void *list, char *room, long long *wholes, double *reals) {
  struct {
    unsigned whole_offset, real_offset;
    void *stack, *registers;
  } started = {48, 48, room + 176, room};

  for (int i = 0; i < 8; i++)
    __builtin_memcpy(room + 48 + 16 * i, reals + i, 8);
  __builtin_memcpy(started.stack, wholes, 32 * 8);
  __builtin_memcpy(list, &started, sizeof started);
}

#undef va_start
#define va_start(list)                                                                                                 \
  gpr_kit_va_start(list, __builtin_alloca(176 + 32 * 8), (long long[]){GPR_KIT_WHOLES}, (double[]){GPR_KIT_REALS})
#endif
