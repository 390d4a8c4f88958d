#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int x; struct Node *next; } Node;

Node *reverse(Node *head) {
    Node *prev = NULL;
    while (head != NULL) { // FAULT
        head->next = prev; // FAULT
        prev = head;
        head = head->next; // FAULT
    }
    return prev;
}

int main() {
    Node *list = NULL;
    for (int i = 0; i < 3; i++) {
        Node *n = malloc(sizeof(Node));
        n->x = i;
        n->next = list;
        list = n;
    }
    list = reverse(list);
    while (list != NULL) {
        Node *n = list;
        list = list->next;
        free(n);
    }
}
