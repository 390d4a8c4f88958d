#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    Node* cur = new Node; // FAULT
    Node* prev = new Node; // FAULT
    cur = head;
    prev = NULL;
    while (cur != NULL) {
        if (cur->key == oldKey) {
            if (prev == NULL) head = cur->next;
            else prev->next = cur->next;
            delete cur;
            break;
        }
        prev = cur;
        cur = cur->next;
    }
}
