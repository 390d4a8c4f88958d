// What makes the checks quick must neither lose a finding nor invent one.
import { expect, test } from "vitest";
import { runOnHeap } from "../machine/support.js";

const copies = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main(int count, char** words) {
  int size = atoi(words[2]), wrong = 0;
  char *from = calloc(1, size), *to = malloc(size);
  if (words[1][0] == 'w') memset(to + 1, 1, size);
  if (words[1][0] == 'r') memcpy(to, from + 1, size);
  if (words[1][0] == 'u') {
    memset(to, 1, size - 1), memcpy(from, to, size);
    if (from[size - 1]) wrong = 0;
  }
  for (int shift = -70; words[1][0] == 'a' && shift <= 70; shift++) {
    unsigned char all[400];
    for (int i = 0; i < 400; i++) all[i] = i * 7;
    memmove(all + 100 + shift, all + 100, size);
    for (int i = 0; i < 400; i++) wrong += all[i] != (unsigned char)(7 * (i >= 100 + shift && i < 100 + shift + size ? i - shift : i));
    memset(all, 0, 400), memset(all + 100 + shift, 0x180, size);
    for (int i = 0; i < 400; i++) wrong += all[i] != (i >= 100 + shift && i < 100 + shift + size ? 0x80 : 0);
  }
  free(from), free(to);
  return wrong != 0;
}`;

test("a copy or fill of any size moves just its bytes, and is checked to its last", async () => {
  const kinds = { all: [], write: ["InvalidWrite"], read: ["InvalidRead"], unset: ["UninitCondition"] };
  const parts = Object.keys(kinds).flatMap((part) =>
    [1, 7, 8, 9, 16, 63, 64, 65, 72, 129].map((size) => [part, `${size}`]),
  );
  const runs = await runOnHeap(
    { "main.c": copies },
    parts.map((args) => ({ args })),
  );
  expect(runs.map((run, at) => [...parts[at], run.ending.status, run.findings.map(({ kind }) => kind)])).toEqual(
    parts.map(([part, size]) => [part, size, 0, kinds[part]]),
  );
});

test("the library's small functions keep their place in a stack, and pass on what is unset", async () => {
  const source = `#include <algorithm>
#include <vector>
int main(int, char** words) {
  auto* numbers = new std::vector<char>(3, -1);
  char unset, largest = std::max(numbers->at(0), char(-2));
  if (words[1][0] == 'u') numbers->push_back(char(unset));
  if (numbers->back() != largest) return 1;
  try { numbers->at(9); } catch (...) { delete numbers; }
  return words[1][0] == 'f' && numbers->begin() != std::vector<char>::iterator() ? 0 : 0;
}`;
  const [clean, unset, freed] = await runOnHeap({ "main.cpp": source }, ["clean", "unset", "freed"]);
  expect(clean).toMatchObject({ ending: { status: 0 }, findings: [] });
  expect(unset.findings[0]).toMatchObject({ kind: "UninitCondition", stack: [{ line: 7 }] });
  expect(freed.findings[0]).toMatchObject({
    cause: "use-after-free",
    stack: [{ function: expect.stringContaining("::begin(") }, { line: 9 }],
  });
});

test("a large global is zeros in each run, holds pointers, and ends where it should", async () => {
  const source = `#include <stdlib.h>
#define ROWS 10000
int table[ROWS][ROWS] = {{7}};
void* kept[1 << 22];
int main(int count, char** words) {
  kept[3000000] = malloc(1);
  if (words[1][0] == 'p') return *(int*)(kept + (1 << 22));
  return table[0][0] + table[ROWS - 1][ROWS - 1]++;
}`;
  const runs = await runOnHeap({ "main.c": source }, ["first", "again", "past"], { limits: { compileMemoryMB: 300 } });
  const fine = { ending: { status: 7 }, findings: [{ kind: "Leak_StillReachable" }] };
  expect(runs).toMatchObject([fine, fine, { findings: [{ cause: "out-of-bounds" }, { kind: "Leak_StillReachable" }] }]);
});

test("reading on after the end of the input counts as steps", async () => {
  const source = '#include <stdio.h>\nint main(void) { int n; for (int i = 0; i < 5000; i++) scanf("%d", &n); }';
  const runs = await runOnHeap({ "main.c": source }, [{ stdin: "1 ".repeat(5000) }, {}], { limits: { steps: 10_000 } });
  expect(runs.map(({ ending }) => ending)).toMatchObject([{ kind: "exited" }, { limit: "steps", inputEnded: true }]);
});
