#include "deque.h"

Deque::Deque() : head(nullptr), tail(nullptr), count(0) {}

Deque::~Deque() {
  while (head) {
    Node* gone = head;
    head = head->next;
    delete gone;
  }
}

void Deque::pushFront(int value) {
  head = new Node{value, nullptr, head};
  if (head->next) head->next->previous = head;
  else tail = head;
  count += 1;
}

void Deque::pushBack(int value) {
  tail = new Node{value, tail, nullptr};
  if (tail->previous) tail->previous->next = tail;
  else head = tail;
  count += 1;
}

int Deque::popFront() {
  int value = head->value;
  unlink(head);
  return value;
}

int Deque::popBack() {
  int value = tail->value;
  unlink(tail);
  return value;
}

void Deque::unlink(Node* node) {
  Node* left = node->previous;
  Node* right = node->next;
  if (left) left->next = right;
  if (right) right->previous = left;
  if (node == head) head = right;
  if (node == tail) tail = left;
  count -= 1;
  delete node;
}

void Deque::removeDuplicates() {
  Node* node = head;
  while (node) {
    Node* following = node->next;
    Node* earlier = head;
    while (earlier->value != node->value) earlier = earlier->next;
    if (earlier != node) unlink(node);
    node = following;
  }
}

void Deque::reverse() {
  Node* left = head;
  Node* right = tail;
  for (int i = 0; i < count / 2; i++) {
    int value = left->value;
    left->value = right->value;
    right->value = value;
    left = left->next;
    right = right->previous;
  }
}

int Deque::largest() const {
  int best = head->value;
  for (Node* node = head->next; node; node = node->next) {
    if (node->value > best) best = node->value;
  }
  return best;
}

void Deque::removeEnds() {
  if (count > 0) popFront();
  if (count > 0) popBack();
}

void Deque::rotate(int steps) {
  if (count < 2) return;
  for (int i = 0; i < steps % count; i++) {
    Node* moved = head;
    head = moved->next;
    head->previous = nullptr;
    moved->previous = tail;
    moved->next = nullptr;
    tail->next = moved;
    tail = moved;
  }
}
