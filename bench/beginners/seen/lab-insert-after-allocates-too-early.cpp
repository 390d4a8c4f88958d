#include "linked_list.h"

void insert_after(Node* head, int oldKey, int newKey) {
    Node* fresh = new Node(newKey, nullptr); // FAULT
    Node* cur = head;
    while (cur != nullptr) {
        if (cur->key == oldKey) {
            fresh->next = cur->next;
            cur->next = fresh;
            return;
        }
        cur = cur->next;
    } // FAULT
} // FAULT
