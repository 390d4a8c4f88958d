/* What the runtime asks of its host. machine/imports.ts has the other side. */
#include <stddef.h>

#define FROM_HOST(name) __attribute__((import_module("heapgrade"), import_name(name)))
/* The host leaves one function of the runtime out of a stack, so each must stay one function. */
#define ENTRY __attribute__((noinline))

#ifdef __cplusplus
extern "C" {
#endif

enum function { MALLOC, CALLOC, STRDUP, FREE, NEW, NEW_ARRAY, DELETE, DELETE_ARRAY };
#define ANY_ALIGNMENT 16
#define UNKNOWN_SIZE ((size_t)-1)

FROM_HOST("allocate") void* hg_host_allocate(enum function by, size_t size, size_t alignment);
FROM_HOST("reallocate") void* hg_host_reallocate(void* block, size_t size);
FROM_HOST("release") void hg_host_release(enum function by, void* block, size_t size);
FROM_HOST("fail_allocation") void hg_host_fail_allocation(long n);
FROM_HOST("overlap") void hg_host_overlap(const void* to, const void* from, size_t size, const char* function);

FROM_HOST("undefined") int hg_host_undefined(char sign, const void* types, size_t left, size_t right);
FROM_HOST("overflow") int hg_host_overflow(int operation, int bits, long long left, long long right);
FROM_HOST("bad_index") void hg_host_bad_index(const char* what, size_t index, size_t size);
FROM_HOST("expire") void hg_host_expire(size_t address, size_t size);
FROM_HOST("revive") void hg_host_revive(size_t address, size_t size);

FROM_HOST("stack_gap") void hg_host_stack_gap(size_t address, size_t size);
FROM_HOST("frame") void hg_host_frame(size_t address);
FROM_HOST("variable_array") void hg_host_variable_array(size_t address, size_t size);
FROM_HOST("unheeded_shadow") size_t hg_host_unheeded_shadow(void);
FROM_HOST("globals") void hg_host_globals(const void* table, size_t count);

FROM_HOST("begin_call") void hg_host_begin_call(const char* label, int divert_output);
FROM_HOST("read_past_end") void hg_host_read_past_end(void);
FROM_HOST("mutant") int hg_host_mutant(void);
FROM_HOST("mark_main") void hg_host_mark_main(void);
FROM_HOST("end_call") void hg_host_end_call(void);

#ifdef __cplusplus
}
#endif
