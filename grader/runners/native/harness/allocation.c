/* The program's own requests for memory: they can be made to fail, and are refused beyond the memory limit. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "blocks.h"
#include "checker.h"
#include "cxx.h"
#include "endings.h"
#include "heapgrade.h"
#include "platform.h"

static long allocations_until_failure;

void hg_fail_allocation(long n) { allocations_until_failure = n; }

/* A yes must be followed by a call to `granted`. */
static bool is_granted(size_t size) {
  if (allocations_until_failure > 0 && --allocations_until_failure == 0) return errno = ENOMEM, false;
  size = trusted(size);
  if (size > PTRDIFF_MAX) report_negative_size();
  check_room_for(size);
  enter_allocator();
  return true;
}

static void* granted(void* block, size_t size) {
  leave_allocator();
#ifdef __APPLE__
  note_allocation(block, size, (uint32_t[SITE_FRAMES]){0}, 0);
#endif
  return (void)size, block;
}

static void* fresh(void* block, size_t size) { return granted(fill_fresh(block, size), size); }

WRAPPER(void*, malloc, (size_t size)) { return is_granted(size) ? fresh(REAL(malloc)(size), size) : NULL; }

WRAPPER(void*, calloc, (size_t count, size_t size)) {
  return is_granted(count * size) ? granted(REAL(calloc)(count, size), count * size) : NULL;
}

WRAPPER(void*, realloc, (void* old, size_t size)) {
  if (trusted(size) == 0 && trusted((uintptr_t)old)) warn_of(REALLOC_TO_ZERO);
  return is_granted(size) ? granted(reallocate(old, size), size) : NULL;
}

/* Only some C libraries have these three, and only some checkers replace them. Here they are the same everywhere. */
__attribute__((weak)) void* reallocarray(void* old, size_t count, size_t size) {
  size_t bytes;
  return __builtin_mul_overflow(count, size, &bytes) ? (errno = ENOMEM, NULL) : WRAPPED(realloc)(old, bytes);
}

__attribute__((weak)) void free_sized(void* block, size_t size) { (void)size, free(block); }
__attribute__((weak)) void free_aligned_sized(void* block, size_t alignment, size_t size) { (void)alignment, (void)size, free(block); }

WRAPPER(char*, strdup, (const char* text)) {
  if (!is_granted(0)) return NULL;
  char* copy = REAL(strdup)(text);
#ifdef __APPLE__
  return granted(copy, copy ? strlen(copy) + 1 : 0);
#else
  return granted(copy, 0);
#endif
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
    granted(REAL(name##RKSt9nothrow_t)(size, &size), size); \
    hg_cxx_throw_bad_alloc(); \
  }
WRAP_NEW(_Znwm)
WRAP_NEW(_Znam)
#endif
