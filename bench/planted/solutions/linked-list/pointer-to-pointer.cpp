#include "linked_list.h"

void delete_last_element(Node*& head) {
  if (!head) return;
  Node** link = &head;
  while ((*link)->next) link = &(*link)->next;
  delete *link;
  *link = nullptr;
}

void remove(Node*& head, int oldKey) {
  Node** link = &head;
  while (*link && (*link)->key != oldKey) link = &(*link)->next;
  if (!*link) return;
  Node* gone = *link;
  *link = gone->next;
  delete gone;
}

void insert_after(Node* head, int oldKey, int newKey) {
  while (head && head->key != oldKey) head = head->next;
  if (head) head->next = new Node(newKey, head->next);
}

Node* interleave(Node* list1, Node* list2) {
  Node* result = nullptr;
  Node** end = &result;
  for (int turn = 0; list1 || list2; turn++) {
    Node** source = turn % 2 == 0 ? &list1 : &list2;
    if (!*source) continue;
    *end = new Node((*source)->key, nullptr);
    end = &(*end)->next;
    *source = (*source)->next;
  }
  return result;
}
