/* Valgrind's leak checks. checker.h declares the rest. */
#pragma once

#pragma GCC visibility push(hidden)

/* Once in the supervisor. */
void prepare_leak_checks(void);

#pragma GCC visibility pop
