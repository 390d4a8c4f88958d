/* Finds every process that descends from the launcher, including those that left their process group. */
struct usage {
  long tasks, resident_mb;
  double cpu_seconds;
};

static int has_children(void) {
  pid_t ended;
  while ((ended = waitpid(-1, NULL, WNOHANG)) > 0) {}
  return ended == 0;
}

#ifdef __linux__
#include <sys/prctl.h>

struct process {
  long id, parent, ticks, threads, pages;
  int ours;
};

static void adopt_orphans(void) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_DUMPABLE, 0); /* Keeps our descriptors and memory from a child of the same user. */
}

static int read_text(const char *path, char *text, size_t size) {
  int file = open(path, O_RDONLY);
  if (file < 0) return 0;
  ssize_t length = read(file, text, size - 1);
  close(file);
  if (length > 0) text[length] = 0;
  return length > 0;
}

static long tasks_on_machine(void) {
  char text[128], *slash = read_text("/proc/loadavg", text, sizeof text) ? strchr(text, '/') : NULL;
  return slash ? atol(slash + 1) : 4096;
}

static int read_process(long id, struct process *process) {
  char path[64], text[1024];
  long ticks[4];
  snprintf(path, sizeof path, "/proc/%ld/stat", id);
  char *fields = read_text(path, text, sizeof text) ? strrchr(text, ')') : NULL;
  if (!fields || sscanf(fields, ") %*c %ld %*s %*s %*s %*s %*s %*s %*s %*s %*s %ld %ld %ld %ld %*s %*s %ld %*s %*s %*s %ld",
                        &process->parent, ticks, ticks + 1, ticks + 2, ticks + 3, &process->threads, &process->pages) != 7)
    return 0;
  process->id = id;
  process->ticks = ticks[0] + ticks[1] + ticks[2] + ticks[3];
  process->ours = process->parent == getpid();
  return 1;
}

/* Adds up what the descendants use, and sends each `signal` unless it is 0. */
static struct usage measure_descendants(int signal) {
  static struct process all[1 << 16];
  static long descendants[1 << 16];
  int count = 0, found = 0;
  DIR *proc = opendir("/proc");
  if (!proc) fail("/proc");
  for (struct dirent *entry; count < 1 << 16 && (entry = readdir(proc));)
    if (atol(entry->d_name) > 0) count += read_process(atol(entry->d_name), &all[count]);
  closedir(proc);

  for (int i = 0; i < count; i++)
    if (all[i].ours) descendants[found++] = i;
  long tasks = 0, pages = 0, ticks = 0;
  for (int next = 0; next < found; next++) {
    struct process *member = &all[descendants[next]];
    tasks += member->threads, pages += member->pages, ticks += member->ticks;
    if (signal) kill(member->id, signal);
    for (int i = 0; i < count; i++)
      if (!all[i].ours && all[i].parent == member->id) all[i].ours = 1, descendants[found++] = i;
  }
  return (struct usage){tasks, pages * sysconf(_SC_PAGESIZE) >> 20, (double)ticks / sysconf(_SC_CLK_TCK)};
}
#else
/* With no /proc, the process group and the kernel's own caps are all there is. */
static void adopt_orphans(void) {}
static struct usage measure_descendants(int signal) { return (struct usage){0, 0, 0}; }
#endif
