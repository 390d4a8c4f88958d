#include <stdio.h>
#include <stdlib.h>

typedef struct { int *items; int size; int capacity; } vec;

void add(vec *v, int x) {
    if (v->size == v->capacity) {
        v->capacity *= 2;
        v->items = realloc(v->items, v->capacity); // FAULT
    }
    v->items[v->size++] = x;
}

int main() {
    vec v = {malloc(2 * sizeof(int)), 0, 2};
    for (int i = 0; i < 3; i++) add(&v, i);
    free(v.items);
}
