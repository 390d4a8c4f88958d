/* Client requests. Their numbers are part of Valgrind's binary interface, so its headers need not be installed. */
#pragma once
#include <stdint.h>

enum {
  RUNNING_ON_VALGRIND = 0x1001, COUNT_ERRORS = 0x1201, CHANGE_OPTION = 0x1203, PRINT = 0x1403, MUTE = 0x1801,
  MAKE_DEFINED = 0x4d430002, CHECK_LEAKS = 0x4d430006, COUNT_LEAKS = 0x4d430007, GET_VALIDITY = 0x4d430008,
  REPORT_OVERLAP = 0x4d430100
};

static inline uintptr_t ask_valgrind_for(uintptr_t request, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d) {
  volatile uintptr_t arguments[6] = {request, a, b, c, d, 0};
#ifdef __x86_64__
  uintptr_t answer;
  __asm__ volatile("rolq $3, %%rdi; rolq $13, %%rdi; rolq $61, %%rdi; rolq $51, %%rdi; xchgq %%rbx, %%rbx"
                   : "=d"(answer) : "a"(arguments), "0"((uintptr_t)0) : "cc", "memory");
#else
  register uintptr_t answer __asm__("x3") = 0;
  register volatile uintptr_t* list __asm__("x4") = arguments;
  __asm__ volatile("ror x12, x12, #3; ror x12, x12, #13; ror x12, x12, #51; ror x12, x12, #61; orr x10, x10, x10"
                   : "+r"(answer) : "r"(list) : "cc", "memory");
#endif
  return answer;
}

static inline uintptr_t ask_valgrind(uintptr_t request, uintptr_t a, uintptr_t b, uintptr_t c) {
  return ask_valgrind_for(request, a, b, c, 0);
}

/* A copy that the harness can use without being blamed for the program's uninitialised value. */
static inline uintptr_t trusted(uintptr_t value) {
  ask_valgrind(MAKE_DEFINED, (uintptr_t)&value, sizeof value, 0);
  return value;
}
