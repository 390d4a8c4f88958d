#include "stack.h"

#include <stdio.h>
#include <stdlib.h>

Stack::~Stack() {
  while (top) {
    Node* next = top->next;
    delete top;
    top = next;
  }
}

void Stack::push(int value) {
  top = new Node{value, top};
}

int Stack::pop() {
  Node* old = top;
  int value = old->value;
  top = old->next;
  delete old;
  return value;
}

int Stack::peek() const {
  return top ? top->value : -1;
}

int Stack::size() const {
  int count = 0;
  for (Node* node = top; node; node = node->next) count++;
  return count;
}

int Stack::sum() const {
  int total = 0;
  for (Node* node = top; node; node = node->next) total += node->value;
  return total;
}
