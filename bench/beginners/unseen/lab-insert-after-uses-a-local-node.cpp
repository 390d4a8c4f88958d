#include "linked_list.h"

void insert_after(Node* head, int oldKey, int newKey) {
    Node* p = head;
    while (p != nullptr && p->key != oldKey) p = p->next;
    if (p == nullptr) return;
    Node added(newKey, p->next); // FAULT
    p->next = &added; // FAULT
}
