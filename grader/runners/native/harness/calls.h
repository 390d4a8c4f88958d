/* The calls under test. */
#pragma once
#include <stdbool.h>

#pragma GCC visibility push(hidden)

/* True during a call whose output is not compared. */
extern bool output_is_diverted;
/* The checker's count of errors when attribute_errors last ran, or the run began. */
extern long errors_attributed;

void flush_output(void);
/* Tells the reader of the checker's report that the errors above belong to the current call. */
void attribute_errors(void);

#pragma GCC visibility pop
