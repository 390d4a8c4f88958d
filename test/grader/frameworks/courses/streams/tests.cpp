#include <iostream>
#include <string>

#include "stack.h"
using namespace std;

static void report(const string& name, int found, int expected) {
  cout << (found == expected ? "[PASSED] " : "[FAILED] ") << name;
  if (found != expected) cout << " (expected " << expected << ", got " << found << ")";
  cout << endl;
}

static void test_push() {
  Stack stack;
  stack.push(7);
  report("push", stack.peek(), 7);
}

static void test_pop() {
  Stack stack;
  stack.push(1);
  stack.push(2);
  report("pop", stack.pop(), 2);
}

static void test_sum() {
  Stack stack;
  stack.push(3);
  stack.push(4);
  report("sum", stack.sum(), 7);
}

static void test_peek() {
  Stack stack;
  report("peek", stack.peek(), -1);
}

static void test_size() {
  Stack stack;
  stack.push(4321);
  report("size", stack.size(), 1);
}

int main() {
  test_push();
  test_pop();
  test_sum();
  test_peek();
  test_size();
}
