#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include "doctest.h"
#include "stack.h"

TEST_CASE("push, then look [weight=5]") {
  Stack stack;
  stack.push(7);
  REQUIRE(stack.peek() == 7);
}

TEST_CASE("pop takes the last") {
  Stack stack;
  stack.push(1);
  stack.push(2);
  REQUIRE(stack.pop() == 2);
}

TEST_CASE("sum of two") {
  Stack stack;
  stack.push(3);
  stack.push(4);
  REQUIRE(stack.sum() == 7);
}

TEST_CASE("peek when empty") {
  Stack stack;
  REQUIRE(stack.peek() == -1);
}

TEST_CASE("size of one") {
  Stack stack;
  stack.push(4321);
  REQUIRE(stack.size() == 1);
}
