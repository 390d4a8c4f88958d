/* The program's own requests for memory: they can be made to fail, and are refused beyond the memory limit. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "blocks.h"
#include "checker.h"
#include "cxx.h"
#include "heapgrade.h"
#include "platform.h"

static long allocations_until_failure;

void hg_fail_allocation(long n) { allocations_until_failure = n; }

static bool is_granted(size_t size) {
  if (allocations_until_failure > 0 && --allocations_until_failure == 0) return errno = ENOMEM, false;
  size = trusted(size);
  if (size > PTRDIFF_MAX) report_negative_size();
  check_room_for(size);
  return true;
}

static void* granted(void* block, size_t size) {
#ifdef __APPLE__
  note_allocation(block, size, (uint32_t[SITE_FRAMES]){0});
#endif
  return (void)size, block;
}

static void* fresh(void* block, size_t size) { return granted(fill_fresh(block, size), size); }

WRAPPER(void*, malloc, (size_t size)) { return is_granted(size) ? fresh(REAL(malloc)(size), size) : NULL; }

WRAPPER(void*, calloc, (size_t count, size_t size)) {
  return is_granted(count * size) ? granted(REAL(calloc)(count, size), count * size) : NULL;
}

WRAPPER(void*, realloc, (void* old, size_t size)) {
  return is_granted(size) ? granted(REAL(realloc)(old, size), size) : NULL;
}

WRAPPER(char*, strdup, (const char* text)) {
  char* copy = is_granted(0) ? REAL(strdup)(text) : NULL;
#ifdef __APPLE__
  if (copy) granted(copy, strlen(copy) + 1);
#endif
  return copy;
}

#ifdef HG_CXX
/* Neither checker can throw from new, so an impossible size goes to the form that returns null. */
#define WRAP_NEW(name) \
  WRAPPER(void*, name##RKSt9nothrow_t, (size_t size, const void* tag)) { \
    return is_granted(size) ? fresh(REAL(name##RKSt9nothrow_t)(size, tag), size) : NULL; \
  } \
  WRAPPER(void*, name, (size_t size)) { \
    if (!is_granted(size)) hg_cxx_throw_bad_alloc(); \
    if (trusted(size) <= PTRDIFF_MAX) return fresh(REAL(name)(size), size); \
    REAL(name##RKSt9nothrow_t)(size, &size); \
    hg_cxx_throw_bad_alloc(); \
  }
WRAP_NEW(_Znwm)
WRAP_NEW(_Znam)
#endif
