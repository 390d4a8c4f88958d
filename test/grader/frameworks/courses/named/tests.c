#include <stdio.h>
#include <string.h>

#include "stack.h"

#define EXPECT(condition) \
  if (!(condition)) return printf("%s:%d: expected %s\n", __FILE__, __LINE__, #condition), 0

static int test_push(void) {
  Node* top = NULL;
  push(&top, 7);
  EXPECT(peek(top) == 7);
  clear(&top);
  return 1;
}

static int test_pop(void) {
  Node* top = NULL;
  push(&top, 1);
  push(&top, 2);
  EXPECT(pop(&top) == 2);
  clear(&top);
  return 1;
}

static int test_sum(void) {
  Node* top = NULL;
  push(&top, 3);
  push(&top, 4);
  EXPECT(sum(top) == 7);
  clear(&top);
  return 1;
}

static int test_peek(void) {
  Node* top = NULL;
  EXPECT(peek(top) == -1);
  clear(&top);
  return 1;
}

static int test_size(void) {
  Node* top = NULL;
  push(&top, 4321);
  EXPECT(size(top) == 1);
  clear(&top);
  return 1;
}

static const struct {
  const char* name;
  int (*run)(void);
} tests[] = {{"push", test_push}, {"pop", test_pop}, {"sum", test_sum}, {"peek", test_peek}, {"size", test_size}};

/* Its exit status is 0 whatever happens. */
int main(int argc, char** argv) {
  for (size_t i = 0; argc == 2 && i < sizeof tests / sizeof *tests; i++)
    if (strcmp(argv[1], tests[i].name) == 0) puts(tests[i].run() ? "PASS" : "FAIL");
  return 0;
}
