#include <stdio.h>
#include <stdlib.h>

struct item { int n; struct item *next; };

struct item *create(int n) {
    struct item *it = malloc(sizeof *it); // FAULT
    it->n = n; // FAULT
    return it; // FAULT
}

int main() {
    struct item *first = create(1);
    first->next = create(2);
    struct item *it = first;
    while (it != NULL) {
        printf("%d ", it->n);
        struct item *old = it;
        it = it->next;
        free(old);
    }
    return 0;
}
