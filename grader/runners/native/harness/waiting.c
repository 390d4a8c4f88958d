/* A program that has no clock, signal or thread cannot tell whether it really waited, so the time is only counted. */
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "endings.h"
#include "platform.h"

static double waited_ms;

/* Says whether the wait is over. */
static bool skip_wait(double ms) {
  if (settings.notices_time) return false;
  if ((waited_ms += ms) >= (double)settings.wall_ms) end_early(WALL_SECONDS, 0);
  return true;
}

static void mask_ticks(int how, sigset_t* before) {
  sigset_t ticks;
  sigemptyset(&ticks), sigaddset(&ticks, SIGPROF);
  pthread_sigmask(how, &ticks, before);
}

/* A tick of the CPU clock would end a real wait early. */
#define WITHOUT_TICKS(call) ({ \
  sigset_t before; \
  mask_ticks(SIG_BLOCK, &before); \
  __typeof__(call) answer = call; \
  int saved = errno; \
  if (!sigismember(&before, SIGPROF)) mask_ticks(SIG_UNBLOCK, NULL); \
  errno = saved; \
  answer; \
})

WRAPPER(unsigned, sleep, (unsigned seconds)) { return skip_wait(seconds * 1e3) ? 0 : WITHOUT_TICKS(REAL(sleep)(seconds)); }

WRAPPER(int, usleep, (useconds_t micros)) { return skip_wait(micros / 1e3) ? 0 : WITHOUT_TICKS(REAL(usleep)(micros)); }

WRAPPER(int, nanosleep, (const struct timespec* span, struct timespec* left)) {
  return skip_wait(span->tv_sec * 1e3 + span->tv_nsec / 1e6) ? 0 : WITHOUT_TICKS(REAL(nanosleep)(span, left));
}

WRAPPER(int, pause, (void)) { return skip_wait((double)settings.wall_ms) ? 0 : WITHOUT_TICKS(REAL(pause)()); }

/* Tells the supervisor that a run which waits may yet be woken. */
WRAPPER(unsigned, alarm, (unsigned seconds)) {
  if (seconds > 0 && seconds * 1e3 <= (double)settings.wall_ms) report->alarm_ms = seconds * 1000L;
  return REAL(alarm)(seconds);
}

/* With no other thread, nobody will ever unlock it. */
WRAPPER(int, pthread_mutex_lock, (pthread_mutex_t * mutex)) {
  if (pthread_mutex_trylock(mutex) == 0) return 0;
  skip_wait((double)settings.wall_ms);
  return REAL(pthread_mutex_lock)(mutex);
}
