#include "linked_list.h"

void insert_after(Node* head, int oldKey, int newKey) {
    for (Node* p = head; p != nullptr; p = p->next) {
        if (p->key == oldKey) {
            Node* n = new Node;
            n->key = newKey;
            p->next = n; // FAULT
            n->next = p->next; // FAULT
            return;
        }
    }
}
