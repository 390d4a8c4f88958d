/* The calls under test: which one is running, where its output goes, and which one lost a block. */
#include <stdio.h>
#include <unistd.h>

#include "calls.h"
#include "checker.h"
#include "children.h"
#include "cxx.h"
#include "heapgrade.h"
#include "reach.h"

enum { LONGEST_LABEL = 1000 };

/* Blocks that may still be searched between calls. Past that, a long run's leaks go to no call. */
static long search_budget = 20000;
static bool gave_up_search;
bool output_is_diverted;
long errors_attributed;

void flush_output(void) {
  hg_cxx_flush();
  fflush(stdout);
}

void attribute_errors(void) {
  long errors = error_count();
  if (errors == errors_attributed) return;
  __atomic_add_fetch(&report->errors, errors - errors_attributed, __ATOMIC_RELAXED);
  errors_attributed = errors;
  write_marker("call", stop->call);
}

static void blame_last_call(Block* block, long indirect_bytes) {
  (void)indirect_bytes;
  if (block->leak_class == REACHABLE) block->lost_in = NO_CALL;
  else if (block->lost_in == NO_CALL) block->lost_in = (int)report->calls - 1;
}

/* Waits until the next call begins, when the driver has let go of whatever it kept to check the last one. */
static void find_blocks_lost_so_far(const char* stack) {
  if (report->calls == 0 || tally->live_blocks == 0) return;
  search_budget -= tally->live_blocks + 50;
  if (search_budget > 0) classify_blocks(stack, false, blame_last_call);
  else if (!gave_up_search) gave_up_search = true, report->unsure_from_call = report->calls - 1;
}

static void begin_call(const char* label, const char* stack) {
  hg_end_call();
  find_blocks_lost_so_far(stack);
  lock_report();
  stop->call = report->calls++;
  if (report->label_bytes + LONGEST_LABEL < LABEL_BYTES) {
    for (int i = 0; i < LONGEST_LABEL && label[i]; i++) report->labels[report->label_bytes++] = label[i];
    report->labels[report->label_bytes++] = '\0';
  }
  unlock_report();
}

void hg_begin_graded_call(const char* label) { begin_call(label, __builtin_frame_address(0)); }

void hg_begin_call(const char* label) {
  hg_end_call();
  flush_output();
  begin_call(label, __builtin_frame_address(0));
  dup2(streams[DEBUG], STDOUT_FILENO);
  output_is_diverted = true;
}

void hg_end_call(void) {
  if (output_is_diverted) {
    flush_output();
    dup2(streams[STDOUT], STDOUT_FILENO);
    output_is_diverted = false;
  }
  attribute_errors();
  stop->call = NO_CALL;
}
