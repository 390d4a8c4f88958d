/* Asks Valgrind for its leak checks. The verdict is Valgrind's: the harness's own count never clears a run. */
#include <unistd.h>

#include "../blocks.h"
#include "../checker.h"
#include "../children.h"
#include "counting.h"
#include "leaks.h"
#include "requests.h"

enum { FULL_CHECK, SUMMARY_ONLY };

extern void _ZN9__gnu_cxx9__freeresEv(void) __attribute__((weak)), __libc_freeres(void) __attribute__((weak));

/* What the libraries allocated to start up, where the totals leave that out. */
static long bytes_before_run;

/* Valgrind counts registers as pointers, and the scratch ones may still hold a lost block's address. */
static inline void clear_scratch_registers(void) {
#ifdef __x86_64__
#define CLEAR(name) __asm__ volatile("xorq %%" #name ", %%" #name ::: #name, "cc");
  CLEAR(rcx) CLEAR(rsi) CLEAR(rdi) CLEAR(r8) CLEAR(r9) CLEAR(r10) CLEAR(r11)
#else
#define CLEAR(name) __asm__ volatile("mov " #name ", xzr" ::: #name);
  CLEAR(x0) CLEAR(x1) CLEAR(x2) CLEAR(x5) CLEAR(x6) CLEAR(x7) CLEAR(x8) CLEAR(x9)
  CLEAR(x10) CLEAR(x11) CLEAR(x12) CLEAR(x13) CLEAR(x14) CLEAR(x15) CLEAR(x16) CLEAR(x17)
#endif
}

/* The bytes in use that Valgrind's last search found. A check of an empty heap makes no search, and leaves this as it was. */
static long bytes_last_found(void) {
  long bytes[4] = {0};
  ask_valgrind_for(COUNT_LEAKS, (uintptr_t)bytes, (uintptr_t)(bytes + 1), (uintptr_t)(bytes + 2), (uintptr_t)(bytes + 3));
  /* The last is what Valgrind's own list of known leaks suppresses. */
  return (long)trusted((uintptr_t)(bytes[0] + bytes[1] + bytes[2]));
}

/* Costs next to nothing while the heap is empty. */
static long bytes_in_use(void) {
  ask_valgrind(CHECK_LEAKS, SUMMARY_ONLY, 0, 0);
  if (bytes_last_found() == 0) return 0;
  /* The figure may be an earlier run's. With one more block there is sure to be a search. */
  void* empty = allocate_uncounted(0);
  ask_valgrind(CHECK_LEAKS, SUMMARY_ONLY, 0, 0);
  free_uncounted(empty);
  return bytes_last_found();
}

void prepare_leak_checks(void) {
  if (settings.whole_process) return;
  /* The C++ library's reserve for exceptions would make every check a search. */
  if (_ZN9__gnu_cxx9__freeresEv) _ZN9__gnu_cxx9__freeresEv();
  bytes_before_run = bytes_in_use();
}

/* As Valgrind does at exit. Otherwise what the C library keeps for a finished thread would be possibly lost. */
void free_library_memory(void) {
  if ((settings.may_reuse && !is_child()) || tally->live_blocks == 0) return;
  Tally before = *tally;
  if (_ZN9__gnu_cxx9__freeresEv) _ZN9__gnu_cxx9__freeresEv();
  if (__libc_freeres) __libc_freeres();
  /* Blocks from before the run were not counted as allocated. */
  tally->frees = before.frees + before.live_blocks - tally->live_blocks;
}

/* Has Valgrind write its loss records between two markers. The first says whose they are, with 0 for the worker. */
static void list_blocks(const char* marker) {
  write_marker(marker, is_child() ? getpid() : 0);
  clear_scratch_registers();
  ask_valgrind(CHECK_LEAKS, FULL_CHECK, 0, 0);
  write_marker("checked", bytes_last_found());
}

void note_inherited_blocks(void) {
  lock_report();
  list_blocks("inherited");
  unlock_report();
}

/* The groups only say which call lost the blocks of each record. */
void check_leaks(const char* stack) {
  (void)stack;
  if (tally->live_blocks == 0 && bytes_in_use() <= bytes_before_run) return;
  list_blocks("leaks");
  if (bytes_last_found() > bytes_before_run + tally->live_bytes) report->miscounted = true;
  for (Block* block = slots; block < slots + capacity && report->calls > 1; block++) {
    if (!block->hidden) continue;
    uintptr_t site[SITE_FRAMES];
    long depth = 0;
    for (; depth < SITE_FRAMES && block->site[depth]; depth++) site[depth] = block->site[depth];
    block->leak_class = DEFINITE;
    add_to_group(block, 0, site, depth);
  }
}
