#include "heap.h"

#include <stdlib.h>

static void swap(int* items, int i, int j) {
  int item = items[i];
  items[i] = items[j];
  items[j] = item;
}

static void sift_down(Heap* heap, int at) {
  while (2 * at + 1 < heap->count) {
    int child = 2 * at + 1;
    if (child + 1 < heap->count && heap->items[child + 1] < heap->items[child]) child++;
    if (heap->items[at] <= heap->items[child]) return;
    swap(heap->items, at, child);
    at = child;
  }
}

void heap_init(Heap* heap) {
  heap->capacity = 4;
  heap->items = malloc(heap->capacity * sizeof(int));
  heap->count = 0;
}

void heap_init_from(Heap* heap, const int* items, int count) {
  heap->capacity = count + 1;
  heap->items = malloc(heap->capacity * sizeof(int));
  heap->count = count;
  for (int i = 0; i < count; i++) heap->items[i] = items[i];
  for (int i = count / 2 - 1; i >= 0; i--) sift_down(heap, i);
}

void heap_dispose(Heap* heap) { free(heap->items); }

void heap_push(Heap* heap, int item) {
  if (heap->count == heap->capacity) {
    heap->capacity *= 2;
    heap->items = realloc(heap->items, heap->capacity * sizeof(int));
  }
  int at = heap->count;
  heap->items[at] = item;
  heap->count++;
  while (at > 0 && heap->items[at] < heap->items[(at - 1) / 2]) {
    swap(heap->items, at, (at - 1) / 2);
    at = (at - 1) / 2;
  }
}

int heap_pop(Heap* heap, int* smallest) {
  if (heap->count == 0) return -1;
  *smallest = heap->items[0];
  heap->count--;
  heap->items[0] = heap->items[heap->count];
  sift_down(heap, 0);
  return 0;
}

int heap_peek(const Heap* heap, int* smallest) {
  if (heap->count == 0) return -1;
  *smallest = heap->items[0];
  return 0;
}

int heap_size(const Heap* heap) { return heap->count; }

int heap_is_empty(const Heap* heap) { return heap->count == 0; }
