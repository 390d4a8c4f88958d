/* checker.h, for Valgrind. */
#include <stdarg.h>
#include <unistd.h>

#include "../blocks.h"
#include "../checker.h"
#include "../platform.h"
#include "../reach.h"
#include "counting.h"
#include "requests.h"

long error_count(void) { return (long)ask_valgrind(COUNT_ERRORS, 0, 0, 0); }
void mute_errors(bool muted) { ask_valgrind(MUTE, muted ? 1 : (uintptr_t)-1, 0, 0); }
void scan_stack(const char* from) { scan_range(from, stack_top); }

static void print_in_report(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  ask_valgrind(PRINT, (uintptr_t)format, (uintptr_t)&arguments, 0);
  va_end(arguments);
}

void write_marker(const char* text, long number) { print_in_report("heapgrade %s %ld\n", text, number); }

bool is_defined(const uintptr_t* word) {
  uintptr_t undefined_bits = 0;
  return ask_valgrind(GET_VALIDITY, (uintptr_t)word, (uintptr_t)&undefined_bits, sizeof *word) == 1 && !undefined_bits;
}

/* Where memcpy and memmove are one function, as in glibc on x86-64, Valgrind sees an overlap only in this variant. */
void* __memcpy_chk(void* to, const void* from, size_t size, size_t room);

WRAPPER(void*, memcpy, (void* to, const void* from, size_t size)) {
  uintptr_t gap = trusted((uintptr_t)to - (uintptr_t)from), length = trusted(size);
  bool overlaps = gap != 0 && (gap < length || -gap < length);
  return overlaps ? __memcpy_chk(to, from, size, SIZE_MAX) : REAL(memcpy)(to, from, size);
}

void prepare_checker(void) {
  if (!ask_valgrind(RUNNING_ON_VALGRIND, 0, 0, 0)) fail("the program is not running under Valgrind");
  /* Leaks are checked on request. XML output forces a check at every exit, unless it is turned off from inside. */
  ask_valgrind(CHANGE_OPTION, (uintptr_t)"--leak-check=no", 0, 0);
  find_allocators();
}

/* Valgrind has its own copy of the descriptor, which the program cannot write to. */
void connect_checker(void) { close(checker_fd); }

void report_negative_size(void) {}
void* fill_fresh(void* block, size_t size) { return (void)size, block; }
bool explain_unset_pointer(const siginfo_t* info, const ucontext_t* context) { return (void)info, (void)context, false; }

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

/* As Valgrind does at exit. Otherwise what the C library keeps for a finished thread would be possibly lost. */
static void free_library_memory(void) {
  extern void _ZN9__gnu_cxx9__freeresEv(void) __attribute__((weak)), __libc_freeres(void) __attribute__((weak));
  Tally before = *tally;
  if (_ZN9__gnu_cxx9__freeresEv) _ZN9__gnu_cxx9__freeresEv();
  if (__libc_freeres) __libc_freeres();
  /* Blocks from before the run were not counted as allocated. */
  tally->frees = before.frees + before.live_blocks - tally->live_blocks;
}

/* The verdict is Valgrind's. The groups only say which call lost the blocks of each record. */
void check_leaks(const char* stack) {
  (void)stack;
  if (!settings.may_reuse && tally->live_blocks > 0) free_library_memory();
  if (tally->live_blocks == 0) return;
  write_marker("leaks", 0);
  clear_scratch_registers();
  ask_valgrind(CHECK_LEAKS, 0, 0, 0);
  write_marker("checked", 0);
  for (Block* block = slots; block < slots + capacity && report->calls > 1; block++) {
    if (!block->hidden) continue;
    uintptr_t site[SITE_FRAMES];
    long depth = 0;
    for (; depth < SITE_FRAMES && block->site[depth]; depth++) site[depth] = block->site[depth];
    block->leak_class = DEFINITE;
    add_to_group(block, 0, site, depth);
  }
}
