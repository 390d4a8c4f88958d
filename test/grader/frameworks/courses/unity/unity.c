#include "unity.h"

struct UnityState Unity;

void UnityAssertEqualNumber(int expected, int actual, int line) {
  char text[200];
  if (expected == actual) return;
  snprintf(text, sizeof text, "%s:%d:%s:FAIL: Expected %d Was %d\n", Unity.TestFile, line, Unity.CurrentTestName, expected, actual);
  for (const char* letter = text; *letter; letter++) UNITY_OUTPUT_CHAR(*letter);
  Unity.CurrentTestFailed = 1;
  longjmp(Unity.AbortFrame, 1);
}

void UnityConcludeTest(void) {
  Unity.TestFailures += Unity.CurrentTestFailed;
  Unity.CurrentTestFailed = Unity.CurrentTestIgnored = 0;
}

void UnityDefaultTestRun(void (*test)(void), const char* name) {
  Unity.CurrentTestName = name;
  if (setjmp(Unity.AbortFrame) == 0) setUp(), test();
  tearDown();
  UnityConcludeTest();
}
