/* The allocation functions that Valgrind replaces. */
#pragma once

#pragma GCC visibility push(hidden)

void find_allocators(void);
void* allocate_uncounted(size_t size);
void free_uncounted(void* block);

#pragma GCC visibility pop
