#include "linked_list.h"

Node* interleave(Node* list1, Node* list2) {
    Node dummy(0, nullptr);
    Node* tail = &dummy;
    while (list1 != nullptr && list2 != nullptr) { // FAULT
        tail->next = new Node(list1->key, nullptr);
        tail = tail->next;
        tail->next = new Node(list2->key, nullptr);
        tail = tail->next;
        list1 = list1->next;
        list2 = list2->next;
    } // FAULT
    return dummy.next; // FAULT
}
