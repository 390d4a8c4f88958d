/* Sorts the live blocks into Valgrind's four classes. */
#pragma once
#include "blocks.h"

#pragma GCC visibility push(hidden)

/* Classes each block and shows it to `visit`. `stack` is where the program's live frames start, or NULL for none. */
void classify_blocks(const char* stack, bool with_libraries, void visit(Block* block, long indirect_bytes));
/* Follows the pointers in this memory. Only for use while blocks are being classed. */
void scan_range(const char* start, const char* end);

#pragma GCC visibility pop
