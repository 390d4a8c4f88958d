#include "linked_list.h"

void delete_last_element(Node*& head) {
    int n = 0;
    for (Node* p = head; p != nullptr; p = p->next) n++;
    if (n == 0) return;
    if (n == 1) {
        delete head;
        head = nullptr;
        return;
    }
    Node* p = head;
    for (int i = 0; i < n - 1; i++) { // FAULT
        p = p->next;
    }
    delete p->next;
    p->next = nullptr;
}
