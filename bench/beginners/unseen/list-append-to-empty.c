#include <stdio.h>
#include <stdlib.h>

struct node { int data; struct node *next; };

struct node *append(struct node *head, int data) {
    struct node *n = malloc(sizeof(struct node));
    n->data = data;
    n->next = NULL; // FAULT
    struct node *last = head; // FAULT
    while (last->next != NULL) // FAULT
        last = last->next;
    last->next = n;
    return head;
}

int main() {
    struct node *head = append(NULL, 5);
    printf("%d\n", head->data);
    free(head);
}
