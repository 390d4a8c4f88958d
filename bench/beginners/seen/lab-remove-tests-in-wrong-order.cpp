#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    Node* temp = head;
    Node* before = nullptr;
    while (temp->key != oldKey && temp != nullptr) { // FAULT
        before = temp;
        temp = temp->next;
    }
    if (temp == nullptr) return;
    if (before == nullptr) head = temp->next;
    else before->next = temp->next;
    delete temp;
}
