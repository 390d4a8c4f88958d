/* What heapgrade.h declares. */
#include <stdio.h>

#include "host.h"

static int output_is_diverted;

/* std::cout keeps no buffer of its own in this library. The host also calls this when a run ends early. */
__attribute__((export_name("hg_flush"))) void hg_flush(void) { fflush(stdout); }

void hg_end_call(void) {
  if (output_is_diverted) hg_flush();
  output_is_diverted = 0;
  hg_host_end_call();
}

void hg_begin_graded_call(const char* label) {
  hg_end_call();
  hg_host_begin_call(label, 0);
}

void hg_begin_call(const char* label) {
  hg_end_call();
  hg_flush();
  output_is_diverted = 1;
  hg_host_begin_call(label, 1);
}

/* The program's long is this runtime's long long. */
void hg_fail_allocation(long long n) { hg_host_fail_allocation(n); }

/* For the copy of a program in which mutants are tried: see mutant-input.ts. */
int heapgrade_mutant(void) { return hg_host_mutant(); }
