/* All that differs between Linux and macOS, and between processors. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>
#include <time.h>

#ifdef __APPLE__
#include <dlfcn.h>
#include <sys/ucontext.h>

/* A definition in the program takes the program's own calls, and no library's. */
#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define WRAPPER(type, name, parameters) __attribute__((weak)) type name parameters
#define WRAPPED(name) name
#define ENTRY hg_main
#define PROGRAM_MAIN main
#define REGISTERS(context) (&(context)->uc_mcontext->__ss)
#ifdef __aarch64__
#define FAULT_PC(context) ((context)->uc_mcontext->__ss.__pc)
#define FAULT_SP(context) ((context)->uc_mcontext->__ss.__sp)
#define RESUME_AT_CALLER(context) (FAULT_PC(context) = (context)->uc_mcontext->__ss.__lr - 4)
#define FAULT_IS_WRITE(context) ((context)->uc_mcontext->__es.__esr & 1 << 6)
#else
#define FAULT_PC(context) ((context)->uc_mcontext->__ss.__rip)
#define FAULT_SP(context) ((context)->uc_mcontext->__ss.__rsp)
#define FAULT_IS_WRITE(context) ((context)->uc_mcontext->__es.__err & 2)
#endif
#define FAULT_HAS_ADDRESS(info) true
#define MODIFIED(status) ((status).st_mtimespec)
#else
#include <link.h>
#include <ucontext.h>

/* The linker's --wrap sends the program's own calls here, and no library's. */
#define REAL(name) __real_##name
#define WRAPPER(type, name, parameters) type __real_##name parameters; type __wrap_##name parameters
#define WRAPPED(name) __wrap_##name
#define ENTRY __wrap_main
#define PROGRAM_MAIN __real_main
#ifdef __x86_64__
#define REGISTERS(context) (&(context)->uc_mcontext.gregs)
#define FAULT_PC(context) ((context)->uc_mcontext.gregs[REG_RIP])
#define FAULT_SP(context) ((context)->uc_mcontext.gregs[REG_RSP])
#define FAULT_IS_WRITE(context) ((context)->uc_mcontext.gregs[REG_ERR] & 2)
#else
#define REGISTERS(context) (&(context)->uc_mcontext.regs)
#define FAULT_PC(context) ((context)->uc_mcontext.pc)
#define FAULT_SP(context) ((context)->uc_mcontext.sp)
#define RESUME_AT_CALLER(context) (FAULT_PC(context) = (context)->uc_mcontext.regs[30] - 4)
#define FAULT_IS_WRITE(context) false
#endif
#define FAULT_HAS_ADDRESS(info) ((info)->si_code != SI_KERNEL)
#define MODIFIED(status) ((status).st_mtim)

pid_t __real_fork(void);
void __real_free(void* block);
int __real_usleep(useconds_t micros);
void *__real_malloc(size_t size), *__real_realloc(void* old, size_t size);
_Noreturn void __real__exit(int status), __real_exit(int status);
#endif

/* Undoes a call to a bad address, where the unwinder would find nothing to go by. */
#ifdef __x86_64__
#define RESUME_AT_CALLER(context) (FAULT_PC(context) = *(intptr_t*)FAULT_SP(context) - 1, FAULT_SP(context) += 8)
#endif

#pragma GCC visibility push(hidden)

typedef void RangeVisitor(const char* start, const char* end);

/* What to take from a code address to get the one that the program was linked for. */
uintptr_t load_offset(void);
/* Of the calling thread. */
char* find_stack_top(void);
void run_destructor_functions(void);
/* Whether other processes of this user may reach into this one through /proc or ptrace. */
void set_inspectable(bool inspectable);
bool is_in_loader(uintptr_t pc);
/* Whether the address lies in the program or a library, as loaded from its file. */
bool is_in_image(const void* address);
void each_global_range(RangeVisitor* visit, bool with_libraries);
#ifndef __APPLE__
bool belongs_to_checker(const struct dl_phdr_info* object);
#endif
bool is_empty_loop(uintptr_t pc);
long clock_ms(clockid_t clock);
/* Zeroed memory that no checker counts. */
void* map_memory(size_t size, int sharing);
void unmap_memory(void* memory, size_t size);
/* Ends this process at once. */
_Noreturn void leave(int status);

#pragma GCC visibility pop
