/* The functions that differ between Linux and macOS, and between processors. */
#include <dlfcn.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "platform.h"
#include "state.h"

#ifdef __APPLE__
#include <mach-o/dyld.h>
#include <mach-o/getsect.h>
#include <mach-o/ldsyms.h>

uintptr_t load_offset(void) { return (uintptr_t)_dyld_get_image_vmaddr_slide(0); }
char* find_stack_top(void) { return pthread_get_stackaddr_np(pthread_self()); }
void run_destructor_functions(void) {}
void set_inspectable(bool inspectable) { (void)inspectable; }
bool is_in_loader(uintptr_t pc) { return (void)pc, false; }

void each_global_range(RangeVisitor* visit, bool with_libraries) {
  (void)with_libraries;
  unsigned long size = 0;
  const char* data = (const char*)getsegmentdata(&_mh_execute_header, "__DATA", &size);
  if (data) visit(data, data + size);
}
#else
#include <link.h>
#include <sys/auxv.h>
#include <sys/prctl.h>

/* The program is not position-independent. */
uintptr_t load_offset(void) { return 0; }

char* find_stack_top(void) {
  extern char* __libc_stack_end;
  /* Any other thread's stack ends at the C library's record of it. */
  char* thread = (char*)pthread_self();
  return (char*)__builtin_frame_address(0) < thread && thread < __libc_stack_end ? thread : __libc_stack_end;
}

void run_destructor_functions(void) {
  extern void (*__fini_array_start[])(void), (*__fini_array_end[])(void);
  for (size_t count = (size_t)(__fini_array_end - __fini_array_start); count > 0; count--) __fini_array_start[count - 1]();
}

void set_inspectable(bool inspectable) { prctl(PR_SET_DUMPABLE, inspectable, 0, 0, 0); }

bool is_in_loader(uintptr_t pc) {
  Dl_info found;
  return pc > UINT32_MAX && dladdr((void*)pc, &found) && (uintptr_t)found.dli_fbase == getauxval(AT_BASE);
}

bool belongs_to_checker(const struct dl_phdr_info* object) {
  const char* name = object->dlpi_name;
  return strstr(name, "san.so") || strstr(name, "libclang_rt") || strstr(name, "vgpreload");
}

typedef struct {
  RangeVisitor* visit;
  bool with_libraries;
} GlobalWalk;

static int visit_globals(struct dl_phdr_info* object, size_t size, void* data) {
  (void)size;
  const GlobalWalk* walk = data;
  for (int i = 0; i < object->dlpi_phnum && !belongs_to_checker(object); i++) {
    const ElfW(Phdr)* segment = &object->dlpi_phdr[i];
    const char* start = segment->p_type == PT_TLS ? object->dlpi_tls_data : (char*)(object->dlpi_addr + segment->p_vaddr);
    bool is_data = segment->p_type == PT_TLS || (segment->p_type == PT_LOAD && segment->p_flags & PF_W);
    if (is_data && start) walk->visit(start, start + segment->p_memsz);
  }
  return !walk->with_libraries;
}

void each_global_range(RangeVisitor* visit, bool with_libraries) {
  dl_iterate_phdr(visit_globals, &(GlobalWalk){visit, with_libraries});
  /* glibc keeps some pointers, such as strerror's, in its record of the thread. */
  extern const uint32_t _thread_db_sizeof_pthread __attribute__((weak));
  const char* thread = (const char*)pthread_self();
  if (with_libraries && &_thread_db_sizeof_pthread) visit(thread, thread + _thread_db_sizeof_pthread);
}
#endif

/* Where a no-op or a plain jump goes next, or 0 for any other instruction. */
static uintptr_t after_idle_instruction(uintptr_t pc) {
#ifdef __x86_64__
  const uint8_t* at = (const uint8_t*)pc;
  if (*at == 0xE9) return pc + 5 + (uintptr_t)(int32_t)(at[1] | at[2] << 8 | at[3] << 16 | (uint32_t)at[4] << 24);
  return *at == 0xEB ? pc + 2 + (uintptr_t)(int8_t)at[1] : *at == 0x90 ? pc + 1 : 0;
#else
  uint32_t word = *(const uint32_t*)pc;
  return word >> 26 == 5 ? pc + (uintptr_t)((int32_t)(word << 6) >> 4) : word == 0xD503201F ? pc + 4 : 0;
#endif
}

bool is_empty_loop(uintptr_t pc) {
  uintptr_t at = pc;
  for (int i = 0; i < 32 && (at = after_idle_instruction(at)); i++)
    if (at == pc) return true;
  return false;
}

bool is_in_image(const void* address) {
  Dl_info found;
  return dladdr(address, &found) != 0;
}

long clock_ms(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void* map_memory(size_t size, int sharing) {
  void* memory = mmap(NULL, size + 1, PROT_READ | PROT_WRITE, sharing | MAP_ANON, -1, 0);
  if (memory == MAP_FAILED) fail("mmap");
  return memory;
}

void unmap_memory(void* memory, size_t size) { munmap(memory, size + 1); }

_Noreturn void leave(int status) {
  REAL(_exit)(status);
  __builtin_unreachable();
}
