#include "linked_list.h"

void insert_after(Node* head, int oldKey, int newKey) {
    while (head != nullptr) {
        if (head->key == oldKey) {
            Node* temp = new Node;
            temp->key = newKey;
            temp->next = nullptr; // FAULT
            head->next = temp; // FAULT
            return;
        }
        head = head->next;
    }
}
