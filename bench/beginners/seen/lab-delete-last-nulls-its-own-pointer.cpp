#include "linked_list.h"

void delete_last_element(Node*& head) {
    if (head == NULL) return;
    Node* last = head;
    while (last->next != NULL) {
        last = last->next;
    }
    delete last; // FAULT
    last = NULL; // FAULT
}
