/* A fork under Valgrind is slow, so a worker whose run was clean is wound back to how it began: the globals of the
 * program and of its libraries, thread-local storage and the stack. The heap is Valgrind's and lies outside them. */
#include <link.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../blocks.h"
#include "../checker.h"
#include "../platform.h"
#include "counting.h"

enum { MAX_REGIONS = 64, MAX_SNAPSHOT_BYTES = 8 << 20, MAX_BLOCKS_TO_FREE = 100000 };

typedef struct {
  char *start, *copy;
  size_t size;
} Region;

/* The list is itself in the snapshot, so it is finished before anything is copied. The last region is the stack. */
static Region regions[MAX_REGIONS];
static size_t region_count, snapshot_bytes;
static jmp_buf beginning;
static int first_free_fd;
static pid_t first_group;
static bool has_snapshot, was_changed;

/* A program that forks may be wound back even though it names these, so long as only its children call them. */
WRAPPER(sighandler_t, signal, (int number, sighandler_t handler)) { return was_changed = true, REAL(signal)(number, handler); }
WRAPPER(int, close, (int fd)) { return was_changed = true, REAL(close)(fd); }

static void add_region(char* start, char* end) {
  if (start >= end) return;
  if (region_count == MAX_REGIONS) snapshot_bytes = MAX_SNAPSHOT_BYTES;
  else regions[region_count++] = (Region){start, NULL, (size_t)(end - start)};
  snapshot_bytes += (size_t)(end - start);
}

static char* clamp(char* address, char* low, char* high) { return address < low ? low : address > high ? high : address; }

/* Leaves out what is read-only by now, and the table of bound functions, which would only be bound again. */
static int add_regions_of(struct dl_phdr_info* object, size_t size, void* data) {
  (void)size, (void)data;
  if (belongs_to_checker(object) || (object->dlpi_addr && object->dlpi_addr == getauxval(AT_BASE))) return 0;
  char *base = (char*)object->dlpi_addr, *fixed_end = NULL, *table = NULL;
  size_t table_size = 3 * sizeof(void*);
  const ElfW(Phdr)* last = object->dlpi_phdr + object->dlpi_phnum;
  for (const ElfW(Phdr)* segment = object->dlpi_phdr; segment < last; segment++) {
    if (segment->p_type == PT_GNU_RELRO) fixed_end = base + segment->p_vaddr + segment->p_memsz;
    if (segment->p_type != PT_DYNAMIC) continue;
    for (const ElfW(Dyn)* entry = (ElfW(Dyn)*)(base + segment->p_vaddr); entry->d_tag != DT_NULL; entry++) {
      if (entry->d_tag == DT_PLTGOT) table = (char*)entry->d_un.d_ptr;
      if (entry->d_tag == DT_PLTRELSZ) table_size += entry->d_un.d_val / sizeof(ElfW(Rela)) * sizeof(void*);
    }
  }
  for (const ElfW(Phdr)* segment = object->dlpi_phdr; segment < last; segment++) {
    char *storage = object->dlpi_tls_data, *end = base + segment->p_vaddr + segment->p_memsz;
    if (segment->p_type == PT_TLS && storage) add_region(storage, storage + segment->p_memsz);
    if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_W)) continue;
    char* start = clamp(fixed_end, base + segment->p_vaddr, end);
    add_region(start, clamp(table, start, end));
    add_region(clamp(table + table_size, start, end), end);
  }
  return 0;
}

static int lowest_free_fd(void) {
  int fd = dup(0);
  REAL(close)(fd);
  return fd;
}

static __attribute__((noinline)) void copy_regions(void) {
  dl_iterate_phdr(add_regions_of, NULL);
  add_region(__builtin_frame_address(0), stack_top);
  if (snapshot_bytes >= MAX_SNAPSHOT_BYTES) return;
  char* copy = map_memory(snapshot_bytes + region_count * 16, MAP_PRIVATE);
  for (Region* region = regions; region < regions + region_count; region++) {
    /* Equally aligned, the two are copied a word at a time. */
    region->copy = copy + (((uintptr_t)region->start - (uintptr_t)copy) & 15);
    copy = region->copy + region->size;
  }
  first_free_fd = lowest_free_fd();
  first_group = getpgrp();
  has_snapshot = true, was_changed = false;
  for (size_t i = 0; i < region_count; i++) memcpy(regions[i].copy, regions[i].start, regions[i].size);
}

__attribute__((noinline)) void take_snapshot(void) {
  if (_setjmp(beginning) == 0) copy_regions();
}

bool can_rewind(void) {
  if (was_changed || (settings.changes_process && (getpgrp() != first_group || alarm(0) != 0))) return false;
  return has_snapshot && !freed_unknown_block && tally->live_blocks < MAX_BLOCKS_TO_FREE && lowest_free_fd() == first_free_fd;
}

static __attribute__((noinline)) _Noreturn void restore_regions(void) {
  for (size_t i = 0; i < region_count; i++) memcpy(regions[i].start, regions[i].copy, regions[i].size);
  _longjmp(beginning, 1);
}

_Noreturn void rewind_worker(void) {
  mute_errors(true);
  for (size_t i = 0; i < capacity; i++)
    if (slots[i].hidden) free_uncounted(address_of(&slots[i]));
  mute_errors(false);
  release_slots(slots, capacity);
  /* Steps below the part of the stack that is about to be overwritten. */
  volatile char* room = __builtin_alloca(regions[region_count - 1].size + 256);
  *room = 0;
  restore_regions();
}
