/* What the supervisor can see of a run's processes from outside. Only Linux shows it. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

typedef struct {
  /* False where the system does not say. The rest is then zero. */
  bool is_known;
  /* Every thread waits, and not for the machine or the grader. */
  bool is_idle;
  /* Moreover, none of those waits has a time-out that would come within the run's time limit. */
  bool waits_for_good;
  /* `busiest_ms` is the most CPU time that one process has used. */
  long threads, cpu_ms, busiest_ms;
  /* How often the threads have gone to sleep. While this stays the same, none has woken. */
  long sleeps;
} Activity;

/* From now on, the worker's orphans become this process's children. */
void adopt_orphans(void);
/* Of all the supervisor's descendants. */
Activity observe_processes(void);
/* Ends them all but a worker that lives on, and says whether that could be done. */
bool kill_processes(void);

#pragma GCC visibility pop
