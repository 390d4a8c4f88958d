#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    if (head == nullptr) return;
    if (head->key == oldKey) {
        delete head; // FAULT
        head = head->next; // FAULT
        return;
    }
    Node* cur = head;
    while (cur->next != nullptr && cur->next->key != oldKey) cur = cur->next;
    if (cur->next == nullptr) return;
    Node* old = cur->next;
    cur->next = old->next;
    delete old;
}
