/* The calls that AddressSanitizer's half of the compiler makes. Only its gaps beside variables are used:
 * the checks are our own. It speaks of memory in granules of 8 bytes, by number. */
#include <stdint.h>

#include "host.h"

enum { GRANULE = 8, VARIABLE_ARRAY_GAP = 32 };

/* Before a frame's first variable. The compiler writes to the first word on return, and the second points to a
 * description of the frame. */
void __asan_set_shadow_f1(size_t granule, size_t count) {
  hg_host_frame(granule * GRANULE, ((long*)(granule * GRANULE))[1]);
  hg_host_stack_gap(granule * GRANULE + sizeof(long), count * GRANULE - sizeof(long));
}

/* Between variables, and after the last. */
void __asan_set_shadow_f2(size_t granule, size_t count) { hg_host_stack_gap(granule * GRANULE, count * GRANULE); }
void __asan_set_shadow_f3(size_t granule, size_t count) { hg_host_stack_gap(granule * GRANULE, count * GRANULE); }

/* A granule in which a variable ends. */
#define DEFINE_PARTIAL(used) \
  void __asan_set_shadow_0##used(size_t granule, size_t count) { hg_host_stack_gap(granule * GRANULE + used, GRANULE - used); }
DEFINE_PARTIAL(1)
DEFINE_PARTIAL(2)
DEFINE_PARTIAL(3)
DEFINE_PARTIAL(4)
DEFINE_PARTIAL(5)
DEFINE_PARTIAL(6)
DEFINE_PARTIAL(7)

/* For an array whose length is a variable. */
void __asan_alloca_poison(size_t address, size_t size) {
  hg_host_frame(address, -(long)size);
  hg_host_stack_gap(address - VARIABLE_ARRAY_GAP, VARIABLE_ARRAY_GAP);
  hg_host_stack_gap(address + size, VARIABLE_ARRAY_GAP + -size % VARIABLE_ARRAY_GAP);
}

/* The scope of such arrays has ended. The stack pointer may not move until the next one takes their place. */
void __asan_allocas_unpoison(size_t lowest, size_t end) { hg_host_stack_reused(lowest, end); }

void __asan_register_globals(const void* table, size_t count) { hg_host_globals(table, count); }

/* The compiler's own copies, such as that of a struct. */
void* __asan_memcpy(void* to, const void* from, size_t size) { return __builtin_memmove(to, from, size); }
void* __asan_memmove(void* to, const void* from, size_t size) { return __builtin_memmove(to, from, size); }
void* __asan_memset(void* to, int byte, size_t size) { return __builtin_memset(to, byte, size); }

size_t __asan_load_cxx_array_cookie(size_t* count) { return *count; }

/* Gaps go when the stack pointer passes them, so these have nothing to do. */
void __asan_set_shadow_00(size_t granule, size_t count) {}
void __asan_handle_no_return(void) {}
void __asan_poison_cxx_array_cookie(size_t* count) {}
void __asan_init(void) {}

/* The containers say how much of their room is in use. Valgrind cannot know, so neither do we. */
void __sanitizer_annotate_contiguous_container(void* start, void* end, void* old_middle, void* middle) {}
void __sanitizer_annotate_double_ended_contiguous_container(void* a, void* b, void* c, void* d, void* e, void* f) {}
