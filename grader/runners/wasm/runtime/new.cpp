// Every form of new and delete, on the tracked heap.
#include <new>

#include "host.h"

using std::align_val_t;
using std::nothrow_t;

// The compiler asks for this much when an array's length is negative or far too large. g++ throws without asking.
constexpr size_t BAD_LENGTH = size_t(-1);

[[gnu::always_inline]] static inline void* orThrow(function by, size_t size, size_t alignment) {
  if (by == NEW_ARRAY && size == BAD_LENGTH) throw std::bad_array_new_length();
  void* block = hg_host_allocate(by, size, alignment);
  if (!block) throw std::bad_alloc();
  return block;
}

[[gnu::always_inline]] static inline void* orNull(function by, size_t size, size_t alignment) {
  return by == NEW_ARRAY && size == BAD_LENGTH ? nullptr : hg_host_allocate(by, size, alignment);
}

#define DEFINE_NEW(name, by) \
  ENTRY void* name(size_t size) { return orThrow(by, size, ANY_ALIGNMENT); } \
  ENTRY void* name(size_t size, align_val_t alignment) { return orThrow(by, size, size_t(alignment)); } \
  ENTRY void* name(size_t size, const nothrow_t&) noexcept { return orNull(by, size, ANY_ALIGNMENT); } \
  ENTRY void* name(size_t size, align_val_t alignment, const nothrow_t&) noexcept { \
    return orNull(by, size, size_t(alignment)); \
  }

#define DEFINE_DELETE(name, by) \
  ENTRY void name(void* block) noexcept { hg_host_release(by, block, UNKNOWN_SIZE); } \
  ENTRY void name(void* block, align_val_t) noexcept { hg_host_release(by, block, UNKNOWN_SIZE); } \
  ENTRY void name(void* block, const nothrow_t&) noexcept { hg_host_release(by, block, UNKNOWN_SIZE); } \
  ENTRY void name(void* block, align_val_t, const nothrow_t&) noexcept { hg_host_release(by, block, UNKNOWN_SIZE); } \
  ENTRY void name(void* block, size_t size) noexcept { hg_host_release(by, block, size); } \
  ENTRY void name(void* block, size_t size, align_val_t) noexcept { hg_host_release(by, block, size); }

DEFINE_NEW(operator new, NEW)
DEFINE_NEW(operator new[], NEW_ARRAY)
DEFINE_DELETE(operator delete, DELETE)
DEFINE_DELETE(operator delete[], DELETE_ARRAY)
