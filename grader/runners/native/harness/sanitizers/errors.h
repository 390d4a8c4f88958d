/* Errors under the sanitizers. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

/* Once in the supervisor. */
void prepare_error_reports(void);
/* What UBSan allocates as it starts up is not the program's. */
void stop_counting_until_report(void);
/* Says whether the value came from fresh memory, and notes which block that was. In checker.c. */
bool is_unset(uintptr_t value);

#pragma GCC visibility pop
