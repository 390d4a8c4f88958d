/* rand and random give the numbers that they give on Linux, since a lab's expected output may depend on them. */
#include <stdint.h>
#include <stdlib.h>

/* Each number is the sum of those 3 and 31 before it, without its lowest bit. */
enum { LONG_LAG = 31, SHORT_LAG = 3, DISCARDED = 310 };

static uint32_t recent[LONG_LAG];
/* Below 0 until there is a seed. */
static int oldest = -1;

static long next_number(void) {
  uint32_t sum = recent[oldest] += recent[(oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
  oldest = (oldest + 1) % LONG_LAG;
  return sum >> 1;
}

void srandom(unsigned seed) {
  int32_t word = recent[0] = seed ? seed : 1;
  for (int i = 1; i < LONG_LAG; i++) {
    word = 16807LL * word % INT32_MAX;
    recent[i] = word += word < 0 ? INT32_MAX : 0;
  }
  oldest = SHORT_LAG;
  for (int i = 0; i < DISCARDED; i++) next_number();
}

long random(void) {
  if (oldest < 0) srandom(1);
  return next_number();
}

void srand(unsigned seed) { srandom(seed); }
int rand(void) { return random(); }
