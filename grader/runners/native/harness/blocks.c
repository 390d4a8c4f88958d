/* The live heap blocks of a run, and its totals. */
#include <sched.h>
#include <string.h>
#include <sys/mman.h>

#include "blocks.h"
#include "endings.h"
#include "platform.h"

enum { FIRST_CAPACITY = 64 };

/* What a block costs beyond its size, so that a flood of tiny ones meets the memory limit too. */
enum { BLOCK_OVERHEAD = 64 };

static Block first_slots[FIRST_CAPACITY];
Block* slots = first_slots;
size_t capacity = FIRST_CAPACITY;
bool counting = true, freed_unknown_block;
long steps_at_last_allocation;
static char table_lock;

static size_t home_of(uintptr_t hidden) { return (hidden * 0x9E3779B97F4A7C15u >> 32) & (capacity - 1); }

static Block* slot_for(uintptr_t hidden) {
  size_t at = home_of(hidden);
  while (slots[at].hidden && slots[at].hidden != hidden) at = (at + 1) & (capacity - 1);
  return &slots[at];
}

void release_slots(Block* old, size_t count) {
  if (old != first_slots) unmap_memory(old, count * sizeof(Block));
}

static void grow_table(void) {
  Block* old = slots;
  size_t old_capacity = capacity;
  slots = map_memory(4 * capacity * sizeof(Block), MAP_PRIVATE);
  capacity *= 4;
  for (size_t i = 0; i < old_capacity; i++)
    if (old[i].hidden) *slot_for(old[i].hidden) = old[i];
  release_slots(old, old_capacity);
}

void lock_table(void) {
  while (__atomic_test_and_set(&table_lock, __ATOMIC_ACQUIRE)) sched_yield();
}

void unlock_table(void) { __atomic_clear(&table_lock, __ATOMIC_RELEASE); }

void check_room_for(size_t size) {
  size_t used = (size_t)(tally->live_bytes + tally->live_blocks * BLOCK_OVERHEAD);
  if (worker && size <= PTRDIFF_MAX && used + size > (size_t)settings.memory_bytes) end_early(MEMORY, 0);
}

void note_allocation(const volatile void* address, size_t size, const uint32_t site[SITE_FRAMES], int maker) {
  if (!counting || !address) return;
  check_room_for(size);
  lock_table();
  if ((size_t)tally->live_blocks * 4 >= capacity * 3) grow_table();
  Block* block = slot_for(~(uintptr_t)address);
  *block = (Block){~(uintptr_t)address, size, {site[0], site[1], site[2], site[3]}, NO_CALL, DEFINITE, (uint8_t)maker, NOT_INHERITED};
  tally->allocs++;
  tally->bytes += (long)size;
  tally->live_blocks++;
  tally->live_bytes += (long)size;
  steps_at_last_allocation = steps_left -= ALLOCATION_COST;
  unlock_table();
}

/* Closes the gap, so that no later entry is cut off from its home. */
static void empty_slot(size_t gap) {
  size_t mask = capacity - 1;
  for (size_t at = (gap + 1) & mask; slots[at].hidden; at = (at + 1) & mask) {
    if (((at - home_of(slots[at].hidden)) & mask) < ((at - gap) & mask)) continue;
    slots[gap] = slots[at];
    gap = at;
  }
  slots[gap].hidden = 0;
}

/* As in Valgrind, an invalid free counts as a free. */
Freed note_free(const volatile void* address) {
  Freed freed = {0};
  if (!counting || !address) return freed;
  lock_table();
  tally->frees++;
  Block* block = slot_for(~(uintptr_t)address);
  if (block->hidden) {
    freed = (Freed){block->size, block->maker};
    tally->live_blocks--;
    tally->live_bytes -= (long)block->size;
    empty_slot((size_t)(block - slots));
  } else {
    freed_unknown_block = true;
  }
  unlock_table();
  return freed;
}

bool is_live_block(const void* address) {
  lock_table();
  bool is_live = slot_for(~(uintptr_t)address)->hidden;
  unlock_table();
  return is_live;
}

void forget_blocks(void) {
  release_slots(slots, capacity);
  memset(first_slots, 0, sizeof first_slots);
  slots = first_slots;
  capacity = FIRST_CAPACITY;
  freed_unknown_block = false;
}

/* When the groups run out, the last few take the rest of each class, without a stack. */
void add_to_group(const Block* block, long indirect_bytes, const uintptr_t* stack, long depth) {
  long call = block->lost_in == NO_CALL ? report->calls - 1 : block->lost_in;
  Group* group = report->groups;
  for (; group < report->groups + report->group_count; group++)
    if (group->leak_class == block->leak_class && group->call == call && group->depth == depth &&
        memcmp(group->stack, stack, (size_t)depth * sizeof *stack) == 0)
      break;
  if (group == report->groups + report->group_count) {
    if (report->group_count >= MAX_GROUPS - CLASS_COUNT && (depth > 0 || call != report->calls - 1)) {
      add_to_group(&(Block){.size = block->size, .lost_in = NO_CALL, .leak_class = block->leak_class}, indirect_bytes, stack, 0);
      return;
    }
    *group = (Group){.leak_class = block->leak_class, .call = call, .depth = depth};
    memcpy(group->stack, stack, (size_t)depth * sizeof *stack);
    report->group_count++;
  }
  group->bytes += (long)block->size;
  group->blocks++;
  group->indirect_bytes += indirect_bytes;
}
