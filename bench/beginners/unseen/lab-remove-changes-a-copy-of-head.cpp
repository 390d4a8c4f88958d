#include "linked_list.h"

void remove(Node*& head, int oldKey) {
    Node* current = head;
    if (current == NULL) return;
    if (current->key == oldKey) {
        Node* temp = current;
        current = current->next; // FAULT
        delete temp;
        return;
    }
    while (current->next != NULL) {
        if (current->next->key == oldKey) {
            Node* temp = current->next;
            current->next = temp->next;
            delete temp;
            return;
        }
        current = current->next;
    }
}
