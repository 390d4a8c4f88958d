#include "linked_list.h"

void delete_last_element(Node*& head) {
    if (head == nullptr) return;
    if (head->next == nullptr) {
        delete head;
        head = nullptr;
        return;
    }
    while (head->next->next != nullptr) {
        head = head->next; // FAULT
    }
    delete head->next;
    head->next = nullptr;
}
