/* The variables that state.h declares. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "platform.h"
#include "state.h"

Settings settings;
Tally early_tally, *tally = &early_tally;
Report* report;
Stop* stop;
pid_t worker;
long steps_left = INTPTR_MAX;
char* stack_top;
int streams[STREAM_COUNT], checker_fd;
off_t stream_start;

_Noreturn void fail(const char* what) {
  dprintf(checker_fd ? checker_fd : STDERR_FILENO, "heapgrade's harness failed: %s (%s)\n", what, strerror(errno));
  leave(1);
}
