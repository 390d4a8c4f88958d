#include "linked_list.h"

void insert_after(Node* head, int oldKey, int newKey) {
    if (head == NULL) return;
    Node* cur = head;
    while (cur->next != NULL) { // FAULT
        if (cur->key == oldKey) {
            cur->next = new Node(newKey, cur->next);
            break;
        }
        cur = cur->next;
    }
}
