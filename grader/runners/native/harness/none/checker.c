/* checker.h, for a case that runs with no memory checker. Nothing is counted, and nothing is found. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../checker.h"
#include "../platform.h"

void write_marker(const char* text, long number) {
  char line[64];
  if (write(checker_fd, line, (size_t)snprintf(line, sizeof line, "\nheapgrade %s %ld\n", text, number)) < 0) leave(1);
}

void enter_allocator(void) {}
void leave_allocator(void) {}
void prepare_checker(void) {}
void connect_checker(void) {}
long error_count(void) { return 0; }
void mute_errors(bool muted) { (void)muted; }
bool is_defined(const uintptr_t* word) { return (void)word, true; }
void scan_stack(const char* from) { (void)from; }
void check_leaks(const char* stack) { (void)stack; }
void note_inherited_blocks(void) {}
void free_library_memory(void) {}
void report_negative_size(void) {}
void* reallocate(void* old, size_t size) { return REAL(realloc)(old, size); }
void* fill_fresh(void* block, size_t size) { return (void)size, block; }
bool explain_unset_pointer(const siginfo_t* info, const ucontext_t* context) { return (void)info, (void)context, false; }
void take_snapshot(void) {}
bool can_rewind(void) { return false; }
_Noreturn void rewind_worker(void) { leave(0); }
