#include <stdio.h>
#include <stdlib.h>

typedef struct node { int val; struct node *next; } node;

void push(node *head, int val) { // FAULT
    node *n = malloc(sizeof(node));
    n->val = val;
    n->next = head;
    head = n; // FAULT
}

int main(void) {
    node *list = NULL;
    push(list, 1); // FAULT
    push(list, 2); // FAULT
    while (list) {
        node *next = list->next;
        printf("%d\n", list->val);
        free(list);
        list = next;
    }
    return 0;
}
