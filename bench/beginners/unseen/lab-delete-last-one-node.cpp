#include "linked_list.h"

void delete_last_element(Node*& head) {
    if (head == nullptr) // FAULT
        return; // FAULT
    Node* p = head; // FAULT
    while (p->next->next != nullptr) // FAULT
        p = p->next;
    delete p->next;
    p->next = nullptr;
}
