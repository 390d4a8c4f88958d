/* Follows the program into the processes that it forks. Test frameworks run each test in one. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include "blocks.h"
#include "calls.h"
#include "checker.h"
#include "children.h"
#include "endings.h"
#include "platform.h"
#include "processes.h"
#include "worker.h"

static pid_t followed;
static Stop child_stop;
static Tally child_tally;

bool is_child(void) { return getpid() != worker; }
bool is_followed(void) { return getpid() == followed; }

/* Any file would do for the lock. This one is never closed, which would release it. */
static void set_lock(short type) {
  int saved = errno;
  while (report->forked && fcntl(streams[STDERR], F_SETLKW, &(struct flock){.l_type = type}) != 0 && errno == EINTR) continue;
  errno = saved;
}

void lock_report(void) { set_lock(F_WRLCK); }
void unlock_report(void) { set_lock(F_UNLCK); }

void report_child_stop(Stop* place) {
  if (place->ending == RUNNING) *place = *stop;
}

void report_child_tally(void) {
  long left = 0;
  for (size_t i = 0; i < capacity; i++) left += slots[i].hidden && slots[i].inherited == NOT_INHERITED;
  report->children_tally.allocs += tally->allocs;
  report->children_tally.frees += tally->allocs - left;
  report->children_tally.bytes += tally->bytes;
}

static void before_fork(void) {
  report->forked = true;
  attribute_errors();
  lock_table();
  /* Copied now, since the parent goes on changing its own while the child starts. */
  if (!is_child()) child_stop = *stop, child_tally = *tally;
}

static void become_child(void) {
  int saved = errno;
  unlock_table();
  if (tally == &report->tally) close(go[0]), close(done[1]);
  followed = getpid();
  stop = &child_stop, tally = &child_tally;
  tally->allocs = tally->frees = tally->bytes = 0;
  for (size_t i = 0; i < capacity; i++) slots[i].inherited = INHERITED;
  connect_checker();
  /* The only pointer to a block may be in a register. */
  __builtin_unwind_init();
  if (tally->live_blocks > 0) note_inherited_blocks();
  start_clock();
  errno = saved;
}

/* Handlers see a library's forks too, which the wrapper below does not. */
void follow_forks(void) {
  followed = getpid();
  if (settings.changes_process) pthread_atfork(before_fork, unlock_table, become_child);
}

/* `children` misses the end of one that crashed or became another program, so at the limit they are counted again. */
static bool has_room_for_child(void) {
  if (__atomic_add_fetch(&report->children, 1, __ATOMIC_RELAXED) < settings.processes) return true;
  Activity run = observe_processes();
  return run.is_known && (report->children = run.threads) < settings.processes;
}

WRAPPER(pid_t, fork, (void)) {
  if (!has_room_for_child()) report->too_many_processes = true;
  pid_t child = report->too_many_processes ? -1 : REAL(fork)();
  if (child >= 0) return child;
  report->too_many_processes = true;
  end_early(PROCESSES, 0);
}

/* A real vfork would have the child change the parent's memory. Valgrind makes it a fork too. */
WRAPPER(pid_t, vfork, (void)) { return WRAPPED(fork)(); }
