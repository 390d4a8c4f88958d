#include "linked_list.h"

Node* interleave(Node* list1, Node* list2) {
    Node* result = nullptr;
    while (list1 || list2) {
        if (list1) {
            Node* n = new Node(list1->key, nullptr);
            if (result) result->next = n;
            result = n; // FAULT
            list1 = list1->next;
        }
        if (list2) {
            Node* n = new Node(list2->key, nullptr);
            if (result) result->next = n;
            result = n; // FAULT
            list2 = list2->next;
        }
    }
    return result; // FAULT
}
