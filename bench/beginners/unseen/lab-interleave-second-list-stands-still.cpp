#include "linked_list.h"

Node* interleave(Node* list1, Node* list2) {
    Node* head = nullptr;
    Node** link = &head;
    while (list1 != nullptr || list2 != nullptr) {
        if (list1 != nullptr) {
            *link = new Node(list1->key, nullptr);
            link = &(*link)->next;
            list1 = list1->next;
        }
        if (list2 != nullptr) {
            *link = new Node(list2->key, nullptr);
            link = &(*link)->next; // FAULT
            list2->next; // FAULT
        }
    }
    return head;
}
