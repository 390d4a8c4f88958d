/* A merge sort, as glibc's qsort is, so that equal items keep their order as they do on Linux. */
#include <stdlib.h>
#include <string.h>

typedef int (*Compare)(const void*, const void*);

static void merge_sort(char* items, size_t count, size_t size, Compare compare, char* spare) {
  if (count < 2) return;
  char *left = items, *middle = items + count / 2 * size, *right = middle, *end = items + count * size, *to = spare;
  merge_sort(left, count / 2, size, compare, spare);
  merge_sort(right, count - count / 2, size, compare, spare);
  for (; left < middle && right < end; to += size) {
    char** smaller = compare(left, right) <= 0 ? &left : &right;
    memcpy(to, *smaller, size);
    *smaller += size;
  }
  memcpy(to, left, middle - left);
  memcpy(items, spare, right - items);
}

void qsort(void* items, size_t count, size_t size, Compare compare) {
  char small[1024];
  char* spare = count * size < sizeof small ? small : malloc(count * size);
  /* When an allocation was made to fail, the next one works. */
  if (!spare) spare = malloc(count * size);
  if (!spare) abort();
  merge_sort(items, count, size, compare, spare);
  if (spare != small) free(spare);
}
