/* The live heap blocks of a run, and its totals. */
#pragma once
#include <stddef.h>

#include "state.h"

#pragma GCC visibility push(hidden)

enum { SITE_FRAMES = 4 };

typedef struct {
  /* The address, inverted: a leak check would take the real one for a pointer to the block. 0 in an empty slot. */
  uintptr_t hidden;
  size_t size;
  /* Under Valgrind, the innermost return addresses: enough to find the block's loss record. */
  uint32_t site[SITE_FRAMES];
  int lost_in;
  LeakClass leak_class;
} Block;

/* A hash table with open addressing, at most three quarters full. */
extern Block* slots;
extern size_t capacity;
/* `counting` is off while the harness allocates for itself. */
extern bool counting, freed_unknown_block;
extern long steps_at_last_allocation;

static inline char* address_of(const Block* block) { return (char*)~block->hidden; }

/* The block's slot, or the empty one that it would take. */
Block* slot_for(uintptr_t hidden);
void release_slots(Block* old, size_t count);
/* Ends the run if so many more bytes would pass the memory limit. */
void check_room_for(size_t size);
void note_allocation(const volatile void* address, size_t size, const uint32_t site[SITE_FRAMES]);
void note_free(const volatile void* address);
void forget_blocks(void);
/* Puts a block that is left at the end in the report. */
void add_to_group(const Block* block, long indirect_bytes, const uintptr_t* stack, long depth);

#pragma GCC visibility pop
