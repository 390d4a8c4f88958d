/* The supervisor's wait for a run. */
#pragma once
#include <stdbool.h>

#pragma GCC visibility push(hidden)

/* Waits until the run is over, and stops it at its time limits. Says whether the worker lives on to take another input.
 * If not, `status` is its wait status. Any children that it left are asleep or out of time. */
bool await_run(int* status);

#pragma GCC visibility pop
