#include "stack.h"

#include <stdio.h>
#include <stdlib.h>

void push(Node** top, int value) {
  Node* node = malloc(sizeof *node);
  node->value = value;
  node->next = *top;
  *top = node;
}

int pop(Node** top) {
  Node* old = *top;
  int value = old->value;
  *top = old->next;
  free(old);
  return value;
}

int peek(const Node* top) {
  return top ? top->value : -1;
}

int size(const Node* top) {
  return top ? 1 + size(top->next) : 0;
}

int sum(const Node* top) {
  return top ? top->value + sum(top->next) : 0;
}

void clear(Node** top) {
  while (*top) {
    Node* next = (*top)->next;
    free(*top);
    *top = next;
  }
}
