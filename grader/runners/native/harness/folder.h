/* Keeps the working folder as it began. */
#pragma once
#include <stdbool.h>

#pragma GCC visibility push(hidden)

/* The first call notes the files. Later ones remove new files, and say whether that put everything back. */
bool tidy_folder(void);

#pragma GCC visibility pop
