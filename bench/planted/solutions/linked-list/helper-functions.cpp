#include "linked_list.h"

static int lengthOf(Node* head) {
  int length = 0;
  while (head != nullptr) {
    length++;
    head = head->next;
  }
  return length;
}

static Node* nodeAt(Node* head, int index) {
  for (int i = 0; i < index; i++) head = head->next;
  return head;
}

static int indexOf(Node* head, int key) {
  int index = 0;
  for (Node* node = head; node != nullptr; node = node->next) {
    if (node->key == key) return index;
    index++;
  }
  return -1;
}

static void removeAt(Node*& head, int index) {
  Node* gone = nodeAt(head, index);
  if (index == 0) head = gone->next;
  else nodeAt(head, index - 1)->next = gone->next;
  delete gone;
}

void delete_last_element(Node*& head) {
  int length = lengthOf(head);
  if (length > 0) removeAt(head, length - 1);
}

void remove(Node*& head, int oldKey) {
  int index = indexOf(head, oldKey);
  if (index >= 0) removeAt(head, index);
}

void insert_after(Node* head, int oldKey, int newKey) {
  int index = indexOf(head, oldKey);
  if (index < 0) return;
  Node* node = nodeAt(head, index);
  node->next = new Node(newKey, node->next);
}

Node* interleave(Node* list1, Node* list2) {
  int length1 = lengthOf(list1);
  int length2 = lengthOf(list2);
  int longest = length1 > length2 ? length1 : length2;
  Node* result = nullptr;
  for (int i = longest - 1; i >= 0; i--) {
    if (i < length2) result = new Node(nodeAt(list2, i)->key, result);
    if (i < length1) result = new Node(nodeAt(list1, i)->key, result);
  }
  return result;
}
