/* Functions that hang, or only seem to. Every loop and wait has a bound of its own. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static char block[1 << 18];

/* Spends its time in the library, where no steps are counted. */
static void compute(long ms) {
  for (clock_t end = clock() + ms * (CLOCKS_PER_SEC / 1000); clock() < end;) memset(block, 0, sizeof block);
}

static void* doze(void* unused) { return sleep(100), unused; }

void loops(long ms) { compute(ms); }
void also_loops(long ms) { compute(ms); }
void is_slow(long ms) { compute(ms); }
void polls(long ms) { for (long i = 0; i < ms / 50; i++) usleep(50000); } // "polls"
void naps(long ms) { usleep(ms * 1000); }
void reads(long ms) { int ends[2]; alarm(ms / 1000); if (pipe(ends) == 0) read(ends[0], block, 1); } // "reads"
void joins(long ms) { pthread_t thread; alarm(ms / 1000); pthread_create(&thread, NULL, doze, NULL); pthread_join(thread, NULL); } // "joins"
void deaf(long ms) { sigset_t all; sigfillset(&all); sigprocmask(SIG_BLOCK, &all, NULL); sleep(ms / 1000); }

static void wake(int signal) { (void)signal; }
void is_woken(long ms) { signal(SIGALRM, wake); alarm(ms / 1000); pause(); }
