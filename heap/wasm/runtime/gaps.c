/* The calls that AddressSanitizer's half of the compiler makes. Only its gaps beside variables are used: the checks
 * are our own. It expects a shadow of its own, with a byte for each granule of memory. */
#include "host.h"

enum { GRANULE = 32 };

/* Compiled code writes some bytes of that shadow itself. The host says where they can go unheeded. */
size_t __asan_shadow_memory_dynamic_address;

void __asan_init(void) { __asan_shadow_memory_dynamic_address = hg_host_unheeded_shadow(); }

static inline size_t address_of(size_t shadow) { return (shadow - __asan_shadow_memory_dynamic_address) * GRANULE; }

/* The gap before a frame's first variable. Its second word points to a description of all the variables. */
void __asan_set_shadow_f1(size_t shadow, size_t count) { hg_host_frame(address_of(shadow)); }

/* The gap after the last. */
void __asan_set_shadow_f3(size_t shadow, size_t count) { hg_host_stack_gap(address_of(shadow), count * GRANULE); }

/* A variable's block ends, or is entered again. Both are told of only in a unit that asks for it. */
static int has_scopes;
void __asan_set_shadow_f8(size_t shadow, size_t count) {
  has_scopes = 1;
  hg_host_expire(address_of(shadow), count * GRANULE);
}
#define REVIVE(state) \
  void __asan_set_shadow_##state(size_t shadow, size_t count) { \
    if (has_scopes) hg_host_revive(address_of(shadow), count * GRANULE); \
  }
REVIVE(00) REVIVE(01) REVIVE(02) REVIVE(03) REVIVE(04) REVIVE(05) REVIVE(06) REVIVE(07)

/* The same for an array whose length is a variable, which is not watched. */
void __asan_poison_stack_memory(size_t address, size_t size) {}
void __asan_unpoison_stack_memory(size_t address, size_t size) {}

void __asan_alloca_poison(size_t address, size_t size) { hg_host_variable_array(address, size); }

void __asan_register_globals(const void* table, size_t count) { hg_host_globals(table, count); }

/* The compiler's own copies, such as that of a struct. */
void* __asan_memcpy(void* to, const void* from, size_t size) { return __builtin_memmove(to, from, size); }
void* __asan_memmove(void* to, const void* from, size_t size) { return __builtin_memmove(to, from, size); }
void* __asan_memset(void* to, int byte, size_t size) { return __builtin_memset(to, byte, size); }

size_t __asan_load_cxx_array_cookie(size_t* count) { return *count; }

/* The description has told of the other gaps, and all go when the stack pointer passes them. */
void __asan_set_shadow_f2(size_t shadow, size_t count) {}
void __asan_allocas_unpoison(size_t lowest, size_t end) {}
void __asan_handle_no_return(void) {}
void __asan_poison_cxx_array_cookie(size_t* count) {}

/* The containers say how much of their room is in use. Valgrind cannot know, so neither do we. */
void __sanitizer_annotate_contiguous_container(void* start, void* end, void* old_middle, void* middle) {}
void __sanitizer_annotate_double_ended_contiguous_container(void* a, void* b, void* c, void* d, void* e, void* f) {}
