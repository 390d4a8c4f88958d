// Small courses, each with some of the habits of real ones. `wrong` is a student's version of the submitted files.
export const header = `typedef struct Node { int value; struct Node* next; } Node;
Node* push(Node* head, int value);
int sum(const Node* head);
void destroy(Node* head);
`;
export const list = `#include <stdlib.h>
#include "list.h"
Node* push(Node* head, int value) {
  Node* node = malloc(sizeof *node);
  if (!node) return head;
  node->value = value;
  node->next = head;
  return node;
}
int sum(const Node* head) { return head ? head->value + sum(head->next) : 0; }
void destroy(Node* head) { if (head) { destroy(head->next); free(head); } }
`;
export const wrongSum = list.replace("head->value + sum(head->next)", "head->value");
export const main = (body, before = "") =>
  `#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include "list.h"\n${before}\nint main(int count, char** words) {\n${body}\n}\n`;
const sums = (from) => `  Node* head = NULL;
  for (int value; fscanf(${from}, "%d", &value) == 1;) head = push(head, value);
  int total = sum(head);
  destroy(head);`;
const asserts = (check) => main(`  Node* head = push(push(NULL, 1), 2);\n  assert(${check});\n  destroy(head);`);

export const courses = {
  "several programs, a macro that differs, and a harness that renames malloc": {
    submit: ["src/list.c"],
    files: {
      "include/list.h": header,
      "src/list.c": list,
      "solution/list.c": list,
      "tests/test_push.c": main(
        `  Node* head = push(NULL, FIRST);\n  assert(head->value == FIRST);\n  destroy(head);\n  puts("All tests passed");`,
      ),
      "tests/test_sum.c": asserts("sum(head) == 3"),
      "tests/harness.h": "#include <stdlib.h>\nvoid* scarce(size_t size);\n#define malloc scarce\n",
      "tests/test_full.c": main(
        "  Node* head = push(push(NULL, 1), 2);\n  assert(!head->next);\n  destroy(head);",
        "void* scarce(size_t size) { static int calls; return calls++ ? NULL : malloc(size); }",
      ),
      "tests/test_empty.c": main("  assert(sum(NULL) == 0);"),
      "demo.c": main('  printf("%d\\n", sum(NULL));'),
      Makefile: `CC = /usr/bin/gcc
CFLAGS = -std=c11 -Wall -Werror -O2 -g -Iinclude
all: demo
demo: demo.c list.o
\t$(CC) $(CFLAGS) -o $@ $^
list.o: src/list.c
\t$(CC) $(CFLAGS) -c $<
liblist.a: list.o
\tar rcs $@ $^
test: liblist.a
\tfor n in 1 99; do $(CC) $(CFLAGS) -DFIRST=$$n tests/test_push.c src/list.c -o push && ./push; done
\t$(CC) $(CFLAGS) tests/test_sum.c -L. -llist -o test_sum && valgrind -q ./test_sum
\t$(CC) $(CFLAGS) -include tests/harness.h -c src/list.c -o scarce.o
\t$(CC) $(CFLAGS) tests/test_full.c scarce.o -o test_full && ./test_full
\trm -f push test_sum test_full
memcheck:
\t$(CC) $(CFLAGS) -fsanitize=address -fno-common tests/test_sum.c src/list.c -o memcheck
test-solution:
\t$(CC) $(CFLAGS) tests/test_sum.c solution/list.c -o reference
submit:
\tfalse
`,
    },
    wrong: { "list.c": wrongSum },
    statuses: {
      "push-FIRST-1": "passed",
      "push-FIRST-99": "passed",
      test_sum: "crashed",
      test_full: "passed",
      test_empty: "passed",
    },
  },

  "inputs beside .exp files, no Makefile, and a solution that leaks": {
    submit: ["list.c"],
    files: {
      "list.h": header,
      "list.c": list.replace("free(head);", ""),
      "main.c": main(`${sums("stdin")}\n  printf("%d %.7f\\n", total, total / 3.0);`),
      "tests/one.in": "1\n",
      "tests/one.exp": "1 0.3333334\r\n",
      "tests/one.out": "left by a run\n",
      "tests/two.in": "1 2\n",
      "tests/two.exp": "3 1.0000000\n",
    },
    wrong: { "list.c": wrongSum },
    statuses: { one: "passed", two: "wrong-output" },
  },

  "a script that passes file names and compares a written file": {
    submit: ["list.c"],
    build: "sh grade.sh",
    files: {
      "list.h": header,
      "list.c": list,
      "main.c": main(
        `  FILE* in = fopen(words[1], "r");\n${sums("in")}\n  FILE* out = fopen(words[2], "wb");\n  fwrite(&total, sizeof total, 1, out);\n  fclose(in), fclose(out);`,
      ),
      "input/a.txt": "5\n",
      "input/b.txt": "5 250\n",
      "expected/a.bin": Uint8Array.of(5, 0, 0, 0),
      "expected/b.bin": Uint8Array.of(255, 0, 0, 0),
      "grade.sh":
        "cc main.c list.c -o total\nmkdir got\nfor t in a b; do ./total input/$t.txt got/$t.bin; cmp got/$t.bin expected/$t.bin; done\n",
    },
    wrong: { "list.c": wrongSum },
    statuses: { a: "passed", b: "wrong-output" },
  },

  "tests that an included Makefile appends to the student's file, and that print a time": {
    submit: ["list.c"],
    files: {
      "list.h": header,
      "list.c": list,
      "tests.txt": `#include <stdio.h>
#include <time.h>
int main(void) {
  Node* head = push(push(NULL, 1), 2);
  printf("sum %d\\ntook %ld ticks\\n", sum(head), (long)clock());
  destroy(head);
}
`,
      Makefile: "TEST = verify\nall:\ninclude course.mk\n",
      "course.mk": "$(TEST):\n\tcat list.c tests.txt > all.c\n\t$(CC) all.c -o tester\n\trm all.c\n\t./tester\n",
    },
    wrong: { "list.c": wrongSum },
    statuses: { tester: "wrong-output" },
  },

  "CMake, C tested from C++, and binary data that is found from the build folder": {
    submit: ["src"],
    files: {
      "include/list.h": header,
      "src/list.c": list,
      "data/values.bin": Uint8Array.of(0, 13, 10, 200),
      "tests/sums.cpp": `#include <cstdio>
extern "C" {
#include "list.h"
}
int main() {
  std::FILE* in = std::fopen("../data/values.bin", "rb");
  Node* head = nullptr;
  for (int byte; (byte = std::fgetc(in)) != EOF;) head = push(head, byte);
  std::fclose(in);
  const bool failed = sum(head) != 223;
  destroy(head);
  return failed;
}
`,
      "CMakeLists.txt": `cmake_minimum_required(VERSION 3.10)
project(list C CXX)
set(CMAKE_CXX_STANDARD 14)
add_library(list src/list.c)
target_include_directories(list PUBLIC include)
add_executable(sums tests/sums.cpp)
target_link_libraries(sums list)
enable_testing()
add_test(NAME sums COMMAND sums)
`,
    },
    wrong: { "src/list.c": wrongSum },
    statuses: { sums: "wrong-output" },
  },

  "GoogleTest, which CMake would download, with its main from a library": {
    submit: ["list.c"],
    files: {
      "list.h": header,
      "list.c": list,
      "list_test.cpp": `#include <gtest/gtest.h>
extern "C" {
#include "list.h"
}
TEST(Push, KeepsValue) { Node* head = push(nullptr, 4); EXPECT_EQ(head->value, 4); destroy(head); }
TEST(Sum, OfTwo) { Node* head = push(push(nullptr, 1), 2); EXPECT_EQ(sum(head), 3); destroy(head); }
`,
      "CMakeLists.txt": `cmake_minimum_required(VERSION 3.14)
project(list)
include(FetchContent)
FetchContent_Declare(googletest URL \${CMAKE_SOURCE_DIR}/not-downloaded.zip)
FetchContent_MakeAvailable(googletest)
add_executable(list_test list_test.cpp list.c)
target_link_libraries(list_test gtest_main)
`,
    },
    wrong: { "list.c": wrongSum },
    statuses: { "Push.KeepsValue": "passed", "Sum.OfTwo": "wrong-output" },
  },

  "a line for each check, and a test with its own timer": {
    submit: ["list.c"],
    files: {
      "list.h": header,
      "list.c": list,
      "checks.c": main(
        `  Node* head = push(push(NULL, 1), 2);\n  CHECK("push", head->value == 2);\n  CHECK("sum", sum(head) == 3);\n  destroy(head);`,
        '#define CHECK(name, ok) printf("%s: %s\\n", name, (ok) ? "PASS" : "FAIL")',
      ),
      "speed_test.c": main(
        "  clock_t start = clock();\n  for (int i = 0; i < 100000; i++) destroy(push(NULL, i));\n  return clock() - start > CLOCKS_PER_SEC / 20;",
        "#include <time.h>",
      ),
      Makefile: "all: checks speed_test\nchecks: checks.o list.o\nspeed_test: speed_test.o list.o\n",
    },
    wrong: { "list.c": wrongSum },
    statuses: { push: "passed", sum: "wrong-output", speed_test: "passed" },
  },
};
