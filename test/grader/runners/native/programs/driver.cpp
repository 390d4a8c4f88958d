// Calls each mistake that its arguments name, as one call under test.
#include <cstdio>

#include "heapgrade.h"

void commit(const char* mistake);

int main(int count, char** names) {
  std::printf("before\n");
  for (int i = 1; i < count; i++) {
    if (names[i][0] == '#') hg_fail_allocation(names[i][1] - '0');
    if (names[i][0] == '!') hg_begin_graded_call(names[i] + 1);
    else hg_begin_call(names[i]);
    commit(names[i] + (names[i][0] == '!'));
    hg_end_call();
  }
  std::printf("after\n");
}
