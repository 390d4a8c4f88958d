#include <stddef.h>

#include "stack.h"
#include "unity.h"

void setUp(void) {}
void tearDown(void) {}

static void test_push(void) {
  Node* top = NULL;
  push(&top, 7);
  TEST_ASSERT_EQUAL_INT(7, peek(top));
  clear(&top);
}

static void test_pop(void) {
  TEST_IGNORE();  // Delete this line to run the test.
  Node* top = NULL;
  push(&top, 1);
  push(&top, 2);
  TEST_ASSERT_EQUAL_INT(2, pop(&top));
  clear(&top);
}

static void test_sum(void) {
  TEST_IGNORE();  // Delete this line to run the test.
  Node* top = NULL;
  push(&top, 3);
  push(&top, 4);
  TEST_ASSERT_EQUAL_INT(7, sum(top));
  clear(&top);
}

static void test_peek(void) {
  TEST_IGNORE();  // Delete this line to run the test.
  Node* top = NULL;
  TEST_ASSERT_EQUAL_INT(-1, peek(top));
  clear(&top);
}

static void test_size(void) {
  TEST_IGNORE();  // Delete this line to run the test.
  Node* top = NULL;
  push(&top, 4321);
  TEST_ASSERT_EQUAL_INT(1, size(top));
  clear(&top);
}

static void test_not_written(void) {
  TEST_IGNORE();
}

int main(void) {
  UNITY_BEGIN();
  RUN_TEST(test_push);
  RUN_TEST(test_pop);
  RUN_TEST(test_sum);
  RUN_TEST(test_peek);
  RUN_TEST(test_size);
  RUN_TEST(test_not_written);
  return UNITY_END();
}
