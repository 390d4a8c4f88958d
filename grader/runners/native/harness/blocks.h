/* The live heap blocks of a run, and its totals. */
#pragma once
#include <stddef.h>

#include "state.h"

#pragma GCC visibility push(hidden)

enum { SITE_FRAMES = 4 };

/* Which function made a block. Only kept under Valgrind. */
enum { BY_MALLOC = 1, BY_NEW = 2, BY_NEW_ARRAY = 3, ALIGNED = 4 };

/* In a forked child: whether the block is older than the fork, and whether it had been lost by then. */
enum { NOT_INHERITED, INHERITED, INHERITED_LOST };

typedef struct {
  /* The address, inverted: a leak check would take the real one for a pointer to the block. 0 in an empty slot. */
  uintptr_t hidden;
  size_t size;
  /* Under Valgrind, the innermost return addresses: enough to find the block's loss record. */
  uint32_t site[SITE_FRAMES];
  int lost_in;
  uint8_t leak_class, maker, inherited;
} Block;

/* What was known of a block that has been freed. Zero for an address that was no block. */
typedef struct {
  size_t size;
  int maker;
} Freed;

/* A hash table with open addressing, at most three quarters full. */
extern Block* slots;
extern size_t capacity;
/* `counting` is off while the harness allocates for itself. */
extern bool counting, freed_unknown_block;
extern long steps_at_last_allocation;

static inline char* address_of(const Block* block) { return (char*)~block->hidden; }

void release_slots(Block* old, size_t count);
/* Ends the run if so many more bytes would pass the memory limit. */
void check_room_for(size_t size);
void note_allocation(const volatile void* address, size_t size, const uint32_t site[SITE_FRAMES], int maker);
Freed note_free(const volatile void* address);
bool is_live_block(const void* address);
void forget_blocks(void);
/* Held across a fork, so that the child does not get a table that another thread is changing. */
void lock_table(void), unlock_table(void);
/* Puts a block that is left at the end in the report. */
void add_to_group(const Block* block, long indirect_bytes, const uintptr_t* stack, long depth);

#pragma GCC visibility pop
