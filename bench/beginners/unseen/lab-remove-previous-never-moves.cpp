#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    Node* prev = head;
    Node* cur = head;
    while (cur != nullptr && cur->key != oldKey) { // FAULT
        cur = cur->next; // FAULT
    }
    if (cur == nullptr) return;
    if (cur == head) head = head->next;
    else prev->next = cur->next;
    delete cur;
}
