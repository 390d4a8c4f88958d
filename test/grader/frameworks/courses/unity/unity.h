/* Unity is not a Debian package. This is a small imitation, with the names and the report that the adapter relies on. */
#ifndef UNITY_H
#define UNITY_H
#include <setjmp.h>
#include <stdio.h>

#define UNITY_OUTPUT_CHAR(letter) putchar(letter)

extern struct UnityState {
  const char *TestFile, *CurrentTestName;
  int CurrentTestFailed, CurrentTestIgnored, TestFailures;
  jmp_buf AbortFrame;
} Unity;

void setUp(void);
void tearDown(void);
void UnityDefaultTestRun(void (*test)(void), const char* name);
void UnityAssertEqualNumber(int expected, int actual, int line);

#define UNITY_BEGIN() (Unity.TestFile = __FILE__)
#define UNITY_END() Unity.TestFailures
#define RUN_TEST(test) UnityDefaultTestRun(test, #test)
#define TEST_IGNORE() (Unity.CurrentTestIgnored = 1, longjmp(Unity.AbortFrame, 1))
#define TEST_ASSERT_EQUAL_INT(expected, actual) UnityAssertEqualNumber(expected, actual, __LINE__)

#endif
