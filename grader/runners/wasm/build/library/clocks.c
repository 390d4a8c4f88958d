/* The clocks of a process, which harnesses time a test by. compiler/posix.ts declares them as Linux does. */
#include <errno.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <time.h>

#include "grader.h"

enum { PROCESS_CLOCK = 2, TICKS_PER_SECOND = 100, PROGRAM_KB = 2048 };

struct __clockid {
  unsigned id;
};
const struct __clockid _CLOCK_PROCESS_CPUTIME_ID = {PROCESS_CLOCK};

static long long microseconds(clockid_t which) {
  struct timespec now;
  clock_gettime(which, &now);
  return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

clock_t clock(void) { return microseconds(CLOCK_PROCESS_CPUTIME_ID); }

clock_t times(struct tms* spent) {
  if (spent) *spent = (struct tms){.tms_utime = clock() * TICKS_PER_SECOND / CLOCKS_PER_SEC};
  return microseconds(CLOCK_MONOTONIC) * TICKS_PER_SECOND / 1000000;
}

int getrusage(int who, struct rusage* usage) {
  if (who != RUSAGE_SELF && who != RUSAGE_CHILDREN) return errno = EINVAL, -1;
  *usage = (struct rusage){0};
  if (who == RUSAGE_CHILDREN) return 0;
  clock_t spent = clock();
  usage->ru_utime = (struct timeval){spent / CLOCKS_PER_SEC, spent % CLOCKS_PER_SEC};
  usage->ru_maxrss = PROGRAM_KB + hg_peak_heap_kb();
  return 0;
}
