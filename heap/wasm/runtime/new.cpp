// Every form of new and delete, on the tracked heap.
#include <new>

#include "host.h"

using std::align_val_t;
using std::nothrow_t;

#define INLINE [[gnu::always_inline]] static inline

// The compiler asks for this much when an array's length is negative or far too large. g++ throws without asking.
constexpr size_t BAD_LENGTH = size_t(-1);

INLINE void* orThrow(function by, size_t size, size_t alignment) {
  if (by == NEW_ARRAY && size == BAD_LENGTH) throw std::bad_array_new_length();
  void* block = hg_host_allocate(by, size, alignment);
  if (!block) throw std::bad_alloc();
  return block;
}

INLINE void* orNull(function by, size_t size, size_t alignment) {
  return by == NEW_ARRAY && size == BAD_LENGTH ? nullptr : hg_host_allocate(by, size, alignment);
}

// Under memcheck a program may replace the four plain forms. C++ then has the other forms call its own.
extern "C" {
void* hg_new(size_t size);
void* hg_new_array(size_t size);
void hg_delete(void* block) noexcept;
void hg_delete_array(void* block) noexcept;
}
[[gnu::weak, gnu::alias("hg_new")]] void* operator new(size_t);
[[gnu::weak, gnu::alias("hg_new_array")]] void* operator new[](size_t);
[[gnu::weak, gnu::alias("hg_delete")]] void operator delete(void*) noexcept;
[[gnu::weak, gnu::alias("hg_delete_array")]] void operator delete[](void*) noexcept;

template <class Function>
INLINE bool differs(Function* ours, Function* linked) {
  // Keeps the compiler from concluding that an alias is its original.
  asm("" : "+r"(linked));
  return ours != linked;
}

INLINE bool isReplaced(function by) {
  if (by == NEW || by == NEW_ARRAY)
    return differs(hg_new, operator new) || (by == NEW_ARRAY && differs(hg_new_array, operator new[]));
  return differs(hg_delete, operator delete) || (by == DELETE_ARRAY && differs(hg_delete_array, operator delete[]));
}

ENTRY void* hg_new(size_t size) { return orThrow(NEW, size, ANY_ALIGNMENT); }

ENTRY void* hg_new_array(size_t size) {
  return isReplaced(NEW) ? operator new(size) : orThrow(NEW_ARRAY, size, ANY_ALIGNMENT);
}

ENTRY void hg_delete(void* block) noexcept { hg_host_release(DELETE, block, UNKNOWN_SIZE); }

ENTRY void hg_delete_array(void* block) noexcept {
  isReplaced(DELETE) ? operator delete(block) : hg_host_release(DELETE_ARRAY, block, UNKNOWN_SIZE);
}

#define DEFINE_NEW(name, by) \
  ENTRY void* name(size_t size, const nothrow_t&) noexcept { \
    if (!isReplaced(by)) return orNull(by, size, ANY_ALIGNMENT); \
    try { \
      return name(size); \
    } catch (...) { \
      return nullptr; \
    } \
  } \
  ENTRY void* name(size_t size, align_val_t alignment) { return orThrow(by, size, size_t(alignment)); } \
  ENTRY void* name(size_t size, align_val_t alignment, const nothrow_t&) noexcept { \
    return orNull(by, size, size_t(alignment)); \
  }

#define DEFINE_DELETE(name, by) \
  ENTRY void name(void* block, size_t size) noexcept { isReplaced(by) ? name(block) : hg_host_release(by, block, size); } \
  ENTRY void name(void* block, const nothrow_t&) noexcept { \
    isReplaced(by) ? name(block) : hg_host_release(by, block, UNKNOWN_SIZE); \
  } \
  ENTRY void name(void* block, align_val_t) noexcept { hg_host_release(by, block, UNKNOWN_SIZE); } \
  ENTRY void name(void* block, align_val_t, const nothrow_t&) noexcept { hg_host_release(by, block, UNKNOWN_SIZE); } \
  ENTRY void name(void* block, size_t size, align_val_t) noexcept { hg_host_release(by, block, size); }

DEFINE_NEW(operator new, NEW)
DEFINE_NEW(operator new[], NEW_ARRAY)
DEFINE_DELETE(operator delete, DELETE)
DEFINE_DELETE(operator delete[], DELETE_ARRAY)
