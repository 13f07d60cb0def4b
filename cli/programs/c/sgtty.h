/* BSD's terminal modes. Linux has none of these requests, so each fails with ENOTTY. */
#ifndef GPR_KIT_SGTTY_INCLUDED
#define GPR_KIT_SGTTY_INCLUDED
#include <sys/ioctl.h>

struct sgttyb {
  char sg_ispeed, sg_ospeed, sg_erase, sg_kill;
  short sg_flags;
};

struct tchars {
  char t_intrc, t_quitc, t_startc, t_stopc, t_eofc, t_brkc;
};

struct ltchars {
  char t_suspc, t_dsuspc, t_rprntc, t_flushc, t_werasc, t_lnextc;
};

#define TIOCGETP 0x7408
#define TIOCSETP 0x7409
#define TIOCSETN 0x740A
#define TIOCFLUSH 0x7410
#define TIOCSETC 0x7411
#define TIOCGETC 0x7412
#define TIOCGLTC 0x7474
#define TIOCSLTC 0x7475
#define TIOCLGET 0x747C
#define TIOCLSET 0x747D
#define TIOCLBIC 0x747E
#define TIOCLBIS 0x747F

#define TANDEM 01
#define CBREAK 02
#define LCASE 04
#define CRMOD 020
#define RAW 040
#define ODDP 0100
#define EVENP 0200
#define ANYP 0300
#define LCRTBS 01
#define LLITOUT 040
#define LPASS8 04000

/* <termios.h> has these too. */
#ifndef ECHO
#define ECHO 010
#define XTABS 06000
#define B0 0
#define B110 3
#define B300 7
#define B600 8
#define B1200 9
#define B2400 11
#define B4800 12
#define B9600 13
#define EXTA 14
#define EXTB 15
#endif
#endif
