/* The allocation functions that Valgrind replaces. */
#pragma once

#pragma GCC visibility push(hidden)

void find_allocators(void);
void free_uncounted(void* block);

#pragma GCC visibility pop
