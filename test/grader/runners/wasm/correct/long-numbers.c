#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define ROW "%s has %lu letters, %d\n"

struct mixed { char tag; long value; };

static unsigned long djb2(const char* text) {
  unsigned long hash = 5381;
  while (*text) hash = hash * 33 + *text++;
  return hash;
}

static void say(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vprintf(format, arguments);
  va_end(arguments);
}

int main(void) {
  const char* word = "elephant";
  long big = 1L << 40, read;
  size_t size;
  char text[64];
  struct timespec now;
  printf("%zu %zu %ld %lu %lx\n", sizeof(long), sizeof(struct mixed), LONG_MIN, ULONG_MAX, djb2(word));
  printf("%ld %lu %ld %ld\n", atol("-5000000000"), strtoul("ffffffffff", NULL, 16), labs(-big), lround(1e12));
  printf("%ld %ld %" PRId64 " %d\n", ldiv(big, 7).quot, ldiv(big, 7).rem, INT64_C(1) << 50, 1);
  /* Formats that do not fit their arguments, and work on Linux. */
  printf("%lu %s %ld %d %5.1f %d %zu %ld %s\n", strlen(word), word, strchr(word, 'p') - word, 2, 0.5, big + 3, djb2(word), 4, word);
  printf(ROW, word, strlen(word), 5);
  say("%lu %ld %d\n", sizeof word[0], big, 6);
  sscanf("4003600000000014 12", "%ld %lu", &read, &size);
  snprintf(text, sizeof text, "%*ld|%-4lu|%%ld", 20, read, size);
  puts(text);
  clock_gettime(CLOCK_REALTIME, &now);
  srandom(1);
  printf("%d %ld\n", now.tv_nsec >= 0 && now.tv_nsec < 1000000000, random() * 1000);
  FILE* file = tmpfile();
  fputs(word, file);
  fseek(file, -3L, SEEK_END);
  printf("%ld\n", ftell(file));
  fclose(file);
  return 0;
}
