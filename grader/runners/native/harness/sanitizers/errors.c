/* Counts the sanitizers' errors, and keeps a run going after one as Valgrind does. */
#include <stdio.h>

#include "../blocks.h"
#include "../checker.h"
#include "../children.h"
#include "../platform.h"
#include "damage.h"
#include "errors.h"

void __sanitizer_print_stack_trace(void), __asan_describe_address(void* address);
int __sanitizer_get_ownership(const volatile void* address), __asan_get_report_access_type(void);
void __asan_set_error_report_callback(void (*)(const char*));
void __asan_report_error(void* pc, void* frame, void* stack, uintptr_t address, int is_write, size_t size, uint32_t experiment);
const char* __asan_locate_address(void* address, char* name, size_t room, void** start, size_t* size);
uintptr_t __asan_get_report_address(void);
size_t __asan_get_report_access_size(void);

/* The sanitizer aborts at the 26th place that makes an error. Some are left for those inside library functions. */
enum { MOST_PLACES = 16, MOST_BAD_FREES = 100, MOST_REPEATS = 1000 };

static long errors;
static bool is_reporting_access, resumes_counting;

long error_count(void) { return errors; }

void stop_counting_until_report(void) { resumes_counting = counting, counting = false; }

void __ubsan_on_report(void) {
  errors++;
  counting |= resumes_counting, resumes_counting = false;
}

void __asan_on_error(void) {
  errors++;
  if (report) lock_report();
  /* A library function, such as strcpy, is about to make the write. */
  if (!is_reporting_access && __asan_get_report_access_type() == 1)
    expect_damage(__asan_get_report_address(), __asan_get_report_access_size());
}

static void after_report(const char* text) {
  (void)text;
  if (report) unlock_report();
}

void prepare_error_reports(void) { __asan_set_error_report_callback(after_report); }

/* Starts a report in the sanitizer's own form. */
static void print_error(const char* title) {
  errors++;
  dprintf(checker_fd, "\n==0==ERROR: AddressSanitizer: %s\n", title);
  __sanitizer_print_stack_trace();
}

/* The sanitizer would only return null. */
void report_negative_size(void) { print_error("negative-size-param"); }

/* Tells the report's reader that its counts are too low. */
static void note_omission(void) {
  static bool was_noted;
  if (!was_noted) write_marker("omitted", 0);
  was_noted = true;
}

/* The sanitizer reports each place once, so repeats are counted here. */
static void report_access(void* pc, void** frame, uintptr_t address, bool is_write, size_t size) {
  static void* places[MOST_PLACES];
  static long repeats;
  int place = 0;
  while (place < MOST_PLACES && places[place] && places[place] != pc) place++;
  if (place < MOST_PLACES && !places[place]) {
    places[place] = pc;
    enter_allocator();
    is_reporting_access = true;
    __asan_report_error(pc, frame, frame, address, is_write, size, 0);
    is_reporting_access = false;
    leave_allocator();
    write_marker("place", place);
  } else if (place < MOST_PLACES && repeats++ < MOST_REPEATS) {
    write_marker("again", place);
  } else {
    note_omission();
  }
  if (is_write) expect_damage(address, size);
}

/* The compiler calls these just before an access that it has found to be bad. */
#define WRAP_ACCESS(name, is_write, parameters, size) \
  WRAPPER(void, __asan_report_##name##_noabort, parameters) { \
    report_access(__builtin_return_address(0), __builtin_frame_address(0), address, is_write, size); \
  }
#define WRAP_SIZE(size) WRAP_ACCESS(load##size, false, (uintptr_t address), size) WRAP_ACCESS(store##size, true, (uintptr_t address), size)
WRAP_SIZE(1) WRAP_SIZE(2) WRAP_SIZE(4) WRAP_SIZE(8) WRAP_SIZE(16)
WRAP_ACCESS(load_n, false, (uintptr_t address, size_t size), size)
WRAP_ACCESS(store_n, true, (uintptr_t address, size_t size), size)

/* Reports an address that is no live block. The sanitizer would take the bytes before it for its record, and might crash.
 * An unset pointer is left to crash, since that is how it is recognised. */
static bool refuse_to_free(void* address) {
  if (!address || __sanitizer_get_ownership(address) || is_unset((uintptr_t)address)) return false;
  note_free(address);
  if (errors >= MOST_BAD_FREES) return note_omission(), true;
  void* start = NULL;
  size_t size;
  char name[1];
  bool was_counting = counting;
  counting = false;
  lock_report();
  bool is_in_heap = *__asan_locate_address(address, name, sizeof name, &start, &size) == 'h';
  print_error(is_in_heap && start == address ? "attempting double-free" : "attempting free on address which was not malloc()-ed");
  if (start) __asan_describe_address(address);
  unlock_report();
  counting = was_counting;
  return true;
}

/* As in Valgrind, an invalid realloc counts as a free and an allocation, and returns null. */
void* reallocate(void* old, size_t size) {
  if (!refuse_to_free(old)) return REAL(realloc)(old, size);
  if (size > 0) tally->allocs++, tally->bytes += (long)size;
  return NULL;
}

#define WRAP_RELEASE(name, parameters, arguments) \
  WRAPPER(void, name, parameters) { \
    enter_allocator(); \
    if (!refuse_to_free(block)) REAL(name) arguments; \
    leave_allocator(); \
  }
WRAP_RELEASE(free, (void* block), (block))
#ifdef HG_CXX
WRAP_RELEASE(_ZdlPv, (void* block), (block))
WRAP_RELEASE(_ZdaPv, (void* block), (block))
WRAP_RELEASE(_ZdlPvm, (void* block, size_t size), (block, size))
WRAP_RELEASE(_ZdaPvm, (void* block, size_t size), (block, size))
#endif
