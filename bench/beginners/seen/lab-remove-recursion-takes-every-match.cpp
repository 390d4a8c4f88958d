#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    if (head == nullptr) return;
    if (head->key == oldKey) {
        Node* temp = head;
        head = head->next;
        delete temp; // FAULT
        remove(head, oldKey); // FAULT
    } else {
        remove(head->next, oldKey);
    }
}
