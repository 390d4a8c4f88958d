#include "linked_list.h"

void delete_last_element(Node*& head) {
  if (head == nullptr) {
    return;
  }
  if (head->next == nullptr) {
    delete head;
    head = nullptr;
  } else {
    delete_last_element(head->next);
  }
}

void remove(Node*& head, int oldKey) {
  if (head == nullptr) {
    return;
  }
  if (head->key == oldKey) {
    Node* rest = head->next;
    delete head;
    head = rest;
    return;
  }
  remove(head->next, oldKey);
}

void insert_after(Node* head, int oldKey, int newKey) {
  if (head == nullptr) {
    return;
  }
  if (head->key != oldKey) {
    insert_after(head->next, oldKey, newKey);
    return;
  }
  Node* added = new Node;
  added->key = newKey;
  added->next = head->next;
  head->next = added;
}

Node* interleave(Node* list1, Node* list2) {
  if (list1 == nullptr && list2 == nullptr) {
    return nullptr;
  }
  if (list1 == nullptr) {
    return interleave(list2, list1);
  }
  Node* first = new Node(list1->key, nullptr);
  first->next = interleave(list2, list1->next);
  return first;
}
