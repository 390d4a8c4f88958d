#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    if (!head) return;
    if (head->key == oldKey) {
        Node* t = head;
        head = t->next;
        delete t;
        return;
    }
    for (Node* p = head; p->next; p = p->next) {
        if (p->next->key == oldKey) {
            p->next = p->next->next; // FAULT
            delete p->next; // FAULT
            return;
        }
    }
}
