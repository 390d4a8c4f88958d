/* An array that is kept in falling order, and is always just large enough. */
#include <stdlib.h>

#include "heap.h"

void heap_init(Heap* heap) {
  heap->items = NULL;
  heap->count = 0;
}

void heap_init_from(Heap* heap, const int* items, int count) {
  heap_init(heap);
  while (count > 0) heap_push(heap, items[--count]);
}

void heap_dispose(Heap* heap) { free(heap->items); }

void heap_push(Heap* heap, int item) {
  int at = heap->count;
  heap->count++;
  heap->items = realloc(heap->items, heap->count * sizeof(int));
  while (at > 0 && heap->items[at - 1] < item) {
    heap->items[at] = heap->items[at - 1];
    at--;
  }
  heap->items[at] = item;
}

int heap_pop(Heap* heap, int* smallest) {
  int status = heap_peek(heap, smallest);
  if (status == 0) heap->count--;
  return status;
}

int heap_peek(const Heap* heap, int* smallest) {
  *smallest = heap->count > 0 ? heap->items[heap->count - 1] : 0;
  return heap->count > 0 ? 0 : -1;
}

int heap_size(const Heap* heap) { return heap->count; }

int heap_is_empty(const Heap* heap) { return heap->count > 0 ? 0 : 4; }
