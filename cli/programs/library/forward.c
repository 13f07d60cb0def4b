/* Sends each call's arguments to `gpr run` as bytes, and stores the bytes that come back. It knows no graphics.
   A message is its length and then pieces; a piece is its length and then bytes. Lengths have 32 bits.
   To the workstation: the version, the routine's name, and each argument. No pieces means that a procedure has
   returned. From it: the status and each argument; or an empty piece, a procedure's address and its two booleans. */

/* `size` is how much to send. */
typedef struct {
  void *at;
  size_t size;
} argument;

static int connection;
static pid_t connected_by;
/* The one array of the present call whose elements are `long`, which had 32 bits on an Apollo. */
static void *long_array;
/* The output of the present call that is an address, but has room for only 4 bytes. */
static void *narrow_address;

static void give_up(const char *why) {
  fprintf(stderr, "libgpr: %s\n", why);
  exit(70);
}

static const char *socket_path(void) {
  const char *path = getenv("GPR_SOCKET");
  if (!path) give_up("this program needs a workstation; start it with `gpr run PROGRAM`");
  return path;
}

/* The system is called by number, since old programs have functions of their own named connect, send or open. */
static void connect_once(void) {
  if (connected_by == getpid()) return;
  struct sockaddr_un address = {AF_UNIX};
  strncpy(address.sun_path, socket_path(), sizeof address.sun_path - 1);
  connection = syscall(SYS_socket, AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (syscall(SYS_connect, connection, &address, sizeof address) != 0) give_up("`gpr run` cannot be reached");
  connected_by = getpid();
}

static ssize_t receive_some(char *bytes, size_t room, int flags) {
  return syscall(SYS_recvfrom, connection, bytes, room, flags, NULL, NULL);
}

static ssize_t send_some(const char *bytes, size_t size) {
  return syscall(SYS_sendto, connection, bytes, size, MSG_NOSIGNAL, NULL, 0);
}

/* Pointers lead into a file beside the socket, which exists once the workstation has given one out. */
static void map_shared_memory(void) {
  static int is_mapped;
  if (is_mapped) return;
  char path[256];
  snprintf(path, sizeof path, "%s.memory", socket_path());
  int file = syscall(SYS_openat, AT_FDCWD, path, O_RDWR | O_CLOEXEC);
  if (file < 0) return;
  void *wanted = (void *)SHARED_BASE;
  if (mmap(wanted, SHARED_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0) != wanted) {
    give_up("the addresses for bitmap pointers are in use");
  }
  syscall(SYS_close, file);
  is_mapped = 1;
}

/* The refresh procedures of FORTRAN and Pascal, in which true is 1 and not all ones. */
static void *plain_procedures[64];

static void **place_among_plain(void *procedure) {
  void **place = plain_procedures;
  while (*place && *place != procedure && place < plain_procedures + 63) {
    place++;
  }
  return place;
}

void gpr_kit_note_plain_procedure(void *procedure) {
  *place_among_plain(procedure) = procedure;
}

static void call_procedure(void (*procedure)(int *, int *), const unsigned char *flags) {
  int truth = *place_among_plain(procedure) ? 1 : 0xFF;
  int unobscured = flags[0] ? truth : 0;
  int has_moved = flags[1] ? truth : 0;
  procedure(&unobscured, &has_moved);
}

static size_t poll_for_answer(char *bytes, size_t room) {
  double deadline = polling_deadline();
  while (seconds_now() < deadline) {
    ssize_t count = receive_some(bytes, room, MSG_DONTWAIT);
    if (count >= 0) return count;
    sched_yield();
  }
  return 0;
}

static void transfer(int is_sending, void *bytes, size_t size) {
  for (char *at = bytes; size > 0;) {
    ssize_t count = is_sending ? send_some(at, size) : receive_some(at, size, 0);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) give_up("`gpr run` has gone");
    at += count;
    size -= count;
  }
}

static char *room_for(size_t size) {
  char *bytes = size < 1u << 30 ? calloc(size + 1, 1) : NULL;
  if (!bytes) give_up("the arguments of a call are too large");
  return bytes;
}

/* Only one message is ever on its way, so all that has come is part of it. */
static char *receive(uint32_t *size) {
  char start[256];
  size_t count = poll_for_answer(start, sizeof start);
  if (count < 4) {
    transfer(0, start + count, 4 - count);
    count = 4;
  }
  memcpy(size, start, 4);
  char *message = memcpy(room_for(*size), start + 4, count - 4);
  transfer(0, message + count - 4, *size - (count - 4));
  return message;
}

/* A null pointer stands for zeros. */
static char *put_piece(char *to, argument from) {
  memcpy(to, &from.size, 4);
  if (from.at && from.at == long_array) {
    for (size_t i = 0; i < from.size / 4; i++) {
      memcpy(to + 4 + 4 * i, (long *)from.at + i, 4);
    }
  } else if (from.at) {
    memcpy(to + 4, from.at, from.size);
  }
  return to + 4 + from.size;
}

static char *take_piece(char *from, void *to, int is_long) {
  uint32_t size;
  memcpy(&size, from, 4);
  if (to && is_long) {
    for (size_t i = 0; i < size / 4; i++) {
      ((long *)to)[i] = 0;
      memcpy((long *)to + i, from + 4 + 4 * i, 4);
    }
  } else if (to) {
    size_t kept = to == narrow_address && size > 4 ? 4 : size;
    /* FORTRAN may pass a constant for what comes back unchanged. */
    if (memcmp(to, from + 4, kept) != 0) memcpy(to, from + 4, kept);
  }
  return from + 4 + size;
}

static void send_call(const char *name, argument *arguments, int count) {
  size_t size = 4 + 8 + 4 + strlen(name);
  for (int i = 0; i < count; i++)
    size += 4 + arguments[i].size;
  char *message = room_for(size);
  char *end = put_piece(message + 4, (argument){&(int){WIRE_VERSION}, 4});
  end = put_piece(end, (argument){(void *)name, strlen(name)});
  for (int i = 0; i < count; i++)
    end = put_piece(end, arguments[i]);
  *(uint32_t *)message = size - 4;
  transfer(1, message, size);
  free(message);
}

void gpr_kit_forward(const char *name, argument *arguments, int count, void *status) {
  void *longs = long_array;
  const char *call = present_call;
  /* The program may be stopped while it waits for the answer. */
  fflush(stdout);
  connect_once();
  send_call(name, arguments, count);
  long_array = NULL;
  for (int is_answered = 0; !is_answered;) {
    uint32_t size;
    char *message = receive(&size);
    is_answered = *(uint32_t *)message != 0;
    char *next = take_piece(message, status, 0);
    if (is_answered) {
      for (int i = 0; i < count && next < message + size; i++)
        next = take_piece(next, arguments[i].at, arguments[i].at == longs);
    } else {
      void *procedure;
      unsigned char flags[2] = {0, 0};
      take_piece(take_piece(next, &procedure, 0), flags, 0);
      present_call = NULL;
      last_call = call;
      call_procedure(procedure, flags);
      present_call = call;
      transfer(1, &(uint32_t){0}, 4);
    }
    free(message);
  }
  narrow_address = NULL;
  last_call = call;
  present_call = NULL;
  deliver_waiting_quit();
}

#ifndef GPR_KIT_HOOKS
/* Only a program that follows the pointer in a bitmap file's header has this. */
extern int STORAGE_MARK __attribute__((weak));
#define FOLLOWS_STORAGE (&STORAGE_MARK != NULL)
#else
#define FOLLOWS_STORAGE 1

void gpr_kit_declare(uint16_t *displays, uint16_t *modes) {
  *displays = 15;
  *modes = 31;
}
#endif
