#include "linked_list.h"

void delete_last_element(Node*& head) {
    if (head == nullptr) return;
    if (head->next = nullptr) { // FAULT
        delete head;
        head = nullptr;
    } else {
        delete_last_element(head->next);
    }
}
