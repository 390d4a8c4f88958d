/* Processes that the program forks. Their errors, leaks and limits count for the run. */
#pragma once
#include "state.h"

#pragma GCC visibility push(hidden)

/* Once in each worker. */
void follow_forks(void);
bool is_child(void);
/* False in a child that was started without the C library's fork, which the harness leaves alone. */
bool is_followed(void);
/* Lets one process at a time write to the report and have the checker write. Dying unlocks it too. */
void lock_report(void), unlock_report(void);
/* Copies this child's ending to a place in the report, unless another child has taken it. */
void report_child_stop(Stop* place);
/* Adds the blocks that this child made to the run's totals. */
void report_child_tally(void);

#pragma GCC visibility pop
