/* Where the harness starts. Before the program's own constructors run, the process becomes a supervisor: it reads
 * inputs, has forked workers run the program on them, and reports on each. The program's own code never runs in it. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "blocks.h"
#include "checker.h"
#include "cxx.h"
#include "endings.h"
#include "folder.h"
#include "output.h"
#include "platform.h"
#include "processes.h"
#include "timekeeping.h"
#include "worker.h"

static int inputs_fd;

/* Out of the way, so that the program's first open() gives 3 as usual. */
static int move_fd(int fd) {
  int moved = fcntl(fd, F_DUPFD_CLOEXEC, FIRST_PRIVATE_FD);
  if (moved < 0) fail("fcntl");
  close(fd);
  return moved;
}

static int open_nameless_file(void) {
  int fd = open(".heapgrade-stream", O_RDWR | O_CREAT | O_EXCL, 0600);
  if (fd < 0 || unlink(".heapgrade-stream") != 0) fail("making a file");
  return move_fd(fd);
}

/* Reads nothing ahead: a worker would inherit it. */
static bool read_exactly(void* data, size_t size) {
  for (ssize_t got; size > 0; data = (char*)data + got, size -= (size_t)got)
    if ((got = read(inputs_fd, data, size)) <= 0) return false;
  return true;
}

/* Numbers come in columns of a fixed width. */
static bool read_numbers(long* numbers, size_t count) {
  char text[sizeof settings / sizeof(long)][16];
  if (!read_exactly(text, count * sizeof *text)) return false;
  for (size_t i = 0; i < count; i++) {
    numbers[i] = 0;
    for (size_t digit = 0; digit < sizeof *text; digit++) numbers[i] = numbers[i] * 10 + text[i][digit] - '0';
  }
  return true;
}

static void load_stdin(long size) {
  if (ftruncate(STDIN_FILENO, 0) != 0) fail("ftruncate");
  lseek(STDIN_FILENO, 0, SEEK_SET);
  for (long part; size > 0; size -= part) {
    if (!read_exactly(pending.input, (size_t)(part = within(size, BUFFER_BYTES)))) fail("reading an input");
    write_all(STDIN_FILENO, pending.input, (size_t)part);
  }
  lseek(STDIN_FILENO, 0, SEEK_SET);
}

/* Output goes to files that start just short of the size limit, so the write that passes it stops the program. */
static void open_streams(void) {
  inputs_fd = move_fd(STDIN_FILENO), results_fd = move_fd(STDOUT_FILENO), checker_fd = move_fd(STDERR_FILENO);
  struct rlimit file_size;
  getrlimit(RLIMIT_FSIZE, &file_size);
  stream_start = file_size.rlim_cur == RLIM_INFINITY ? 0 : within((long)file_size.rlim_cur - settings.output_bytes - 1, INTPTR_MAX);
  for (int i = 0; i < STREAM_COUNT; i++) lseek(streams[i] = open_nameless_file(), stream_start, SEEK_SET);
  int input = open_nameless_file();
  dup2(input, STDIN_FILENO), close(input);
  dup2(streams[STDOUT], STDOUT_FILENO), dup2(streams[STDERR], STDERR_FILENO);
  if (settings.whole_process) return;
  /* Otherwise the C library would allocate them, and they would count as the program's. */
  setvbuf(stdin, map_memory(BUFSIZ, MAP_PRIVATE), _IOFBF, BUFSIZ);
  setvbuf(stdout, map_memory(BUFSIZ, MAP_PRIVATE), _IOFBF, BUFSIZ);
}

static void prepare(void) {
  counting = false;
  stack_top = find_stack_top();
  if (!read_numbers((long*)&settings, sizeof settings / sizeof(long))) fail("reading the settings");
  open_streams();
  prepare_checker();
  hg_cxx_prepare();
  if (!settings.whole_process) forget_blocks(), early_tally = (Tally){0};
  report = map_memory(sizeof(Report), MAP_SHARED);
  stop = &report->stop;
  arguments = map_memory(sizeof *arguments + (size_t)settings.argument_bytes, MAP_SHARED);
  argument_list = map_memory(((size_t)settings.argument_bytes + 1) * sizeof(char*), MAP_PRIVATE);
  pending.text = map_memory(BUFFER_BYTES, MAP_PRIVATE), pending.input = map_memory(BUFFER_BYTES, MAP_PRIVATE);
  signal(SIGPIPE, SIG_IGN);
  if (settings.changes_process) tidy_folder();
  set_inspectable(false);
  adopt_orphans();
  write_marker("ready", 0);
}

/* True in the new worker. */
static bool fork_worker(void) {
  if (pipe(go) != 0 || pipe(done) != 0) fail("pipe");
  for (int i = 0; i < 2; i++) go[i] = move_fd(go[i]), done[i] = move_fd(done[i]);
  if ((worker = REAL(fork)()) < 0) fail("fork");
  close(worker ? go[0] : go[1]), close(worker ? done[1] : done[0]);
  if (!worker) close(inputs_fd), close(results_fd);
  return !worker;
}

/* Fills in what the worker could not say itself. */
static void settle_ending(int status) {
  bool was_cut_short = stop->ending <= EXIT_CALLED && !report->finished;
  if (report->child_limit.ending != RUNNING && (stop->ending <= EXIT_CALLED || report->too_many_processes)) {
    *stop = report->child_limit;
  } else if (was_cut_short) {
    stop->ending = report->out_of_time ? report->out_of_time : WIFSIGNALED(status) ? SIGNALLED : RUNNING;
    stop->value = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    stop->depth = 0;
  }
  if (report->too_many_processes) stop->ending = PROCESSES;
  else if (streams_are_full()) stop->ending = OUTPUT;
  if (stop->ending != CPU_SECONDS && stop->ending != WALL_SECONDS) report->postponed = false;
}

/* What the run counts towards skipping the rest of its family. record.ts counts by the same rule. */
static long failure_weight(void) {
  if (stop->ending == CPU_SECONDS || stop->ending == WALL_SECONDS || stop->ending == MEMORY) return settings.most_failures;
  bool ran_to_end = stop->ending == RETURNED || (stop->ending == EXIT_CALLED && stop->call < 0);
  return ran_to_end ? report->errors > 0 : settings.failures_per_abort;
}

/* Returns only in a worker. Stops early when a run leaves behind what cannot be cleared; the grader then starts afresh. */
static __attribute__((constructor(101))) void supervise(void) {
  prepare();
  long* failures = map_memory((size_t)(settings.families + 1) * sizeof(long), MAP_PRIVATE);
  struct { long index, family, earlier_failures, mutant, argument_count, argument_bytes, stdin_bytes; } input;
  for (bool is_first = true; read_numbers((long*)&input, sizeof input / sizeof(long)); is_first = false) {
    /* Not after the last run, whose files the grader may want to read. */
    if (!is_first && settings.changes_process && !tidy_folder()) break;
    arguments->count = input.argument_count, arguments->mutant = input.mutant;
    if (!read_exactly(arguments->text, (size_t)input.argument_bytes)) fail("reading arguments");
    load_stdin(input.stdin_bytes);
    if (input.family && failures[input.family] + input.earlier_failures >= settings.most_failures) continue;
    int status = 0;
    bool is_waiting = false;
    /* A worker that its last run damaged may die in being wound back. That is not this input's doing. */
    for (int attempt = 0; attempt == 0 || !report->started; attempt++) {
      if (attempt == 2) fail("starting a worker");
      memset(report, 0, offsetof(Report, warnings));
      stop->call = report->unsure_from_call = NO_CALL;
      report->short_cpu_ms = settings.cpu_limit_was_passed ? settings.short_cpu_ms : 0;
      if (!worker && fork_worker()) return become_worker();
      if (write(go[1], "", 1) != 1 && errno != EPIPE) fail("waking the worker");
      is_waiting = await_run(&status);
    }
    bool is_alone = !settings.changes_process || kill_processes();
    settle_ending(status);
    /* Waking the grader costs more than a short run, so runs that gave the checker nothing to say go out together. */
    bool can_wait = is_waiting && !report->forked && report->tally.live_blocks == 0 && (long)pending.size < settings.batch_bytes;
    if (!can_wait) write_marker("run", input.index);
    failures[input.family] += failure_weight();
    settings.cpu_limit_was_passed |= stop->ending == CPU_SECONDS;
    put_report(input.index);
    if (!can_wait) send_pending();
    if (!is_alone) break;
  }
  write_marker("run", INT32_MAX);
  send_pending();
  if (worker) kill(worker, SIGKILL);
  leave(0);
}
