#include <stdio.h>
#include <stdlib.h>

struct seat { int number; struct seat *next; };

int main() {
    struct seat *first = malloc(sizeof(struct seat));
    struct seat *second = malloc(sizeof(struct seat));
    first->number = 1;
    second->number = 2;
    first->next = second;
    second->next = first;
    struct seat *s = first;
    for (int i = 0; i <= 2; i++) { // FAULT
        struct seat *next = s->next;
        free(s);
        s = next;
    }
    return 0;
}
