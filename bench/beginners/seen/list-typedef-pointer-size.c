#include <stdio.h>
#include <stdlib.h>

typedef struct cell *List;
struct cell { double weight; int id; List next; };

List cons(int id, double weight, List rest) {
    List l = malloc(sizeof(List)); // FAULT
    l->weight = weight;
    l->id = id;
    l->next = rest;
    return l;
}

int main() {
    List l = cons(1, 2.5, NULL);
    printf("%d\n", l->id);
    free(l);
}
