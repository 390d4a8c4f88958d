/* checker.h, for Valgrind. */
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "../checker.h"
#include "../platform.h"
#include "../reach.h"
#include "counting.h"
#include "leaks.h"
#include "requests.h"

long error_count(void) { return (long)ask_valgrind(COUNT_ERRORS, 0, 0, 0); }
void mute_errors(bool muted) { ask_valgrind(MUTE, muted ? 1 : (uintptr_t)-1, 0, 0); }
void scan_stack(const char* from) { scan_range(from, find_stack_top()); }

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

/* Where memcpy and memmove are one function, as in glibc on x86-64, Valgrind does not look for an overlap by itself. */
WRAPPER(void*, memcpy, (void* to, const void* from, size_t size)) {
  uintptr_t gap = trusted((uintptr_t)to - (uintptr_t)from), length = trusted(size);
  bool overlaps = gap != 0 && (gap < length || -gap < length);
  if (!overlaps) return REAL(memcpy)(to, from, size);
  ask_valgrind_for(REPORT_OVERLAP, (uintptr_t)"memcpy", (uintptr_t)to, (uintptr_t)from, size);
  return memmove(to, from, size);
}

void prepare_checker(void) {
  if (!ask_valgrind(RUNNING_ON_VALGRIND, 0, 0, 0)) fail("the program is not running under Valgrind");
  /* Leaks are checked on request. XML output forces a check at every exit, unless it is turned off from inside. */
  ask_valgrind(CHANGE_OPTION, (uintptr_t)"--leak-check=no", 0, 0);
  find_allocators();
  prepare_leak_checks();
}

/* Valgrind has its own copy of the descriptor, which the program cannot write to. */
void connect_checker(void) {
  if (checker_fd) close(checker_fd);
  checker_fd = 0;
}

void report_negative_size(void) {}
void* reallocate(void* old, size_t size) { return REAL(realloc)(old, size); }
void* fill_fresh(void* block, size_t size) { return (void)size, block; }
bool explain_unset_pointer(const siginfo_t* info, const ucontext_t* context) { return (void)info, (void)context, false; }
