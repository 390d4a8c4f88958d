/* What each checker supplies, in the folder of its name. */
#pragma once
#include <signal.h>

#include "platform.h"
#include "state.h"

#pragma GCC visibility push(hidden)

#ifdef HG_VALGRIND
#include "valgrind/requests.h"
static inline void enter_allocator(void) {}
static inline void leave_allocator(void) {}
#else
static inline uintptr_t trusted(uintptr_t value) { return value; }
/* Around each call to the sanitizer's allocator: see sanitizers/damage.c. */
void enter_allocator(void), leave_allocator(void);
#endif

/* Once in the supervisor, and once in each worker and each child of one. */
void prepare_checker(void), connect_checker(void);
/* How many errors this process has made. */
long error_count(void);
/* Writes a line into the checker's own report, which tells its reader what the errors around it belong to. */
void write_marker(const char* text, long number);
/* For while the harness looks through the program's memory. Calls nest. */
void mute_errors(bool muted);
bool is_defined(const uintptr_t* word);
/* Shows scan_range the stack from here up. */
void scan_stack(const char* from);
/* `stack` is where the program's live frames start, or NULL for none. */
void check_leaks(const char* stack);
/* In a new child: notes what it has from its parent, so that check_leaks charges it only for what it changes. */
void note_inherited_blocks(void);
/* Before check_leaks, in a process that is about to end. */
void free_library_memory(void);
void report_negative_size(void);
/* The checker's own realloc. */
void* reallocate(void* old, size_t size);
/* Marks a new block as unset, and returns it. */
void* fill_fresh(void* block, size_t size);
/* Whether this fault came of following an unset pointer. */
bool explain_unset_pointer(const siginfo_t* info, const ucontext_t* context);

/* Lets one worker run many inputs, where that pays. take_snapshot returns at once, and again after each rewind. */
void take_snapshot(void);
bool can_rewind(void);
_Noreturn void rewind_worker(void);

#pragma GCC visibility pop
