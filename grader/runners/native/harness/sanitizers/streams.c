#include "streams.h"

#include <stdio.h>

#include "../platform.h"

enum { MAX_STREAMS = 256 };

/* By descriptor. The address is inverted, since a leak check would take the real one for a pointer to the block. */
static struct {
  uintptr_t hidden, opener, caller;
} streams[MAX_STREAMS];

long stack_of_opening(const void* block, uintptr_t* stack) {
  for (int i = 0; i < MAX_STREAMS; i++)
    if (streams[i].hidden == ~(uintptr_t)block) return stack[0] = streams[i].opener, stack[1] = streams[i].caller, 2;
  return 0;
}

#ifndef __APPLE__
__attribute__((noinline)) static FILE* note_opening(FILE* stream, void* caller) {
  int descriptor = stream ? fileno(stream) : -1;
  if (descriptor < 0 || descriptor >= MAX_STREAMS) return stream;
  streams[descriptor].hidden = ~(uintptr_t)stream;
  streams[descriptor].opener = (uintptr_t)__builtin_return_address(0);
  streams[descriptor].caller = (uintptr_t)caller;
  return stream;
}

WRAPPER(FILE*, fopen, (const char* path, const char* mode)) { return note_opening(REAL(fopen)(path, mode), __builtin_return_address(0)); }
WRAPPER(FILE*, fopen64, (const char* path, const char* mode)) { return note_opening(REAL(fopen64)(path, mode), __builtin_return_address(0)); }
WRAPPER(FILE*, fdopen, (int descriptor, const char* mode)) { return note_opening(REAL(fdopen)(descriptor, mode), __builtin_return_address(0)); }
#endif
