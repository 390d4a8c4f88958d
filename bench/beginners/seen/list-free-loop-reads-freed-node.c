#include <stdio.h>
#include <stdlib.h>

struct node { int data; struct node *next; };

int main() {
    struct node *head = NULL, *p;
    for (int i = 0; i < 4; i++) {
        p = malloc(sizeof(struct node));
        p->data = i;
        p->next = head;
        head = p;
    }
    for (p = head; p != NULL; p = p->next) { // FAULT
        free(p); // FAULT
    }
    return 0;
}
