#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    if (head == nullptr) { // FAULT
        return;
    } // FAULT
    Node* prev = head; // FAULT
    Node* cur = head->next; // FAULT
    while (cur != nullptr) {
        if (cur->key == oldKey) {
            prev->next = cur->next;
            delete cur;
            return;
        }
        prev = cur;
        cur = cur->next;
    }
}
