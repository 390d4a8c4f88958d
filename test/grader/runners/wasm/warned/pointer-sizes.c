#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

const unsigned BUCKETS = 26;
int counts[BUCKETS];  // warning: gcc refuses it

struct table { char** names; int* sizes; };

static void fill(int** out, int n) {
  *out = malloc(n * sizeof(int));
}

int main(void) {
  int n = 2, x = 42, *numbers;
  struct table table;
  int** rows = malloc(n * sizeof(int));  // warning: `rows` is an array of pointers
  int** both = malloc(n * sizeof(int*) + n * sizeof(int));
  table.names = calloc(n, sizeof(int));  // warning: `names`
  table.sizes = (int*)malloc(n * sizeof(int));
  fill(&numbers, n);
  int where = (int)&x;  // warning: A pointer is kept in an `int`
  void* boxed = (void*)(intptr_t)x;
  printf("%d %d\n", where != 0, (int)(intptr_t)boxed + counts[0]);
  free(rows), free(both), free(table.names), free(table.sizes), free(numbers);
  return 0;
}
