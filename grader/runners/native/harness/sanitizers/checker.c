/* checker.h, for AddressSanitizer and UndefinedBehaviorSanitizer. Leaks are found here: LeakSanitizer often cannot run. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../blocks.h"
#include "../checker.h"
#include "../platform.h"
#include "../reach.h"
#include "errors.h"
#include "streams.h"

int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void*, size_t), void (*)(const volatile void*));
size_t __asan_get_alloc_stack(void* address, void** stack, size_t size, int* thread);
void* __asan_get_current_fake_stack(void);
void* __asan_addr_is_in_fake_stack(void* fake_stack, void* address, void** start, void** end);
void __sanitizer_set_report_fd(void* fd);

/* Fresh memory is filled with an address that no process can map. Its middle bytes number the block. */
static const uintptr_t HEAP_PATTERN = 0xBEBEBEBEBEBEBEBE;
/* What g++ and clang++ fill local variables with. */
static const uintptr_t STACK_PATTERNS[] = {0xFEFEFEFEFEFEFEFE, 0xAAAAAAAAAAAAAAAA};
enum { NUMBERED_BLOCKS = 1 << 16, LARGEST_FILL = 1 << 16, NEARBY = 1 << 16 };

static uintptr_t* hidden_by_number;
static unsigned blocks_filled;

void mute_errors(bool muted) { (void)muted; }
bool is_defined(const uintptr_t* word) { return (void)word, true; }
void take_snapshot(void) {}
bool can_rewind(void) { return false; }
_Noreturn void rewind_worker(void) { leave(0); }

void write_marker(const char* text, long number) {
  char line[64];
  if (write(checker_fd, line, (size_t)snprintf(line, sizeof line, "\nheapgrade %s %ld\n", text, number)) < 0) leave(1);
}

/* To catch use after return, locals whose address is taken live in frames off the real stack. */
void scan_stack(const char* from) {
  const char* top = find_stack_top();
  scan_range(from, top);
  void *fake_stack = __asan_get_current_fake_stack(), *start, *end;
  for (void** word = (void**)from; fake_stack && (char*)word < top; word++)
    if (__asan_addr_is_in_fake_stack(fake_stack, *word, &start, &end)) scan_range(start, end);
}

static const uint32_t no_site[SITE_FRAMES];

#ifdef __APPLE__
/* The system's libraries keep pointers where they cannot be searched, so only the program's own blocks count. */
static void on_allocation(const volatile void* block, size_t size) { (void)block, check_room_for(size); }
static void on_free(const volatile void* block) {
  if (is_live_block((const void*)block)) note_free(block);
}
#else
static void on_allocation(const volatile void* block, size_t size) { note_allocation(block, size, no_site, 0); }
static void on_free(const volatile void* block) { note_free(block); }
#endif

/* With g++ the two sanitizers are separate libraries, and each has its own idea of where reports go. */
static void (*set_ubsan_report_fd)(void*);

/* Whatever is done here need not be done again in each worker. */
void prepare_checker(void) {
#if !defined(__clang__)
  void* library = dlopen("libubsan.so.1", RTLD_LAZY | RTLD_NOLOAD);
  if (library) set_ubsan_report_fd = (void (*)(void*))dlsym(library, "__sanitizer_set_report_fd");
#endif
  for (size_t size = 16; size <= 64; size += 16) REAL(free)(REAL(malloc)(size));
  prepare_error_reports();
  if (!__sanitizer_install_malloc_and_free_hooks(on_allocation, on_free)) fail("AddressSanitizer refused its hooks");
  hidden_by_number = map_memory(NUMBERED_BLOCKS * sizeof(uintptr_t), MAP_PRIVATE);
  __asan_get_current_fake_stack();
}

#if !defined(__clang__)
/* UBSan starts up with this call when it first has something to say. It would close the descriptor that reports go to. */
__attribute__((weak)) void __sanitizer_set_report_path(const char* path) {
  (void)path;
  if (set_ubsan_report_fd) stop_counting_until_report();
}
#endif

void connect_checker(void) {
  __sanitizer_set_report_fd((void*)(intptr_t)checker_fd);
  if (set_ubsan_report_fd) set_ubsan_report_fd((void*)(intptr_t)checker_fd);
}

/* `size` bytes of the block are fresh. What is left out here, the sanitizer has filled with the unnumbered pattern. */
void* fill_fresh(void* block, size_t size) {
  if (!block) return NULL;
#ifndef __APPLE__
  /* The sanitizer gives a byte to a request for none, and counts it. */
  if (size == 0 && counting) {
    tally->bytes -= (long)note_free(block).size, tally->allocs--, tally->frees--;
    note_allocation(block, 0, no_site, 0);
  }
#endif
  uintptr_t number = ++blocks_filled % NUMBERED_BLOCKS;
  hidden_by_number[number] = ~(uintptr_t)block;
  for (size_t i = 0; i < size / 8 && i < LARGEST_FILL; i++) ((uintptr_t*)block)[i] = HEAP_PATTERN ^ number << 32;
  return block;
}

static long allocation_stack(void* block, uintptr_t stack[LEAK_FRAMES]) {
  int thread;
  long depth = stack_of_opening(block, stack);
  if (depth == 0) depth = (long)__asan_get_alloc_stack(block, (void**)stack, LEAK_FRAMES, &thread);
  for (long i = 0; i < depth; i++) stack[i] -= load_offset();
  return depth;
}

static bool is_near(uintptr_t value, uintptr_t pattern) { return value - pattern + NEARBY < 2 * NEARBY; }

bool is_unset(uintptr_t value) {
  uintptr_t number = (value ^ HEAP_PATTERN) >> 32 & (NUMBERED_BLOCKS - 1);
  if (!is_near(value ^ number << 32, HEAP_PATTERN)) return is_near(value, STACK_PATTERNS[0]) || is_near(value, STACK_PATTERNS[1]);
  if (number && blocks_filled < NUMBERED_BLOCKS) stop->origin_depth = allocation_stack((void*)~hidden_by_number[number], stop->origin);
  return true;
}

/* The processor does not say which unmappable address was used, but it is still in a register, perhaps shifted to look
 * up its shadow byte. */
bool explain_unset_pointer(const siginfo_t* info, const ucontext_t* context) {
  if (FAULT_HAS_ADDRESS(info) && (uintptr_t)info->si_addr < NEARBY && info->si_addr) return false;
#ifndef __APPLE__
  if (FAULT_HAS_ADDRESS(info) && !info->si_addr) return false;
#endif
  const uintptr_t* registers = (const uintptr_t*)REGISTERS(context);
  for (size_t i = 0; i < sizeof *REGISTERS(context) / sizeof *registers; i++)
    if (is_unset(registers[i]) || is_unset(registers[i] << 3)) return true;
  return false;
}

/* The dynamic loader keeps its blocks, such as those for a thread, where they cannot be searched. */
static void record_leak(Block* block, long indirect_bytes) {
  if (block->inherited == INHERITED_LOST || (block->inherited == INHERITED && block->leak_class == REACHABLE)) return;
  uintptr_t stack[LEAK_FRAMES];
  long depth = allocation_stack(address_of(block), stack);
  if (depth < 2 || !is_in_loader(stack[1])) add_to_group(block, indirect_bytes, stack, depth);
}

void check_leaks(const char* stack) {
  enter_allocator();
  if (tally->live_blocks > 0) classify_blocks(stack, true, record_leak);
}

static void note_if_lost(Block* block, long indirect_bytes) {
  (void)indirect_bytes;
  if (block->leak_class != REACHABLE) block->inherited = INHERITED_LOST;
}

void note_inherited_blocks(void) { classify_blocks(__builtin_frame_address(0), true, note_if_lost); }
void free_library_memory(void) {}
