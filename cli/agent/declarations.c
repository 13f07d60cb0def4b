/* The agent of the GPR conformance kit. Linked with a GPR library, it lets `gpr check --exec` judge that library:
   it reads requests on standard input, makes the calls, and answers on standard output. See the kit's docs/agent.md.

   This is C of 1987. Give a compiler of today -std=gnu89.
   It includes none of Apollo's inserts and passes addresses itself, since std_$call would take the address twice.

   -DROOM=BYTES      the memory for one request and its arguments
   -DNO_WEAK         use no weak symbols, even if the compiler has them
   -DFORTRAN_NAMES   without weak symbols, call gpr_$line_ and not gpr_$line */
#include <stdio.h>
#include <string.h>

#ifndef ROOM
#define ROOM (sizeof(int) > 2 ? 16000000L : 20000L)
#endif

#ifndef __ELF__
#define NO_WEAK
#endif
#ifndef __GNUC__
#define NO_WEAK
#endif

/* The tables name each routine in these, which give 0 for one that is not to be linked. */
#ifdef NO_WEAK
#define WEAK
#define IF_LINKED(name) 0
#ifdef FORTRAN_NAMES
#define IN_C(name) 0
#define IN_FORTRAN(name) name
#else
#define IN_C(name) name
#define IN_FORTRAN(name) 0
#endif
#else
#define WEAK __attribute__((weak))
#define IF_LINKED(name) name
#define IN_C(name) name
#define IN_FORTRAN(name) name
#endif

#ifndef __STDC__
#define remove unlink
#endif

/* JSON-RPC's errors. The kit takes LACKING to mean that a rule is unsupported. */
#define NOT_JSON -32700
#define NO_REQUEST -32600
#define LACKING -32601
#define BAD_VALUE -32602
#define FAILED -32000

/* The kinds of type. A WORD has 16 bits and either sign, and a LONG has 32. An ID is 16 bits of the library's choice. */
#define BYTE 1
#define SHORT 2
#define WORD 3
#define LONG 4
#define ID 5
#define BOOLEAN 6
#define LOGICAL 7
#define CHARACTER 8
#define EVENT_DATA 9
#define ENUMERATION 10
#define KEY_SET 11
#define CLOCK 12
#define POINTER 13
#define WINDOW_PROCEDURE 14
#define MEMORY_PROCEDURE 15
#define RECORD 16

/* A record has fields. An enumeration has them too, with names and no types. The last has no name. */
struct field {
  char *name;
  struct type *type;
};

struct type {
  int kind;
  struct field *fields;
};

/* Which way an argument goes. A RESULT is what a function returns. */
#define IN 1
#define OUT 2
#define IN_OUT 3
#define RESULT 6

/* What an argument holds of its parameter: all of it, its length, or the x or y of each point. */
#define WHOLE 0
#define LENGTH 1
#define XS 2
#define YS 3
/* All of it too, and it names a file. A font may be the library's own. */
#define PATH 4
#define FONT_PATH 5

/* How many elements it has: one; `by` of them; or as the argument number `by` says by its value, area or bits. */
#define ONE 0
#define FIXED 1
#define COUNTED 2
#define AREA 3
#define BITS 4

/* `filled` is the number of an argument that says how many elements a call has filled, or -1. */
struct argument {
  char *name;
  int flow;
  struct type *type;
  int part, extent, by, filled;
};

typedef long (*function)();

/* `own` is the agent's version, for a hook that it can do without. */
struct routine {
  char *name;
  struct argument *arguments;
  function in_c, in_fortran, own;
};

static long read_words(), write_words(), event_count(), write_file(), delete_file();
static long refresh();
