#include "linked_list.h"

Node* interleave(Node* list1, Node* list2) {
    if (list1 == nullptr) {
        return list2; // FAULT
    }
    Node* first = new Node(list1->key, nullptr);
    first->next = interleave(list2, list1->next);
    return first;
}
