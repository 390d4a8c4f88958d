/* Formats, copies, sorts and parses lines of text with the C library. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 60000 };

static int compare(const void* a, const void* b) { return strcmp(*(char* const*)a, *(char* const*)b); }

int main(void) {
  char** lines = malloc(COUNT * sizeof *lines);
  unsigned seed = 1;
  for (int i = 0; i < COUNT; i++) {
    char line[64];
    snprintf(line, sizeof line, "item%u %d", (seed = seed * 1103515245 + 12345) >> 8, i % 100);
    lines[i] = strcpy(malloc(strlen(line) + 1), line);
  }
  qsort(lines, COUNT, sizeof *lines, compare);
  int total = 0;
  for (int i = 0; i < COUNT; i++) {
    char name[32];
    int amount;
    if (sscanf(lines[i], "%31s %d", name, &amount) == 2 && i % 3 == 0) total += amount;
    free(lines[i]);
  }
  free(lines);
  printf("%d\n", total);
}
