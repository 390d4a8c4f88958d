#include "linked_list.h"

void insert_after(Node* head, int oldKey, int newKey) {
    if (head == nullptr) return;
    Node* cur = head;
    while (cur->next != nullptr && cur->key != oldKey) { // FAULT
        cur = cur->next;
    } // FAULT
    Node* added = new Node(newKey, cur->next); // FAULT
    cur->next = added;
}
