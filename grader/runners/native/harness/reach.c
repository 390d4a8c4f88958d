/* Sorts the live blocks into Valgrind's four classes, by looking for pointers to them in memory. */
#include <stdlib.h>
#include <sys/mman.h>

#include "checker.h"
#include "platform.h"
#include "reach.h"

typedef struct {
  uintptr_t hidden;
  Block* block;
  long indirect_bytes;
} Entry;

static struct {
  /* In order of address. */
  Entry* entries;
  Entry** pending;
  size_t count, pending_count;
  /* The best class that a pointer found now can give: that of the memory which holds it. */
  LeakClass holder;
  /* The lost block whose dependants are being gathered. */
  Entry* leader;
} search;

static int by_address(const void* a, const void* b) { return ((Entry*)a)->hidden > ((Entry*)b)->hidden ? -1 : 1; }

static Entry* entry_holding(uintptr_t address) {
  size_t low = 0, high = search.count;
  if (address < ~search.entries[0].hidden) return NULL;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (~search.entries[middle].hidden <= address) low = middle;
    else high = middle;
  }
  Entry* entry = &search.entries[low];
  return address == ~entry->hidden || address - ~entry->hidden < entry->block->size ? entry : NULL;
}

/* An object's second base class starts with a pointer to a table that says how far into the object it lies. */
static bool is_base_class(const uintptr_t* start, size_t offset) {
  const intptr_t* table = (const intptr_t*)start[offset / sizeof *start];
  return is_in_image((void*)*start) && is_in_image(table) && is_in_image(table - 2) && table[-2] == -(intptr_t)offset;
}

/* Some pointers into a block are as good as one to its start. These are the ones that Valgrind accepts. */
static bool points_to_start(const Block* block, uintptr_t address) {
  const uintptr_t* start = (const uintptr_t*)address_of(block);
  size_t offset = address - (uintptr_t)start, rest = block->size - offset;
  if (offset == 0) return true;
  if (offset % sizeof *start != 0) return false;
  /* Past a count of elements, as new[] leaves for a class with a destructor. */
  if (offset == sizeof *start && *start > 0 && rest % *start == 0) return true;
  /* Past the length, capacity and reference count of an old std::string. */
  if (offset == 3 * sizeof *start && start[0] <= start[1] && start[1] + 1 == rest) return true;
  return rest >= sizeof *start && is_base_class(start, offset);
}

static void follow(const uintptr_t* word) {
  Entry* entry = entry_holding(*word);
  if (!entry || entry == search.leader || !is_defined(word)) return;
  Block* block = entry->block;
  LeakClass found = search.holder == REACHABLE && !points_to_start(block, *word) ? POSSIBLE : search.holder;
  if (found <= block->leak_class) return;
  block->leak_class = found;
  search.pending[search.pending_count++] = entry;
  if (!search.leader) return;
  search.leader->indirect_bytes += (long)block->size + entry->indirect_bytes;
  entry->indirect_bytes = 0;
}

void scan_range(const char* start, const char* end) {
  const uintptr_t* word = (const uintptr_t*)(((uintptr_t)start + 7) & ~(uintptr_t)7);
  for (; (const char*)(word + 1) <= end; word++)
    if (*word >= ~search.entries[0].hidden) follow(word);
}

static void scan_pending(void) {
  while (search.pending_count > 0) {
    const Block* block = search.pending[--search.pending_count]->block;
    search.holder = search.leader ? INDIRECT : block->leak_class;
    scan_range(address_of(block), address_of(block) + block->size);
  }
}

static void list_blocks(void) {
  search.count = 0;
  for (size_t i = 0; i < capacity; i++) search.count += slots[i].hidden != 0;
  /* A block waits at most twice: as possibly lost, and as reachable. */
  search.entries = map_memory(search.count * (sizeof(Entry) + 2 * sizeof(Entry*)), MAP_PRIVATE);
  search.pending = (Entry**)(search.entries + search.count);
  for (size_t i = 0, at = 0; i < capacity; i++) {
    if (!slots[i].hidden) continue;
    slots[i].leak_class = DEFINITE;
    search.entries[at++] = (Entry){slots[i].hidden, &slots[i], 0};
  }
  bool was_counting = counting;
  counting = false;
  qsort(search.entries, search.count, sizeof(Entry), by_address);
  counting = was_counting;
}

void classify_blocks(const char* stack, bool with_libraries, void visit(Block* block, long indirect_bytes)) {
  mute_errors(true);
  list_blocks();
  if (search.count > 0) {
    search.leader = NULL;
    search.holder = REACHABLE;
    each_global_range(scan_range, with_libraries);
    if (stack) scan_stack(stack);
    scan_pending();
  }
  for (size_t i = 0; i < search.count; i++) {
    if (search.entries[i].block->leak_class != DEFINITE) continue;
    search.leader = search.pending[search.pending_count++] = &search.entries[i];
    scan_pending();
  }
  for (size_t i = 0; i < search.count; i++) visit(search.entries[i].block, search.entries[i].indirect_bytes);
  unmap_memory(search.entries, search.count * (sizeof(Entry) + 2 * sizeof(Entry*)));
  mute_errors(false);
}
