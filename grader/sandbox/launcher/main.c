/* Runs one command under limits, and leaves none of its processes behind.
 *
 *   launcher CPU_SECONDS MEMORY_MB PROCESSES FILE_BYTES USER [FOLDER...] -- COMMAND [ARG...]
 *
 * USER is the id to run as, or 0 to stay as we are. With any FOLDER, the command can reach only those
 * (the first for writing, any that ends in a slash for listing alone) and no network.
 * Descriptor 3 leads to the grader: a byte from it asks for a
 * gentle stop, its closing for one at once, and we answer with lines of "word value". */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { GRADER = 3, POLL_MS = 50, GRACE_MS = 3000 };

static void fail(const char *step) {
  dprintf(GRADER, "fault %s: %s\n", step, strerror(errno));
  _exit(125);
}

#include "confine.h"
#include "descendants.h"

static long cpu_seconds, memory_mb, processes, file_bytes, user;
static int wake[2];

static void on_child(int signal) {
  int saved = errno;
  (void)!write(wake[1], &signal, 1);
  errno = saved;
}

static long now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

static void cap(int resource, rlim_t soft, rlim_t hard) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) != 0) fail("getrlimit");
  if (hard < limit.rlim_max) limit.rlim_max = hard;
  limit.rlim_cur = soft < limit.rlim_max ? soft : limit.rlim_max;
  if (setrlimit(resource, &limit) != 0) fail("setrlimit");
}

/* Node passes on whatever descriptors it was started with, and an open one is a way past any sandbox. */
static void close_inherited(void) {
  DIR *open = opendir("/proc/self/fd");
  if (!open && !(open = opendir("/dev/fd"))) fail("listing descriptors");
  for (struct dirent *entry; (entry = readdir(open));)
    if (atoi(entry->d_name) > GRADER && atoi(entry->d_name) != dirfd(open)) close(atoi(entry->d_name));
  closedir(open);
}

static void become(char **command, char **folders, int folder_count) {
  setpgid(0, 0);
  signal(SIGPIPE, SIG_DFL);
  if (folder_count > 0) confine(folders, folder_count);
  if (user && (setgroups(0, NULL) || setgid(user) || setuid(user))) fail("changing user");
  /* The kernel's caps lie a little above ours, so that we see a limit passed and can name it. */
  cap(RLIMIT_CPU, cpu_seconds + 1, cpu_seconds + 5);
#ifdef __linux__
  long tasks = processes + 8 + (user ? 0 : tasks_on_machine() + 256);
  cap(RLIMIT_NPROC, tasks, tasks);
#endif
  cap(RLIMIT_FSIZE, file_bytes, file_bytes);
  cap(RLIMIT_CORE, 0, 0);
  cap(RLIMIT_STACK, 64 << 20, RLIM_INFINITY); /* Eight times the usual, since the sanitizers make frames larger. */
  cap(RLIMIT_NOFILE, 1024, 1024); /* Valgrind will not start under a huge one. */
  execvp(command[0], command);
  fail(command[0]);
}

static const char *passed_limit(void) {
  struct usage usage = measure_descendants(0);
  if (usage.tasks > processes) return "processes";
  if (usage.resident_mb > memory_mb) return "memoryMB";
  return usage.cpu_seconds > cpu_seconds ? "cpuSeconds" : NULL;
}

/* Returns the command's wait status, or -1 if it must be killed. */
static int supervise(pid_t child) {
  struct pollfd events[] = {{GRADER, POLLIN, 0}, {wake[0], POLLIN, 0}};
  long deadline = 0, measured_at = now_ms();
  for (;;) {
    int status, stop = 0;
    char bytes[256];
    for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;)
      if (ended == child) return status;
    if (deadline && now_ms() > deadline) return -1;
    if (poll(events, 2, POLL_MS) < 0) continue;
    if (events[1].revents) (void)!read(wake[0], bytes, sizeof bytes);
    if (events[0].revents && !(stop = read(GRADER, bytes, 1) > 0)) return -1;
    if (now_ms() - measured_at >= POLL_MS) {
      const char *limit = passed_limit();
      measured_at = now_ms();
      if (limit && !deadline) dprintf(GRADER, "limit %s\n", limit);
      if (limit && strcmp(limit, "cpuSeconds") != 0) return -1;
      stop |= limit != NULL;
    }
    if (stop && !deadline) { /* Given SIGTERM, Valgrind still says where the program was. */
      kill(-child, SIGTERM);
      deadline = now_ms() + GRACE_MS;
    }
  }
}

int main(int argc, char **argv) {
  int dashes = 6;
  while (dashes < argc && strcmp(argv[dashes], "--") != 0) dashes++;
  if (dashes + 1 >= argc) return 125;
  cpu_seconds = atol(argv[1]), memory_mb = atol(argv[2]), processes = atol(argv[3]);
  file_bytes = atol(argv[4]), user = atol(argv[5]);

  close_inherited();
  if (pipe(wake) != 0) fail("pipe");
  int ours[] = {GRADER, wake[0], wake[1]};
  for (int i = 0; i < 3; i++) fcntl(ours[i], F_SETFD, FD_CLOEXEC);
  fcntl(wake[1], F_SETFL, O_NONBLOCK);
  signal(SIGCHLD, on_child);
  signal(SIGPIPE, SIG_IGN);
  adopt_orphans();

  pid_t child = fork();
  if (child < 0) fail("fork");
  if (child == 0) become(argv + dashes + 1, argv + 6, dashes - 6);
  setpgid(child, child);

  int status = supervise(child);
  if (status != -1 && has_children() && measure_descendants(0).tasks >= processes) dprintf(GRADER, "limit processes\n");
  kill(-child, SIGKILL);
  while (has_children()) {
    measure_descendants(SIGKILL);
    poll(NULL, 0, 1);
  }

  struct rusage used;
  getrusage(RUSAGE_CHILDREN, &used);
  dprintf(GRADER, "cpuMs %ld\n",
          (long)((used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000 + (used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1000));
  if (status != -1 && WIFEXITED(status)) dprintf(GRADER, "status %d\n", WEXITSTATUS(status));
  else dprintf(GRADER, "signal %d\n", status == -1 ? SIGKILL : WTERMSIG(status));
  return 0;
}
