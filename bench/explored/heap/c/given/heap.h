#ifndef HEAP_H
#define HEAP_H

/* A priority queue of numbers that gives the smallest first. Students may use the fields as they like. */
typedef struct {
  int* items;
  int count;
  int capacity;
} Heap;

void heap_init(Heap* heap);
/* Starts a heap with these items. */
void heap_init_from(Heap* heap, const int* items, int count);
void heap_dispose(Heap* heap);

void heap_push(Heap* heap, int item);
/* Each stores the smallest item and returns 0, or returns -1 if the heap is empty. */
int heap_pop(Heap* heap, int* smallest);
int heap_peek(const Heap* heap, int* smallest);
int heap_size(const Heap* heap);
int heap_is_empty(const Heap* heap);

#endif
