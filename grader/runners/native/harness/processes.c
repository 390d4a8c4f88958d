/* Reads /proc. Nothing here allocates, since each new worker gets a copy of the supervisor's heap. */
#include "processes.h"

#ifdef __linux__
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform.h"
#include "state.h"

enum { TEXT_BYTES = 4096, FUTEX_COMMAND = 0x7F, FUTEX_WAIT = 0 };

/* Where to find a waiting system call's time-out. */
enum { NO_TIMEOUT = -1 };
static const struct {
  long call, argument;
  bool is_milliseconds;
} waits[] = {
  {SYS_read, NO_TIMEOUT}, {SYS_readv, NO_TIMEOUT}, {SYS_write, NO_TIMEOUT}, {SYS_writev, NO_TIMEOUT}, {SYS_openat, NO_TIMEOUT},
  {SYS_wait4, NO_TIMEOUT}, {SYS_waitid, NO_TIMEOUT}, {SYS_flock, NO_TIMEOUT}, {SYS_rt_sigsuspend, NO_TIMEOUT},
  {SYS_nanosleep, 0}, {SYS_clock_nanosleep, 2}, {SYS_futex, 3}, {SYS_ppoll, 2}, {SYS_pselect6, 4}, {SYS_rt_sigtimedwait, 2},
#ifdef SYS_pause
  {SYS_pause, NO_TIMEOUT}, {SYS_poll, 2, true}, {SYS_select, 4},
#endif
};

static int open_in_proc(long process, long thread, const char* name) {
  char path[96];
  if (thread) snprintf(path, sizeof path, "/proc/%ld/task/%ld/%s", process, thread, name);
  else snprintf(path, sizeof path, "/proc/%ld/%s", process, name);
  return open(path, O_RDONLY);
}

static bool read_text(long process, long thread, const char* name, char text[TEXT_BYTES]) {
  int file = open_in_proc(process, thread, name);
  ssize_t size = file < 0 ? -1 : read(file, text, TEXT_BYTES - 1);
  if (file >= 0) close(file);
  text[size < 0 ? 0 : size] = '\0';
  return size >= 0;
}

/* Takes the next number from a list of them. 0 at its end. */
static long next_number(char** text) { return (long)strtoul(*text, text, 0); }

static bool outlasts_run(long process, long call, const long arguments[6]) {
  for (size_t i = 0; i < sizeof waits / sizeof *waits; i++) {
    if (waits[i].call != call) continue;
    if (waits[i].argument == NO_TIMEOUT) return true;
    long timeout = arguments[waits[i].argument], seconds = 0;
    if (waits[i].is_milliseconds) return (int)timeout < 0 || (int)timeout >= settings.wall_ms;
    if (!timeout) return true;
    bool is_time_of_day = call == SYS_futex ? (arguments[1] & FUTEX_COMMAND) != FUTEX_WAIT : call == SYS_clock_nanosleep && arguments[1];
    int memory = is_time_of_day ? -1 : open_in_proc(process, 0, "mem");
    if (memory < 0) return false;
    bool was_read = pread(memory, &seconds, sizeof seconds, timeout) > 0;
    close(memory);
    return was_read && seconds >= (settings.wall_ms + 999) / 1000;
  }
  return false;
}

static void observe_thread(long process, long thread, Activity* activity) {
  char text[TEXT_BYTES];
  read_text(process, thread, "status", text);
  const char *state = strstr(text, "\nState:\t"), *sleeps = strstr(text, "\nvoluntary_ctxt_switches:");
  char letter = state ? state[8] : 'R';
  if (letter == 'Z') return;
  activity->threads++;
  if (letter != 'S' && letter != 'T') activity->is_idle = false;
  if (!activity->is_idle) return;
  if (sleeps) activity->sleeps += atol(strchr(sleeps, ':') + 1);

  bool is_shown = read_text(process, thread, "syscall", text) && *text >= '0' && *text <= '9';
  char* rest = text;
  long call = next_number(&rest), arguments[6];
  for (int i = 0; i < 6; i++) arguments[i] = next_number(&rest);
  /* The checker's report may have to wait for the grader to read it. */
  if (is_shown && call == SYS_write && arguments[0] >= FIRST_PRIVATE_FD) activity->is_idle = false;
  if (!is_shown || !sleeps || !outlasts_run(process, call, arguments)) activity->waits_for_good = false;
}

static void add_cpu_time(long process, Activity* activity) {
  char text[TEXT_BYTES];
  read_text(process, 0, "stat", text);
  char* field = strrchr(text, ')');
  for (int i = 0; field && i < 12; i++) field = strchr(field + 1, ' ');
  if (!field) return;
  long ms[4];
  for (int i = 0; i < 4; i++) ms[i] = next_number(&field) * 1000 / sysconf(_SC_CLK_TCK);
  /* The last two are the time of children that it has reaped. */
  activity->cpu_ms += ms[0] + ms[1] + ms[2] + ms[3];
  if (ms[0] + ms[1] > activity->busiest_ms) activity->busiest_ms = ms[0] + ms[1];
}

static void observe_process(long process, Activity* activity);

static bool observe_children(long process, long thread, Activity* activity) {
  char text[TEXT_BYTES], *rest = text;
  bool is_listed = read_text(process, thread, "children", text);
  for (long child; (child = next_number(&rest));) observe_process(child, activity);
  return is_listed;
}

static void observe_process(long process, Activity* activity) {
  add_cpu_time(process, activity);
  struct Entry {
    uint64_t inode, offset;
    unsigned short size;
    char type, name[];
  };
  _Alignas(struct Entry) char entries[1024];
  int folder = open_in_proc(process, 0, "task");
  /* It has just ended, which may have woken another. */
  if (folder < 0) activity->is_idle = false;
  for (long size; folder >= 0 && (size = syscall(SYS_getdents64, folder, entries, sizeof entries)) > 0;) {
    for (long at = 0; at < size; at += ((struct Entry*)(entries + at))->size) {
      long thread = atol(((struct Entry*)(entries + at))->name);
      if (thread) observe_thread(process, thread, activity), observe_children(process, thread, activity);
    }
  }
  if (folder >= 0) close(folder);
}

static pid_t supervisor;

void adopt_orphans(void) {
  supervisor = getpid();
  prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0);
}

Activity observe_processes(void) {
  Activity activity = {.is_known = true, .is_idle = true, .waits_for_good = true};
  if (!observe_children(supervisor, supervisor, &activity)) return (Activity){0};
  activity.waits_for_good &= activity.is_idle;
  return activity;
}

/* Kills a process's children but for the worker. Neither parent reaps them meanwhile, so their ids are still theirs. */
static bool kill_children(pid_t parent) {
  char text[TEXT_BYTES], *rest = text;
  bool is_listed = read_text(parent, parent, "children", text);
  for (pid_t child; (child = (pid_t)next_number(&rest));) {
    if (child == worker) continue;
    kill(child, SIGKILL);
    if (parent == supervisor) waitpid(child, NULL, 0);
  }
  return is_listed;
}

/* The children of those that die become the supervisor's, and die in the next round. */
bool kill_processes(void) {
  while (worker ? observe_processes().threads > 1 : waitpid(-1, NULL, WNOHANG) >= 0) {
    if (!kill_children(supervisor)) return false;
    if (worker) kill_children(worker), REAL(usleep)(2000);
  }
  return !worker || kill_children(supervisor);
}
#else
#include "state.h"

void adopt_orphans(void) {}
Activity observe_processes(void) { return (Activity){0}; }
bool kill_processes(void) { return !report->forked; }
#endif
