import { expect, test } from "vitest";
import { codeSizeOf } from "../../../../grader/runners/wasm/build/compiler/code-size.js";
import { mayHaveLargeArray } from "../../../../grader/runners/wasm/build/compiler/large-globals.js";

const sizeOf = (text: string) => codeSizeOf([{ name: "a.c", text }]).largestFunction;
const doubling = Array.from({ length: 30 }, (_, at) => `#define A${at + 1} A${at} A${at}\n`).join("");

test.each([
  ["plain code", "", "n++;", 3],
  ["a macro that doubles 30 times", `#define A0 n++;\n${doubling}`, "A30", 3 * 2 ** 30],
  ["one that doubles its argument", "#define D(x) x x\n", `${"D(".repeat(30)}n++;${")".repeat(30)}`, 3 * 2 ** 30],
  ["one that does so through another", "#define D(x) x x\n#define Q(a, b) D(D(b))\n", "Q(1 + 1, n++;)", 12],
  ["one that names itself", "#define n n + 1\n", "n;", 4],
  ["one that is never used", `#define A0 n++;\n${doubling}`, "", 0],
])("the size of a function with %s", (_, macros, body, tokens) => {
  expect(sizeOf(`${macros}void f(void) { ${body} }`)).toEqual({ name: "f", tokens: tokens + 2 });
});

test.each([
  ["int a[10000][10000];", true],
  ["#define N (5000 + 5)\nstatic long a[N][N] = {1};", true],
  ["const int N = 1e7, M = N * 2;\nint n, a[M + 1];", true],
  ["enum { SIZE = 1 << 24 };\nstruct Node* nodes[SIZE];", true],
  ["std::array<std::array<int, 5000>, 5000> a;", true],
  ["int a[100][100]; int* b = new int[10000000];", false],
])("%s may have a large array: %s", (code, expected) => {
  expect(mayHaveLargeArray(code)).toBe(expected);
});
