#include <stdlib.h>
int main(void) {
  int size = 3, *counts = calloc(size, sizeof *counts);
  for (int i = 0; i <= size; i++)  // cause: the index is 3, but `counts` has 3 items
    counts[i] = i;
  free(counts);
}
