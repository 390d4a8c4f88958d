#include <stdio.h>
#include <stdlib.h>

#define SIZE 7
struct entry { int key; struct entry *next; };

int contains(struct entry **table, int key) {
    for (struct entry *e = table[key % SIZE]; e != NULL; e = e->next)
        if (e->key == key) return 1;
    return 0;
}

int main() {
    struct entry **table = malloc(SIZE * sizeof(struct entry *)); // FAULT
    printf("%d\n", contains(table, 10));
    free(table);
}
