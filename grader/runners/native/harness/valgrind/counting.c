/* Counts every allocation in the process, since Valgrind's XML has no totals. Each function here stands in front of
 * the library's function of the same name, which is the one that Valgrind replaces.
 *
 * From 3.21 on, Valgrind also finds fault with sizes and alignments that earlier versions accept. So that a score does
 * not depend on the version, it is muted for a call that can have no other fault, and the harness warns instead. */
#include <dlfcn.h>

#include "../blocks.h"
#include "../checker.h"
#include "../endings.h"
#include "counting.h"
#include "requests.h"

#ifdef HG_CXX
#define IN_CXX(list) list
#else
#define IN_CXX(list)
#endif

/* The forms of new and delete take the size or address, and up to two more words. A delete may be told the size. */
#define EACH_FORM(X, new, delete, maker) X##_NEW(new, maker) X##_NEW(new##RKSt9nothrow_t, maker) \
  X##_NEW(new##St11align_val_t, maker | ALIGNED) X##_NEW(new##St11align_val_tRKSt9nothrow_t, maker | ALIGNED) \
  X##_DELETE(delete, maker, false) X##_DELETE(delete##m, maker, true) X##_DELETE(delete##RKSt9nothrow_t, maker, false) \
  X##_DELETE(delete##St11align_val_t, maker | ALIGNED, false) X##_DELETE(delete##mSt11align_val_t, maker | ALIGNED, true) \
  X##_DELETE(delete##St11align_val_tRKSt9nothrow_t, maker | ALIGNED, false)
#define EACH_OPERATOR(X) IN_CXX(EACH_FORM(X, _Znwm, _ZdlPv, BY_NEW) EACH_FORM(X, _Znam, _ZdaPv, BY_NEW_ARRAY))
#define EACH_C_ALLOCATOR(X) X(malloc) X(calloc) X(realloc) X(free) X(memalign) X(aligned_alloc) X(posix_memalign) X(valloc)

typedef void* Allocator(uintptr_t, uintptr_t, uintptr_t);

#define DECLARE(name) static Allocator* next_##name;
#define DECLARE_NEW(name, maker) DECLARE(name)
#define DECLARE_DELETE(name, maker, is_sized) DECLARE(name)
EACH_C_ALLOCATOR(DECLARE) EACH_OPERATOR(DECLARE)

void find_allocators(void) {
  static bool started;
  if (started) return;
  started = true;
#define FIND(name) next_##name = (Allocator*)dlsym(RTLD_NEXT, #name);
#define FIND_NEW(name, maker) FIND(name)
#define FIND_DELETE(name, maker, is_sized) FIND(name)
  EACH_C_ALLOCATOR(FIND) EACH_OPERATOR(FIND)
}

/* An older dlsym allocates while it looks, and does without when that fails. */
#define NEXT(name, a, b, c) \
  ((next_##name || (find_allocators(), next_##name)) ? next_##name((uintptr_t)(a), (uintptr_t)(b), (uintptr_t)(c)) : NULL)

/* Notes the callers by following frame pointers through the program. A static library in it may keep none, and then
 * the chain leads into someone's local variables, so Valgrind is asked about each word before it is used. */
static inline __attribute__((always_inline)) void* counted(void* block, size_t size, int maker) {
  extern const char __executable_start[], __etext[];
  uint32_t site[SITE_FRAMES] = {0};
  void** frame = __builtin_frame_address(0);
  /* The callers only serve to say which call under test lost a block, and a program on its own makes no such calls. */
  for (int i = 0; i < SITE_FRAMES && !settings.whole_process; i++) {
    uintptr_t undefined_bits[2];
    if (ask_valgrind(GET_VALIDITY, (uintptr_t)frame, (uintptr_t)undefined_bits, sizeof undefined_bits) != 1 || undefined_bits[1]) break;
    const char* caller = frame[1];
    if (caller < __executable_start || caller >= __etext) break;
    site[i] = (uint32_t)(uintptr_t)caller;
    void** outer = frame[0];
    if (undefined_bits[0] || outer <= frame || (char*)outer >= stack_top || (char*)outer - (char*)frame > 1 << 20) break;
    frame = outer;
  }
  note_allocation(block, trusted(size), site, maker);
  return block;
}

/* Makes the call with errors muted if `is_muted`. */
#define MUTED_IF(is_muted, call) ({ \
  bool muted = (is_muted); \
  if (muted) mute_errors(true); \
  void* answer = (call); \
  if (muted) mute_errors(false); \
  answer; \
})

/* Whether to mute a request for aligned memory. An unset or negative size is an error in every version. */
static bool is_plain_request(uintptr_t alignment, uintptr_t size, bool must_be_multiple) {
  if (!is_defined(&alignment) || !is_defined(&size) || size > PTRDIFF_MAX) return false;
  if (!alignment || alignment & (alignment - 1) || (must_be_multiple && size % alignment)) warn_of(BAD_ALIGNMENT);
  return true;
}

void* malloc(size_t size) { return counted(NEXT(malloc, size, 0, 0), size, BY_MALLOC); }
void* calloc(size_t count, size_t size) { return counted(NEXT(calloc, count, size, 0), count * size, BY_MALLOC); }
void* valloc(size_t size) { return counted(NEXT(valloc, size, 0, 0), size, BY_MALLOC); }

void* memalign(size_t alignment, size_t size) {
  return counted(MUTED_IF(is_plain_request(alignment, size, false), NEXT(memalign, alignment, size, 0)), size, BY_MALLOC);
}

void* aligned_alloc(size_t alignment, size_t size) {
  return counted(MUTED_IF(is_plain_request(alignment, size, true), NEXT(aligned_alloc, alignment, size, 0)), size, BY_MALLOC);
}

int posix_memalign(void** block, size_t alignment, size_t size) {
  void* made;
  int error = (int)(intptr_t)MUTED_IF(is_plain_request(alignment, size, false), NEXT(posix_memalign, &made, alignment, size));
  if (error == 0) *block = counted(made, size, BY_MALLOC);
  return error;
}

void free(void* block) {
  note_free((void*)trusted((uintptr_t)block));
  NEXT(free, block, 0, 0);
}

void* realloc(void* old, size_t size) {
  void* address = (void*)trusted((uintptr_t)old);
  size_t bytes = trusted(size);
  bool only_frees = bytes == 0 && is_defined(&size) && (!address || is_live_block(address));
  void* block = MUTED_IF(only_frees, NEXT(realloc, old, size, 0));
  bool is_invalid = counting && address && bytes > 0 && bytes <= PTRDIFF_MAX && !block && !is_live_block(address);
  if (block || bytes == 0 || is_invalid) note_free(address);
  if (is_invalid) tally->allocs++, tally->bytes += (long)bytes;
  return counted(block, bytes, BY_MALLOC);
}

/* Whether to mute a delete: it is of the right kind for a live block, but the size or alignment may be wrong. */
static inline bool is_doubtful_delete(Freed block, int maker, bool has_wrong_size) {
  if ((block.maker | ALIGNED) != (maker | ALIGNED)) return false;
  if (has_wrong_size) warn_of(WRONG_DELETE_SIZE);
  return has_wrong_size || (block.maker | maker) & ALIGNED;
}

/* Weak, so that a program checked on its own may bring its own. */
#define DEFINE_NEW(name, maker) \
  __attribute__((weak)) void* name(size_t size, uintptr_t b, uintptr_t c) { \
    return counted(MUTED_IF((maker) & ALIGNED && is_plain_request(b, size, false), NEXT(name, size, b, c)), size, maker); \
  }
#define DEFINE_DELETE(name, kind, is_sized) \
  __attribute__((weak)) void name(void* block, uintptr_t b, uintptr_t c) { \
    Freed freed = note_free((void*)trusted((uintptr_t)block)); \
    MUTED_IF(is_doubtful_delete(freed, kind, is_sized && freed.maker && freed.size != b), NEXT(name, block, b, c)); \
  }
EACH_OPERATOR(DEFINE)

void* allocate_uncounted(size_t size) { return next_malloc(size, 0, 0); }
void free_uncounted(void* block) { next_free((uintptr_t)block, 0, 0); }
