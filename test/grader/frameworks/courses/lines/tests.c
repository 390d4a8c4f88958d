#include <stdio.h>
#include <stdlib.h>

#include "stack.h"

static int passed;

static void check(const char* name, int is_right) {
  printf("%s: %s\n", name, is_right ? "PASS" : "FAIL");
  passed += is_right;
}

static void test_push(void) {
  Node* top = NULL;
  push(&top, 7);
  check("push", peek(top) == 7);
  clear(&top);
}

static void test_pop(void) {
  Node* top = NULL;
  push(&top, 1);
  push(&top, 2);
  check("pop", pop(&top) == 2);
  clear(&top);
}

static void test_sum(void) {
  Node* top = NULL;
  push(&top, 3);
  push(&top, 4);
  check("sum", sum(top) == 7);
  clear(&top);
}

static void test_peek(void) {
  Node* top = NULL;
  check("peek", peek(top) == -1);
  clear(&top);
}

static void test_size(void) {
  Node* top = NULL;
  push(&top, 4321);
  check("size", size(top) == 1);
  clear(&top);
}

int main(void) {
  test_push();
  test_pop();
  test_sum();
  test_peek();
  test_size();
  printf("%d of 5 tests passed\n", passed);
  exit(passed != 5);
}
