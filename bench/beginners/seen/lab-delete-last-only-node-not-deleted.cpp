#include "linked_list.h"

void delete_last_element(Node*& head) {
    if (head == nullptr || head->next == nullptr) { // FAULT
        head = nullptr; // FAULT
        return;
    }
    Node* second = head;
    while (second->next->next) second = second->next;
    delete second->next;
    second->next = nullptr;
}
