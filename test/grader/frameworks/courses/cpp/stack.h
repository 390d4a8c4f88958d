#pragma once

class Stack {
 public:
  ~Stack();
  void push(int value);
  int pop();
  int peek() const;
  int size() const;
  int sum() const;

 private:
  struct Node {
    int value;
    Node* next;
  };
  Node* top = nullptr;
};
