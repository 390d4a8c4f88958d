#include <stdio.h>
#include <stdlib.h>

#define N 5

void insert(int *table, int key) {
    int i = key % N;
    while (table[i] != 0) {
        i++; // FAULT
    }
    table[i] = key;
}

int main() {
    int *table = calloc(N, sizeof(int));
    insert(table, 4);
    insert(table, 9);
    free(table);
}
