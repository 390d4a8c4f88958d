/* Counts every allocation in the process, since Valgrind's XML has no totals. Each function here stands in front of
 * the library's function of the same name, which is the one that Valgrind replaces. */
#include <dlfcn.h>

#include "../blocks.h"
#include "counting.h"
#include "requests.h"

#ifdef HG_CXX
#define IN_CXX(list) list
#else
#define IN_CXX(list)
#endif

/* The forms of new and delete take the size or address, and up to two more words. */
#define EACH_NEW(X) IN_CXX(X(_Znwm) X(_Znam) X(_ZnwmRKSt9nothrow_t) X(_ZnamRKSt9nothrow_t) X(_ZnwmSt11align_val_t) \
  X(_ZnamSt11align_val_t) X(_ZnwmSt11align_val_tRKSt9nothrow_t) X(_ZnamSt11align_val_tRKSt9nothrow_t))
#define EACH_DELETE(X) IN_CXX(X(_ZdlPv) X(_ZdaPv) X(_ZdlPvm) X(_ZdaPvm) X(_ZdlPvRKSt9nothrow_t) X(_ZdaPvRKSt9nothrow_t) \
  X(_ZdlPvSt11align_val_t) X(_ZdaPvSt11align_val_t) X(_ZdlPvmSt11align_val_t) X(_ZdaPvmSt11align_val_t))
#define EACH_C_ALLOCATOR(X) X(malloc) X(calloc) X(realloc) X(free) X(memalign) X(aligned_alloc) X(posix_memalign) X(valloc)

typedef void* Allocator(uintptr_t, uintptr_t, uintptr_t);

#define DECLARE(name) static Allocator* next_##name;
EACH_C_ALLOCATOR(DECLARE) EACH_NEW(DECLARE) EACH_DELETE(DECLARE)

void find_allocators(void) {
  static bool started;
  if (started) return;
  started = true;
#define FIND(name) next_##name = (Allocator*)dlsym(RTLD_NEXT, #name);
  EACH_C_ALLOCATOR(FIND) EACH_NEW(FIND) EACH_DELETE(FIND)
}

/* An older dlsym allocates while it looks, and does without when that fails. */
#define NEXT(name, a, b, c) \
  ((next_##name || (find_allocators(), next_##name)) ? next_##name((uintptr_t)(a), (uintptr_t)(b), (uintptr_t)(c)) : NULL)

/* Follows frame pointers only through the program, where they are sure to be kept. */
static inline __attribute__((always_inline)) void* counted(void* block, size_t size) {
  extern const char __executable_start[], __etext[];
  uint32_t site[SITE_FRAMES] = {0};
  void** frame = __builtin_frame_address(0);
  for (int i = 0; i < SITE_FRAMES; i++) {
    const char* caller = frame[1];
    if (caller < __executable_start || caller >= __etext) break;
    site[i] = (uint32_t)(uintptr_t)caller;
    void** outer = (void**)trusted((uintptr_t)frame[0]);
    if (outer <= frame || (char*)outer >= stack_top || (char*)outer - (char*)frame > 1 << 20) break;
    frame = outer;
  }
  note_allocation(block, trusted(size), site);
  return block;
}

void* malloc(size_t size) { return counted(NEXT(malloc, size, 0, 0), size); }
void* calloc(size_t count, size_t size) { return counted(NEXT(calloc, count, size, 0), count * size); }
void* valloc(size_t size) { return counted(NEXT(valloc, size, 0, 0), size); }
void* memalign(size_t alignment, size_t size) { return counted(NEXT(memalign, alignment, size, 0), size); }
void* aligned_alloc(size_t alignment, size_t size) { return counted(NEXT(aligned_alloc, alignment, size, 0), size); }

int posix_memalign(void** block, size_t alignment, size_t size) {
  int error = (int)(intptr_t)NEXT(posix_memalign, block, alignment, size);
  if (error == 0) counted(*block, size);
  return error;
}

void free(void* block) {
  note_free((void*)trusted((uintptr_t)block));
  NEXT(free, block, 0, 0);
}

void* realloc(void* old, size_t size) {
  void* block = NEXT(realloc, old, size, 0);
  old = (void*)trusted((uintptr_t)old);
  size = trusted(size);
  bool is_invalid = counting && old && size > 0 && size <= PTRDIFF_MAX && !block && !slot_for(~(uintptr_t)old)->hidden;
  if (block || size == 0 || is_invalid) note_free(old);
  if (is_invalid) tally->allocs++, tally->bytes += (long)size;
  return counted(block, size);
}

/* Weak, so that a program checked on its own may bring its own. */
#define DEFINE_NEW(name) \
  __attribute__((weak)) void* name(size_t size, uintptr_t b, uintptr_t c) { return counted(NEXT(name, size, b, c), size); }
#define DEFINE_DELETE(name) \
  __attribute__((weak)) void name(void* block, uintptr_t b, uintptr_t c) { \
    note_free((void*)trusted((uintptr_t)block)); \
    NEXT(name, block, b, c); \
  }
EACH_NEW(DEFINE_NEW) EACH_DELETE(DEFINE_DELETE)

void free_uncounted(void* block) { next_free((uintptr_t)block, 0, 0); }
