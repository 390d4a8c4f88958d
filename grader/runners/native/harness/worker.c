/* The process in which the program runs. It holds none of the grader's descriptors, and sees one input at a time. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "blocks.h"
#include "calls.h"
#include "checker.h"
#include "children.h"
#include "endings.h"
#include "platform.h"
#include "worker.h"

int go[2], done[2];
Arguments* arguments;
char** argument_list;
/* Where the program's frames start when it calls exit(). After main returns there are none. */
static const char* live_stack;
/* As the program gave it: if it was never set, Valgrind says so when the process exits with it. */
static uintptr_t exit_status;
static bool main_has_begun;

static _Noreturn void finish_run(bool flush) {
  if (flush) {
    run_destructor_functions();
    flush_output();
    fflush(NULL);
  }
  lock_report();
  attribute_errors();
  /* Freeing it flushes every stream, and a child's may hold what its parent is going to write. */
  if (flush || !is_child()) free_library_memory();
  check_leaks(live_stack);
  if (is_child()) {
    report_child_tally();
    __atomic_sub_fetch(&report->children, 1, __ATOMIC_RELAXED);
    leave((int)exit_status);
  }
  report->finished = true;
  /* Valgrind reports an error once in a process, and memory may be damaged, so the next input gets a new worker. */
  bool is_clean = stop->ending == RETURNED && report->errors == 0 && is_defined(&exit_status);
  if (!is_clean || output_is_diverted || report->miscounted || !can_rewind()) leave((int)exit_status);
  unlock_report();
  if (write(done[1], "", 1) != 1) leave(1);
  rewind_worker();
}

static long printed_so_far(void) {
  if (settings.whole_process) return 0;
  flush_output();
  return (long)(lseek(streams[STDOUT], 0, SEEK_CUR) - stream_start);
}

static void note_end_of_main(void) {
  if (settings.whole_process || is_child() || report->main_has_ended) return;
  report->printed_by_end_of_main = printed_so_far(), report->main_has_ended = true;
  if (!main_has_begun) report->printed_before_main = report->printed_by_end_of_main;
}

static __attribute__((noinline)) void note_live_stack(void) { live_stack = __builtin_frame_address(0); }

/* The only pointer to a block, or to a frame that holds one, may be in a register, so those go on the stack first. */
#define KEEP_LIVE_STACK() (__builtin_unwind_init(), note_live_stack())

/* Registered before any of the program's own, so it runs after them all. */
static void at_exit(int status, void* unused) {
  (void)unused;
  if (!is_followed()) return;
  /* A shared library has called exit, which no wrapper sees. */
  if (stop->ending == RUNNING) {
    KEEP_LIVE_STACK();
    note_ending(EXIT_CALLED, (long)(exit_status = status & 255));
  }
  finish_run(true);
}

#ifdef __APPLE__
/* There is no on_exit, so a library's status is not known. */
static void at_exit_with_failure(void) { at_exit(1, NULL); }
#define on_exit(handler, data) atexit(at_exit_with_failure)
#endif

WRAPPER(_Noreturn void, exit, (int status)) {
  if (!is_followed()) REAL(exit)(status);
  KEEP_LIVE_STACK();
  note_ending(EXIT_CALLED, (long)(exit_status = status & 255));
  note_end_of_main();
  REAL(exit)(status);
  __builtin_unreachable();
}

#define WRAP_IMMEDIATE_EXIT(name) \
  WRAPPER(_Noreturn void, name, (int status)) { \
    if (!is_followed()) leave(status); \
    KEEP_LIVE_STACK(); \
    note_ending(EXIT_CALLED, (long)(exit_status = status & 255)); \
    finish_run(false); \
  }
WRAP_IMMEDIATE_EXIT(_exit)
WRAP_IMMEDIATE_EXIT(_Exit)

int current_mutant(void) __asm__("heapgrade_mutant");
int current_mutant(void) { return (int)arguments->mutant; }

int PROGRAM_MAIN(int count, char** list, char** environment);

int ENTRY(int count, char** list, char** environment) {
  (void)count, (void)list;
  char* text = arguments->text;
  for (long i = 0; i < arguments->count; i++)
    for (argument_list[i] = text; *text++;) continue;
  argument_list[arguments->count] = NULL;
  report->printed_before_main = printed_so_far(), main_has_begun = true;
  int status = PROGRAM_MAIN((int)arguments->count, argument_list, environment);
  if (!is_followed()) REAL(exit)(status);
  note_end_of_main();
  stop->ending = RETURNED;
  stop->value = (long)trusted(exit_status = status & 255);
  REAL(exit)(status);
  __builtin_unreachable();
}

void become_worker(void) {
  worker = getpid();
  set_inspectable(true);
  connect_checker();
  catch_signals();
  follow_forks();
  on_exit(at_exit, NULL);
  if (settings.may_reuse) take_snapshot();

  char signal_to_go;
  if (read(go[0], &signal_to_go, 1) != 1) leave(0);
  /* The last run's children, which the supervisor has killed. */
  while (settings.changes_process && waitpid(-1, NULL, WNOHANG) > 0) continue;
  report->started = true;
  tally = &report->tally;
  *tally = early_tally;
  errors_attributed = error_count();
  steps_left = settings.steps;
  start_clock();
  errno = 0;
  counting = true;
}
