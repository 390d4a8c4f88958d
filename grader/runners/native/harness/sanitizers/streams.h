/* Where each open file was opened. The sanitizer cannot tell, since the C library keeps no frame pointers. */
#pragma once
#include <stdint.h>

#pragma GCC visibility push(hidden)

/* Writes two return addresses if the block is a FILE that the program opened, and says how many it wrote. */
long stack_of_opening(const void* block, uintptr_t* stack);

#pragma GCC visibility pop
