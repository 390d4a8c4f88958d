import { expect, test } from "vitest";
import { runOnHeap } from "./support.js";

test("where a program replaces plain new and delete, every other form goes to those", async () => {
  const source = `#include <cstdio>
#include <cstdlib>
#include <new>
int live;
void* operator new(size_t size) { return live++, malloc(size); }
void operator delete(void* block) noexcept { live--, free(block); }
int main() {
  int *one = new int, *many = new int[3], *careful = new (std::nothrow) int;
  printf("%d ", live);
  delete one;
  delete[] many;
  delete careful;
  printf("%d", live);
}`;
  const [run] = await runOnHeap({ "main.cpp": source }, [{}]);
  expect(run).toMatchObject({ stdout: "3 0", findings: [], heap: { allocs: 3, frees: 3 } });
});
