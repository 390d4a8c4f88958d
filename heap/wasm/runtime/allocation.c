/* The C library's allocator, replaced by the tracked heap. */
#include <errno.h>
#include <string.h>

#include "host.h"

#define INLINE static inline __attribute__((always_inline))

INLINE void* checked(void* block) {
  if (!block) errno = ENOMEM;
  return block;
}

INLINE int is_power_of_two(size_t number) { return number != 0 && (number & (number - 1)) == 0; }

ENTRY void* malloc(size_t size) { return checked(hg_host_allocate(MALLOC, size, ANY_ALIGNMENT)); }

ENTRY void* calloc(size_t count, size_t size) {
  size_t total;
  return checked(__builtin_mul_overflow(count, size, &total) ? NULL : hg_host_allocate(CALLOC, total, ANY_ALIGNMENT));
}

ENTRY void* realloc(void* block, size_t size) { return checked(hg_host_reallocate(block, size)); }

ENTRY void free(void* block) { hg_host_release(FREE, block, UNKNOWN_SIZE); }

ENTRY void* aligned_alloc(size_t alignment, size_t size) {
  if (!is_power_of_two(alignment)) return errno = EINVAL, NULL;
  return checked(hg_host_allocate(MALLOC, size, alignment));
}

ENTRY int posix_memalign(void** result, size_t alignment, size_t size) {
  if (!is_power_of_two(alignment) || alignment < sizeof(void*)) return EINVAL;
  void* block = hg_host_allocate(MALLOC, size, alignment);
  if (block) *result = block;
  return block ? 0 : ENOMEM;
}

FROM_HOST("block_size") size_t hg_host_block_size(void* block);
ENTRY size_t malloc_usable_size(void* block) { return hg_host_block_size(block); }

ENTRY char* strdup(const char* text) {
  size_t size = strlen(text) + 1;
  char* copy = checked(hg_host_allocate(STRDUP, size, ANY_ALIGNMENT));
  if (copy) __builtin_memmove(copy, text, size);
  return copy;
}

/* The names by which the C library calls these itself. */
void* __libc_malloc(size_t) __attribute__((alias("malloc")));
void* __libc_calloc(size_t, size_t) __attribute__((alias("calloc")));
void __libc_free(void*) __attribute__((alias("free")));

/* A program with an allocator of its own would take its memory from here. */
FROM_HOST("unsupported") _Noreturn void hg_report_unsupported(const char* what);
void* sbrk(long more) { hg_report_unsupported("sbrk"); }
