#ifndef STACK_H
#define STACK_H

typedef struct Node {
  int value;
  struct Node* next;
} Node;

void push(Node** top, int value);
int pop(Node** top);
int peek(const Node* top);
int size(const Node* top);
int sum(const Node* top);
void clear(Node** top);

#endif
