/* The calls that UndefinedBehaviorSanitizer's half of the compiler makes, and those that we add to the containers.
 * machine/undefined.ts has the other side. */
#include <stdint.h>
#include <stdio.h>

#include "host.h"

/* How the compiler's description of each check begins. */
struct place {
  const char* file;
  unsigned line, column;
};

/* The host reads the rest. Once it has told of a place it need not hear again, which keeps a hash function quick. */
#define HANDLE(name, sign, parameters, left, right)                                                          \
  ENTRY void __ubsan_handle_##name parameters {                                                              \
    if (place->line != 0 && hg_host_undefined(sign, place + 1, left, right)) place->line = 0;                \
  }
#define HANDLE_TWO(name, sign) HANDLE(name, sign, (struct place * place, size_t left, size_t right), left, right)

HANDLE_TWO(shift_out_of_bounds, '<')
HANDLE_TWO(implicit_conversion, '=')
HANDLE(out_of_bounds, '[', (struct place * place, size_t index), index, index)

/* `operation` is twice 1, 2 or 3, for +, - or *, and one more if it is signed. The result wraps round, as on Linux. */
ENTRY uint64_t __hg_overflow(uint64_t left, uint64_t right, char operation, char bits, ...) {
  static int has_outgrown;
  if (operation & 1) hg_host_overflow(operation / 2, bits, left, right);
  else if (!has_outgrown && operation != 4) has_outgrown = hg_host_overflow(operation / 2, 0, left, right);
  return operation / 2 == 1 ? left + right : operation / 2 == 2 ? left - right : left * right;
}

/* A product of two longs is checked by working it out in 128 bits. The library's version takes several times as long. */
unsigned __int128 __multi3(unsigned __int128 left, unsigned __int128 right) {
  uint64_t a = left, b = right, low = (a & UINT32_MAX) * (b & UINT32_MAX);
  /* Or the compiler sees what this is, and makes it a call of itself. */
  __asm__("" : "+r"(low));
  uint64_t middle = (a >> 32) * (b & UINT32_MAX) + (low >> 32), other = (a & UINT32_MAX) * (b >> 32) + (middle & UINT32_MAX);
  uint64_t high = (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32) + (uint64_t)(left >> 64) * b + (uint64_t)(right >> 64) * a;
  return (unsigned __int128)high << 64 | a * b;
}

ENTRY void __hg_bad_index(const char* what, size_t index, size_t size) { hg_host_bad_index(what, index, size); }

void __hg_removed(const void* start, size_t size) { hg_host_expire((size_t)start, size); }

/* Any other file is a heap block, and to use it after fclose is an error as under Valgrind. */
int __real_fclose(FILE*);
int __wrap_fclose(FILE* file) {
  int result = __real_fclose(file);
  /* Every function looks at the start of a FILE: its flags and its buffer's pointers. */
  if (file == stdin || file == stdout || file == stderr) hg_host_expire((size_t)file, 8 * sizeof(void*));
  return result;
}
