#include <gtest/gtest.h>

#include "stack.h"

TEST(StackTest, Push) {
  Stack stack;
  stack.push(7);
  ASSERT_EQ(stack.peek(), 7);
}

TEST(StackTest, Pop) {
  Stack stack;
  stack.push(1);
  stack.push(2);
  ASSERT_EQ(stack.pop(), 2);
}

TEST(StackTest, Sum) {
  Stack stack;
  stack.push(3);
  stack.push(4);
  ASSERT_EQ(stack.sum(), 7);
}

TEST(StackTest, Peek) {
  Stack stack;
  ASSERT_EQ(stack.peek(), -1);
}

TEST(StackTest, Size) {
  Stack stack;
  stack.push(4321);
  ASSERT_EQ(stack.size(), 1);
}

TEST(StackTest, NotThisYear) {
  GTEST_SKIP();
}
