/* The string functions that students call most. These go a byte at a time, so that a finding names the very byte,
 * and they say when a source and its destination overlap. */
#include <stdint.h>

#include "host.h"

#define INLINE static inline __attribute__((always_inline))

INLINE void check_overlap(const char* to, size_t written, const char* from, size_t read, const char* function) {
  uintptr_t target = (uintptr_t)to, source = (uintptr_t)from;
  if (written > 0 && read > 0 && target < source + read && source < target + written)
    hg_host_overlap(to, from, written > read ? written : read, function);
}

INLINE size_t length(const char* text, size_t most) {
  size_t count = 0;
  while (count < most && text[count]) count++;
  return count;
}

/* Gives the number of characters copied. It writes no terminator. */
INLINE size_t copy(char* to, const char* from, size_t most) {
  size_t count = 0;
  for (char letter; count < most && (letter = from[count]); count++) to[count] = letter;
  return count;
}

ENTRY size_t strlen(const char* text) { return length(text, SIZE_MAX); }

ENTRY char* strcpy(char* to, const char* from) {
  size_t count = copy(to, from, SIZE_MAX);
  to[count] = '\0';
  check_overlap(to, count + 1, from, count + 1, "strcpy");
  return to;
}

ENTRY char* strncpy(char* to, const char* from, size_t size) {
  size_t count = copy(to, from, size);
  __builtin_memset(to + count, 0, size - count);
  check_overlap(to, size, from, count < size ? count + 1 : size, "strncpy");
  return to;
}

INLINE char* append(char* to, const char* from, size_t most, const char* function) {
  char* end = to + length(to, SIZE_MAX);
  size_t count = copy(end, from, most);
  end[count] = '\0';
  check_overlap(end, count + 1, from, count < most ? count + 1 : most, function);
  return to;
}

ENTRY char* strcat(char* to, const char* from) { return append(to, from, SIZE_MAX, "strcat"); }

ENTRY char* strncat(char* to, const char* from, size_t most) { return append(to, from, most, "strncat"); }

/* Copying something onto itself does no harm, and is what assigning a struct to itself comes to. */
ENTRY void* memcpy(void* to, const void* from, size_t size) {
  if (to != from) check_overlap(to, size, from, size, "memcpy");
  return __builtin_memmove(to, from, size);
}

ENTRY void* memmove(void* to, const void* from, size_t size) { return __builtin_memmove(to, from, size); }

ENTRY void* memset(void* to, int byte, size_t size) { return __builtin_memset(to, byte, size); }
